/** Turns evaluated text into code that a shader parser can read, with each line's origin and conditions. */
import { type Condition, decidedBy, describeCondition, not } from '../evaluator/conditions.ts';
import type { Literal, Site, Text, Unknown } from '../evaluator/values.ts';
import type { Hole, LineOrigin } from '../model/shader.ts';
import { type Block, layOutLines } from './lay-out-lines.ts';

export interface RenderedText {
  code: string;
  lines: LineOrigin[];
  holes: Hole[];
}

interface Line {
  parts: (Literal | Unknown)[];
  conditions: Condition[];
  repeating: boolean;
  /** It cannot stand beside the other arm of its branch, so it is kept as a comment. */
  setAside?: boolean;
}

/** @throws LimitExceeded */
export function renderText(text: Text, written: (site: Site) => string, limit: number): RenderedText {
  const lines = flatten(layOutLines(text.pieces, limit), [], []);
  const holes = new Map<string, Hole>();
  const markerOf = ({ key, site, reason, test }: Unknown): string => {
    const expression = written(site) || (test ? describeCondition(test) : key.replace(/@\d+/g, ''));
    const hole = holes.get(key) ?? {
      marker: `__hole_${holes.size + 1}__`,
      file: site.file,
      line: site.span.line,
      expression,
      reason,
    };
    holes.set(key, hole);
    return hole.marker;
  };
  const code = lines.map(({ parts, setAside }) => `${setAside ? '// ' : ''}${spell(parts, markerOf)}`).join('\n');
  const last = lines.at(-1)?.parts.at(-1);
  const ending = last?.kind === 'literal' && last.text.endsWith('\n') ? '\n' : '';
  const origins = lines.map(originOf);
  return {
    code: code + ending,
    lines: ending ? [...origins, ...origins.slice(-1)] : origins,
    holes: [...holes.values()],
  };
}

function spell(parts: Line['parts'], markerOf: (hole: Unknown) => string): string {
  return parts
    .map((part) => (part.kind === 'literal' ? part.text : markerOf(part)))
    .join('')
    .replace(/\n$/, '');
}

function originOf({ parts, conditions, repeating }: Line): LineOrigin {
  const first = parts.find((part) => part.kind === 'unknown' || part.text.trim() !== '') ?? parts[0];
  const origin: LineOrigin =
    first.kind === 'literal'
      ? { file: first.file, line: first.line }
      : { file: first.site.file, line: first.site.span.line };
  const worded = conditions.filter(({ text }) => text !== '').map(describeCondition);
  if (worded.length > 0) origin.conditions = [...new Set(worded)];
  if (repeating || conditions.some((condition) => condition.repeating && !condition.negated)) origin.repeating = true;
  return origin;
}

/** `preferred` collects the arms that were let stand where only one could, so that later branches agree with them. */
function flatten(blocks: Block[], conditions: Condition[], preferred: Condition[]): Line[] {
  return blocks.flatMap((block): Line[] => {
    if (block.kind === 'line') return [{ parts: block.parts, conditions, repeating: block.repeating }];
    const { condition } = block;
    const then = flatten(block.then, [...conditions, condition], preferred);
    const otherwise = flatten(block.else, [...conditions, not(condition)], preferred);
    const [thenCode, elseCode] = [liveCode(then), liveCode(otherwise)];
    const isAlone = thenCode === '' || elseCode === '';
    if ([thenCode, elseCode].every(isAlone ? isBalanced : isSelfContained)) return [...then, ...otherwise];
    const prefersThen = decidedBy(preferred, condition) ?? thenCode !== '';
    preferred.push(prefersThen ? condition : not(condition));
    for (const line of prefersThen ? otherwise : then) line.setAside = true;
    return [...then, ...otherwise];
  });
}

function liveCode(lines: Line[]): string {
  const code = lines.map(({ parts, setAside }) => (setAside ? '' : spell(parts, () => '?')));
  return code
    .join('\n')
    .replace(/\/\/.*/g, '')
    .trim();
}

/** The depth of brackets after each of them. */
function depths(code: string): number[] {
  let depth = 0;
  return (code.match(/[(){}[\]]/g) ?? []).map((bracket) => (depth += '({['.includes(bracket) ? 1 : -1));
}

function isBalanced(code: string): boolean {
  return (depths(code).at(-1) ?? 0) === 0;
}

/** Whole declarations, statements or members, which can follow others of their kind. */
function isSelfContained(code: string): boolean {
  const lastLine = code.slice(code.lastIndexOf('\n') + 1).trim();
  const endsWhole = /[;},]$|^[#?]/.test(lastLine);
  return (
    endsWhole &&
    isBalanced(code) &&
    depths(code).every((depth) => depth >= 0) &&
    !/^(else\b|[-+*/.?:|&=])/.test(code.replace(/^\?/, ''))
  );
}
