import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { flowsOf, modelOf, relationsOf, short, transitionsOf } from './test-support/model-of.ts';

const EXTENSIONS = ['ts', 'cs', 'cpp'];

function renderer(extension: string): string {
  return readFileSync(new URL(`./fixtures/renderer.${extension}`, import.meta.url), 'utf8');
}

/** Every box and arrow of the four models, with the fixture's comments of the form `+change …` made into code. */
async function drawn(extension: string, change = 'none'): Promise<string[]> {
  const text = renderer(extension).replace(new RegExp(`/\\*\\+${change} (.*?) \\*/`, 'g'), '$1');
  const model = await modelOf({ [`renderer.${extension}`]: text });
  const { entities, relationships } = model.entityModel;
  const fields = model.types.flatMap(({ name, members }) =>
    members.filter(({ kind }) => kind === 'field').map((member) => `${name}.${member.name}`),
  );
  const sections = {
    state: model.stateMachines.flatMap(({ states, initial }) => [...states, `starts ${initial}`]),
    transition: transitionsOf(model),
    member: fields,
    relation: relationsOf(model),
    attribute: entities.flatMap(({ name, attributes }) => attributes.map((attribute) => `${name}.${attribute.name}`)),
    relationship: relationships.map(({ from, to, cardinality }) => `${short(from)} ${cardinality} ${short(to)}`),
    flow: flowsOf(model).map((flow) => flow.replace(/(?<=\]): .*/, '')),
  };
  return Object.entries(sections).flatMap(([section, lines]) => lines.map((line) => `${section} ${line}`));
}

describe.each(EXTENSIONS)('a small renderer in .%s', (extension) => {
  it('has its states, relations and flows', async () => {
    expect(await drawn(extension)).toEqual(
      expect.arrayContaining([
        'state starts idle',
        'transition idle > loading: Renderer.load',
        'transition loading > ready: Renderer.load',
        'relation Mesh association Material material zero-or-one',
        'relation Renderer dependency Mesh',
        'relationship Mesh zero-or-one Material',
        'flow Renderer.load > Renderer.upload: Mesh',
        'flow Renderer.upload > [gpu-buffer Renderer.vertices]',
      ]),
    );
  });

  it.each([
    ['state', ['state lost', 'transition ready > lost: Renderer.lose']],
    [
      'field',
      [
        'member Mesh.lights',
        'relation Mesh association Light lights many',
        'attribute Mesh.lights',
        'relationship Mesh many Light',
      ],
    ],
    ['call', ['flow Renderer.reload > Renderer.upload: Mesh']],
    ['write', ['flow Renderer.upload > [gpu-buffer Renderer.constants]']],
  ])('gains just what an added %s implies', async (change, expected) => {
    const [before, after] = [await drawn(extension), await drawn(extension, change)];
    expect(after.filter((line) => !before.includes(line))).toEqual(expected);
    expect(before.filter((line) => !after.includes(line))).toEqual([]);
  });

  it('gives a model with no loose end however it is cut and spliced', async () => {
    const text = renderer(extension);
    const offset = fc.nat(text.length);
    const property = fc.asyncProperty(offset, offset, offset, async (cut, from, to) => {
      const model = await modelOf({
        [`a.${extension}`]: text.slice(0, cut) + text.slice(from, to) + text.slice(to),
        [`b.${extension}`]: text.slice(0, from),
      });
      const ids = new Set(
        [
          ...model.types,
          ...model.functions,
          ...model.dataFlow.nodes,
          ...model.modules,
          ...model.entityModel.entities,
        ].map(({ id }) => id),
      );
      const edges = [...model.relations, ...model.dataFlow.flows, ...model.entityModel.relationships];
      const ends = [
        ...edges.flatMap(({ from, to }) => [from, to]),
        ...model.functions.flatMap(({ calls, module }) => [module, ...calls.map(({ to }) => to)]),
      ];
      expect(ends.filter((id) => !ids.has(id))).toEqual([]);
      expect(new Set(model.functions.map(({ id }) => id)).size).toBe(model.functions.length);
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

it('gives the same bytes whatever the order of the files', async () => {
  const files = EXTENSIONS.map((extension) => [`${extension}/renderer.${extension}`, renderer(extension)]);
  const [forwards, backwards] = [
    await modelOf(Object.fromEntries(files)),
    await modelOf(Object.fromEntries(files.toReversed())),
  ];
  expect(JSON.stringify(backwards)).toBe(JSON.stringify(forwards));
});

it('follows a chain of any length, and survives definitions that go round in circles', async () => {
  const chain = Array.from({ length: 2000 }, (_, at) => `function f${at}(x) { return f${at + 1}(x); }`);
  const model = await modelOf({
    'chain.js': [...chain, 'function f2000(x) { return x; }'].join('\n'),
    'a.ts': `export * from './b'; export class A extends B { t: T; } class B extends A {} type T = U[]; type U = T;`,
    'b.ts': `export * from './a'; import { missing } from './a'; missing();`,
  });
  expect(model.functions.flatMap(({ calls }) => calls)).toHaveLength(2000);
  expect(model.relations.filter(({ kind }) => kind === 'extends')).toHaveLength(1);
});

it('has empty models for no files', async () => {
  expect(await modelOf({})).toMatchObject({ types: [], modules: [], entryPoints: [], dataFlow: { nodes: [] } });
});

it('counts once a C++ method that each platform defines', async () => {
  const { types } = await modelOf({
    'window.h': 'class Window { void open(); void open(int width); };',
    'mac.cpp': '#include "window.h"\nvoid Window::open() {}\nvoid Window::open(int width) {}',
    'x11.cpp': '#include "window.h"\nvoid Window::open() {}\nvoid Window::open(int width) {}',
  });
  expect(types[0].members.map(({ parameters }) => parameters)).toEqual(['', 'int width']);
  expect(types[0].metrics.lines).toBe(3);
});
