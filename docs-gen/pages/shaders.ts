import type { ShaderBinding, ShaderModel } from '../../analyzer/model/shader.ts';
import type { Place } from '../../analyzer/model/source.ts';
import { shaderFlowchart } from '../site/flows.ts';
import { type Link, linesOf } from '../site/links.ts';
import { groupBy } from '../../platform/multimap.ts';
import { alphabetical, distinct, ranked } from '../site/lists.ts';
import { anchorMaker } from '../site/names.ts';
import type { Page } from '../site/page.ts';
import { languageName, shortened, summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { registerView } from './register-view.ts';

const MAX_NOTE = 160;
const STAGE_ORDER = ['vertex', 'hull', 'domain', 'geometry', 'fragment', 'compute'] as const;

/** The anchor of each of a shader's functions, on its page. */
export function shaderAnchors({ functions }: ShaderModel): string[] {
  const anchorFor = anchorMaker('f-');
  return functions.map(({ name }) => anchorFor(name));
}

export function* shaderPages(site: Site): Generator<Page> {
  const { catalog, t } = site;
  const shaders = alphabetical(catalog.shaders.values(), ({ name }) => name);
  const groups = groupBy(shaders, ({ entryPoints, origin }) => (entryPoints.length === 0 ? 'pieces' : origin));
  yield {
    path: 'shaders.html',
    section: 'shaders',
    title: t('section.shaders'),
    lede: t('shaders.lede'),
    template: 'shaders',
    data: {
      groups: (['capture', 'file', 'string', 'pieces'] as const).flatMap((id) =>
        groups.has(id) ? [{ id, rows: groups.get(id)!.map((shader) => listing(site, shader)) }] : [],
      ),
    },
  };
  for (const shader of shaders) yield shaderPage(site, shader);
}

/** The cases and capture files in which a shader was seen. */
function emitters({ input, to }: Site, { emittedBy = [] }: ShaderModel): Link[] {
  const cases = input.tests?.kind === 'ran' ? input.tests.cases : [];
  return emittedBy.map((text) => {
    const result = cases.find(({ id }) => id === text);
    return result ? to.testCase(result) : { text };
  });
}

function listing(site: Site, shader: ShaderModel): unknown[] {
  const { catalog, to, t } = site;
  const stages = STAGE_ORDER.filter((stage) => shader.entryPoints.some((entry) => entry.stage === stage));
  const host = catalog.hostOf(shader);
  return [
    to.shader(shader),
    stages.map((stage) => t(`shaderStage.${stage}`)).join(' · '),
    host && to.type(host),
    host ? catalog.basesOf(host).map((base) => to.type(base)) : [],
    emitters(site, shader),
    shader.origin === 'capture' || host ? undefined : { ...to.place(shader), text: shader.file },
    linesOf(shader.code).length,
  ];
}

function shaderPage(site: Site, shader: ShaderModel): Page {
  const { catalog, to, t } = site;
  const anchors = shaderAnchors(shader);
  const functions = shader.functions.map((fn, index) => ({
    fn,
    anchor: anchors[index],
    figure: shaderFlowchart(site, shader, fn),
  }));
  const stageAnchor = anchorMaker('stage-');
  const stages = ranked(shader.entryPoints, ({ stage }) => -STAGE_ORDER.indexOf(stage)).map((entry) => ({
    entry,
    anchor: stageAnchor(entry.name),
    body: functions.find(({ fn }) => fn.name === entry.name),
  }));
  const host = catalog.hostOf(shader);
  const layouts = distinct(shader.layouts).flatMap((id) => catalog.layouts.get(id) ?? []);
  const places = new Set(
    [
      shader,
      ...shader.functions,
      ...shader.bindings,
      ...layouts.flatMap((layout) => [layout, ...layout.fields]),
      ...(shader.lines ?? []),
    ].map(keyOf),
  );
  const files = distinct([shader.file, ...shader.includes, ...(shader.lines ?? []).map(({ file }) => file)]);
  const bindings = (...kinds: ShaderBinding['kind'][]): unknown[][] =>
    shader.bindings.filter(({ kind }) => kinds.includes(kind)).map((binding) => bindingRow(site, shader, binding));
  return {
    path: to.shader(shader).href,
    section: 'shaders',
    kind: t(`origin.${shader.origin}`, { language: languageName(shader.language) }),
    title: shader.name,
    titleIsCode: true,
    place: to.file(shader.file).href ? shader : undefined,
    template: 'shader',
    data: {
      shader,
      facts: [
        [t('column.builtBy'), host ? [to.type(host)] : []],
        [t('column.derivesFrom'), host ? catalog.basesOf(host).map((base) => to.type(base)) : []],
        [t('column.emittedBy'), emitters(site, shader)],
        [
          t('shader.siblings'),
          host
            ? [...catalog.shaders.values()]
                .filter((other) => other !== shader && catalog.hostOf(other) === host)
                .map((other) => to.shader(other))
            : [],
        ],
        [t('shader.madeFrom'), files.length > 1 ? files.map((file) => to.file(file)) : []],
      ],
      findings: distinct(files.flatMap((file) => catalog.findingsByFile.get(file) ?? [])).filter(
        (finding) => (shader.origin === 'file' && finding.file === shader.file) || places.has(keyOf(finding)),
      ),
      blocks: layouts.map((layout) => ({ layout, view: registerView(site, layout) })),
      bindings: {
        textures: bindings('texture', 'storage-texture'),
        samplers: bindings('sampler'),
        buffers: bindings('uniform', 'storage'),
      },
      stages,
      helpers: functions
        .filter((entry) => !stages.some(({ body }) => body === entry))
        .map(({ fn, anchor, figure }) => ({
          anchor,
          figure,
          name: fn.name,
          signature: fn.signature.slice(fn.signature.indexOf('(')),
          summary: summaryOf(fn.doc),
          doc: summaryOf(fn.doc) === fn.doc ? undefined : fn.doc,
          facts: [
            [t('column.source'), [to.inShader(shader, fn)]],
            [t('fact.calls'), functionLinks(site, shader, fn.calls)],
            [
              t('fact.calledBy'),
              functionLinks(
                site,
                shader,
                shader.functions.filter(({ calls }) => calls.includes(fn.name)).map(({ name }) => name),
              ),
            ],
          ],
        })),
      callsOf: (names: string[]) => functionLinks(site, shader, names),
      code: codeView(site, shader),
    },
  };
}

function keyOf({ file, line }: Place): string {
  return `${file}:${line}`;
}

function functionLinks({ to }: Site, shader: ShaderModel, names: string[]): Link[] {
  const anchors = names.length > 0 ? shaderAnchors(shader) : [];
  return distinct(names).map((text) => {
    const anchor = anchors[shader.functions.findIndex(({ name }) => name === text)];
    return { text, href: anchor && `${to.shader(shader).href}#${anchor}` };
  });
}

function bindingRow({ to }: Site, shader: ShaderModel, binding: ShaderBinding): unknown[] {
  const { name, type, group, register, access } = binding;
  const numbers = [
    group === undefined ? '' : `group ${group}`,
    binding.binding === undefined ? '' : `binding ${binding.binding}`,
  ];
  const slot = register ?? numbers.filter(Boolean).join(', ');
  return [
    { ...to.inShader(shader, binding), text: name },
    slot && { text: slot },
    { text: access && binding.kind !== 'uniform' ? `${type} (${access})` : type },
    shader.entryPoints.filter(({ bindings }) => bindings.includes(name)).map((entry) => ({ text: entry.name })),
  ];
}

/** Each line leads to where it was written. The host's conditions stand beside the first line that they govern. */
function codeView({ to, t }: Site, shader: ShaderModel): object {
  const lines = linesOf(shader.code);
  const placeOf = (index: number): Place => shader.lines?.[index] ?? { file: shader.file, line: shader.line + index };
  const conditions = lines.map((_, index) => {
    const origin = shader.lines?.[index];
    return [origin?.conditions?.join(' && '), origin?.repeating && t('shader.repeated')].filter(Boolean).join(', ');
  });
  const notes = conditions.map((text, index) =>
    text && text === conditions[index - 1] ? '〃' : shortened(text, MAX_NOTE),
  );
  return {
    language: shader.language,
    anchor: 'L',
    lines,
    origins: lines.map((_, index) => to.place(placeOf(index)).href),
    notes: notes.some(Boolean) ? notes : undefined,
  };
}
