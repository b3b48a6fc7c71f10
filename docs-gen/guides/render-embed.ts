import type { Scope } from '../output/templates.ts';
import { registerView } from '../pages/register-view.ts';
import { shaderAnchors } from '../pages/shaders.ts';
import type { Figure, ModelKind } from '../site/figure.ts';
import { hostFlowchart, shaderFlowchart } from '../site/flows.ts';
import { type Link, linesOf } from '../site/links.ts';
import type { Site } from '../site/site.ts';
import type { Embed } from './markdown.ts';
import { EMBEDS, lookUp, type Thing } from './named-things.ts';

export function renderEmbed({ site, part, t }: Scope, { kind, name }: Embed): string {
  const { model, input, to } = site;
  const embed = EMBEDS.get(kind);
  const [thing] = lookUp(model, name, embed?.shows ?? []);
  const shown = (inner: string, caption = thing && linkOf(site, thing)): string => part('embed', { inner, caption });

  if (kind === 'case' && input.tests?.kind === 'ran') {
    const result = input.tests.cases.find(({ id }) => id === name);
    if (result && to.testCase(result).picture) return part('still', result);
  }
  if (!thing && embed?.nameOptional && name === '') return part('figure', { kind });
  if (!thing) {
    const waiting = input.tests?.kind === 'not-run' && embed !== undefined;
    return part('empty', t(waiting ? 'guide.needsCases' : 'guide.missing', { embed: `${kind} ${name}`.trim() }));
  }
  if (thing.is === 'layout') return shown(part('registers', registerView(site, thing.layout, { withFields: false })));
  return shown(kind === 'source' ? part('code', listingOf(site, thing)) : part('figure', figureOf(site, kind, thing)));
}

function figureOf(site: Site, kind: string, thing: Thing): Figure {
  if (thing.is === 'function') return hostFlowchart(site, thing.fn);
  if (thing.is === 'shader-function') return shaderFlowchart(site, thing.shader, thing.fn);
  const id = 'id' in thing ? thing.id : 'type' in thing ? thing.type.id : undefined;
  return { kind: kind as ModelKind, ...(thing.is === 'module' ? { module: id } : { focus: id }) };
}

function listingOf({ model, input }: Site, thing: Thing): { language: string; lines: string[]; first?: number } {
  if (thing.is === 'function') {
    const { file, line, endLine } = thing.fn;
    const text = input.sources.find(({ path }) => path === file)?.text ?? '';
    const language = model.files.find(({ path }) => path === file)?.language ?? '';
    return { language, lines: outdented(linesOf(text).slice(line - 1, endLine)), first: line };
  }
  const { language, code } = 'shader' in thing ? thing.shader : { language: '', code: '' };
  return { language, lines: linesOf(thing.is === 'shader-function' ? functionText(code, thing.fn.name) : code) };
}

function outdented(lines: string[]): string[] {
  const indent = /^\s*/.exec(lines[0] ?? '')![0];
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

/** From the line that defines a shader function to its closing brace; all the code, where that cannot be told. */
function functionText(code: string, name: string): string {
  const bare = code.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\n]/g, ' '));
  let depth = 0;
  let start: number | undefined;
  for (const { 0: token, index } of bare.matchAll(/[{};]|[\p{L}\p{N}_]+(?=\s*\()/gu)) {
    if (depth === 0 && token === name) start ??= code.lastIndexOf('\n', index) + 1;
    else if (depth === 0 && token === ';') start = undefined;
    else if (token === '{') depth++;
    else if (token === '}' && --depth === 0 && start !== undefined) return code.slice(start, index + 1);
  }
  return code;
}

export function linkOf({ model, to }: Site, thing: Thing): Link | undefined {
  switch (thing.is) {
    case 'type':
      return to.type(thing.type);
    case 'function':
      return to.function(thing.fn);
    case 'member':
      return to.member(thing.type, thing.member);
    case 'shader':
      return to.shader(thing.shader);
    case 'shader-function': {
      const anchor = shaderAnchors(thing.shader)[thing.shader.functions.indexOf(thing.fn)];
      return { text: thing.fn.name, href: `${to.shader(thing.shader).href}#${anchor}` };
    }
    case 'layout':
      return to.layout(thing.layout);
    case 'state':
      return to.stateMachine(model.stateMachines.find(({ id }) => id === thing.id)!);
    default:
      return to.id(thing.id);
  }
}
