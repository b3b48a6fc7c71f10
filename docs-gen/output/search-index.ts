import { guideSections } from '../guides/render-guide.ts';
import { occupants } from '../pages/registers.ts';
import { shaderAnchors } from '../pages/shaders.ts';
import { registersOf } from '../../diagrams/register-map.ts';
import type { SearchIndex } from '../site/figure.ts';
import type { Link } from '../site/links.ts';

import { pathOf, SECTIONS } from '../site/page.ts';
import { readableDoc, shortened } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { GLOSSARY_TERMS } from '../words/glossary.ts';

/** Of equal matches, the weightier kind comes first. */
const WEIGHTS = {
  page: 3,
  type: 3,
  register: 3,
  shader: 2.5,
  shaderLayout: 2,
  guide: 2,
  module: 2,
  uniform: 1.6,
  term: 1.6,
  case: 1.6,
  function: 1.4,
  state: 1,
  file: 1,
  field: 0.8,
};

type Kind = keyof typeof WEIGHTS;
type Entry = [kind: Kind, link: Link, context?: string, text?: string];

const MAX_COMMENT = 600;
const MAX_PROSE = 6000;

export function searchIndex(site: Site): SearchIndex {
  const kinds = Object.keys(WEIGHTS) as Kind[];
  const pages = new Map<string, number>();
  const entries: SearchIndex['entries'] = [];
  for (const source of [prose, shaders, symbols]) {
    for (const [kind, { text: name, href }, context = '', text = ''] of source(site)) {
      if (href === undefined) continue;
      const [page, anchor = ''] = href.split('#');
      if (!pages.has(page)) pages.set(page, pages.size);
      entries.push([
        kinds.indexOf(kind),
        name,
        context,
        pages.get(page)!,
        anchor,
        shortened(readableDoc(text), kind === 'guide' ? MAX_PROSE : MAX_COMMENT),
      ]);
    }
  }
  return { kinds: kinds.map((kind) => [site.t(`kind.${kind}`), WEIGHTS[kind]]), pages: [...pages.keys()], entries };
}

function* prose({ input, to, t }: Site): Generator<Entry> {
  for (const section of Object.values(SECTIONS).flat())
    yield ['page', { text: t(`section.${section}`), href: pathOf(section) }];
  for (const id of ['reading', 'frame', 'pipeline', 'glossary'] as const) {
    yield ['page', { text: t(`onboarding.${id}`), href: `onboarding.html#${id}` }, t('section.onboarding')];
  }
  for (const id of ['texture', 'shader', 'pipeline', 'buffer', 'draw', 'release'] as const) {
    yield ['page', { text: t(`event.${id}`), href: `resources.html#${id}` }, t('section.resources')];
  }
  for (const term of GLOSSARY_TERMS) {
    yield ['term', { text: t(`term.${term}`), href: `onboarding.html#term-${term}` }, '', t(`term.${term}.is`)];
  }
  for (const demo of input.demos ?? []) yield ['page', to.demo(demo)];
  for (const guide of input.guides ?? []) {
    for (const { title, anchor, text } of guideSections(guide)) {
      yield ['guide', { text: title, href: `${to.guide(guide).href}#${anchor}` }, anchor && guide.title, text];
    }
  }
  for (const result of input.tests?.kind === 'ran' ? input.tests.cases : []) {
    yield ['case', to.testCase(result), result.sheet.title, result.sheet.expected.join(' ')];
  }
}

function* shaders(site: Site): Generator<Entry> {
  const { catalog, to } = site;
  const written = new Set<string>();
  for (const shader of catalog.shaders.values()) {
    const page = to.shader(shader);
    const anchors = shaderAnchors(shader);
    yield ['shader', page, shader.file];
    for (const [index, { name, signature, doc }] of shader.functions.entries()) {
      // A function that many shaders include is listed once.
      const identity = shader.entryPoints.some((entry) => entry.name === name) ? `${shader.id} ${name}` : signature;
      if (!written.has(identity))
        yield ['function', { text: name, href: `${page.href}#${anchors[index]}` }, shader.name, doc];
      written.add(identity);
    }
    for (const { name, type } of shader.bindings)
      yield ['uniform', { text: name, href: `${page.href}#bindings` }, `${type} · ${shader.name}`];
  }
  const rows = new Map<object, string>();
  for (const [register, held] of occupants(site)) {
    for (const { field, label, user, href } of held) {
      yield ['register', { text: `c${register}`, href }, `${label}: ${field.type} · ${user}`];
      if (!rows.has(field)) rows.set(field, href);
    }
  }
  for (const layout of catalog.layouts.values()) {
    if (layout.side !== 'shader') continue;
    yield ['shaderLayout', to.layout(layout), layout.file];
    for (const field of layout.fields) {
      const link = { text: field.name, href: rows.get(field) ?? to.layout(layout).href };
      yield ['uniform', link, `${field.type} · ${layout.name} · ${registersOf(field)}`, field.doc];
    }
  }
}

function* symbols({ model, catalog, to }: Site): Generator<Entry> {
  for (const module of catalog.topModules) yield ['module', to.module(module), '', module.doc];
  for (const type of catalog.types.values()) {
    yield ['type', to.type(type), type.file, type.doc];
    for (const member of type.members) {
      if (member.function !== undefined) continue;
      yield [member.kind === 'method' ? 'function' : 'field', to.member(type, member), '', member.doc];
    }
  }
  for (const fn of catalog.functions.values()) {
    if (fn.kind !== 'module')
      yield ['function', { ...to.function(fn), text: fn.qualifiedName }, fn.owner ? '' : fn.file, fn.doc];
  }
  for (const machine of model.stateMachines) yield ['state', to.stateMachine(machine), '', machine.states.join(' ')];
  const docs = new Map(model.modules.filter(({ level }) => level === 2).map(({ files, doc }) => [files[0], doc]));
  for (const { path } of model.files) yield ['file', to.file(path), '', docs.get(path)];
}
