import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '../platform/browser.ts';
import { buildDiagram } from './build-diagram.ts';
import { flowchartDiagram } from './flowchart.ts';
import { evenRuns } from './graph/partition.ts';
import { openDiagramPage } from './test-support/diagram-page.ts';

const AWKWARD = [
  ...[
    'end',
    'graph',
    'class',
    'state',
    'style',
    'click',
    'o',
    'x',
    'PK',
    '__proto__',
    '__init__',
    '_a_',
    'a_b_c',
    '$',
    'a$$b$$c',
  ],
  ...[
    'operator<<',
    'operator()',
    '~Mesh',
    'List~T~',
    'Map<K, V[]>',
    '{ w: 1 }',
    '#slots',
    '#35;',
    '&amp;',
    'a*b*c',
    '`tick`',
    '"quoted"',
    "it's",
  ],
  ...[
    '<img src=x onerror=alert(1)>',
    '</div><script>x()</script>',
    '%% gone',
    '%%{init: {}}%%',
    'direction LR',
    'a --> b',
    'a | b',
    '[*]',
  ],
  ...[
    '1. one',
    '- dash',
    '# title',
    '[a](b)',
    'www.example.com',
    'fa:fa-user',
    'style a:#f00;',
    'a\\nb',
    'a;b',
    '着色器 é',
    'a:::b',
    '<<enum>>',
  ],
];

const place = { file: 'a.ts', line: 1 };
const base = { name: 'p', modules: [], relations: [], functions: [], shaders: [] };

/** For each grammar: a diagram with `names` in every position that takes users' text, and the lines it must show. */
const GRAMMARS = {
  class: (names) => ({
    diagram: buildDiagram(
      {
        ...base,
        types: names.map((name) => ({
          ...place,
          id: name,
          name,
          kind: 'class',
          typeParameters: [],
          members: [
            { name, kind: 'field', visibility: 'protected', type: name },
            { name, kind: 'method', visibility: 'public', parameters: name, type: name },
          ],
        })),
        relations: names.map((name) => ({ from: name, to: names[0], kind: 'association', field: `${name} f` })),
      },
      'class',
    ),
    lines: names.flatMap((name) => [name, `#${name}: ${name}`, `+${name}(${name}) : ${name}`, `${name} f`]),
  }),
  er: (names) => ({
    diagram: buildDiagram(
      {
        ...base,
        entityModel: {
          entities: names.map((name) => ({
            ...place,
            id: name,
            name,
            attributes: [{ name: `${name} n`, type: `${name} t` }],
          })),
          relationships: names.map((name) => ({ from: name, to: names[0], field: `${name} f`, cardinality: 'many' })),
        },
      },
      'er',
    ),
    lines: names.flatMap((name) => [name, `${name} n`, `${name} t`, `${name} f`]),
  }),
  state: (names) => ({
    diagram: buildDiagram(
      {
        ...base,
        stateMachines: [
          {
            ...place,
            name: 'm',
            states: names,
            initial: names[0],
            transitions: names.map((name) => ({ ...place, from: null, to: name, trigger: `${name} t` })),
          },
        ],
      },
      'state',
    ),
    lines: names.flatMap((name) => [name, `${name} t`]),
  }),
  flowchart: (names) => ({
    diagram: flowchartDiagram({
      ...place,
      title: 'f',
      flow: [
        {
          kind: 'switch',
          line: 1,
          text: 's',
          cases: names.map((name) => ({ label: `${name} c`, body: [{ kind: 'action', line: 2, text: name }] })),
        },
      ],
    }),
    lines: names.flatMap((name) => [name, `${name} c`]),
  }),
};

let browser, viewer;
beforeAll(async () => (viewer = await openDiagramPage((browser = await launchBrowser()))));
afterAll(() => browser.close());

describe.each(Object.entries(GRAMMARS))('%s', (_, make) => {
  it('shows awkward names as written, in a real browser', async () => {
    for (const names of evenRuns(AWKWARD, 8)) {
      const { diagram, lines } = make(names);
      expect(diagram.views).toHaveLength(1);
      const shown = await viewer.draw(diagram);
      expect(lines.filter((line) => !shown.includes(line))).toEqual([]);
      expect(await viewer.page.$$('svg img, svg script, svg foreignObject a')).toEqual([]);
      expect((await viewer.page.$$('svg a[href^="#a.ts"]')).length).toBeGreaterThanOrEqual(names.length);
    }
  });

  it('draws the parts of a split graph too, with their guests and signposts', async () => {
    const { diagram } = make(AWKWARD);
    expect(diagram.views.length).toBeGreaterThan(2);
    expect(await viewer.parseErrors(diagram.views.map(({ mermaid }) => mermaid))).toEqual([]);
    const view = diagram.views.find(({ mermaid }) => mermaid.includes('fill:transparent'));
    const shown = await viewer.draw({ ...diagram, views: [view] });
    expect(view.nodes.filter(({ label }) => !shown.includes(label))).toEqual([]);
  });

  it('gives valid Mermaid for any text', async () => {
    const text = fc.oneof(
      fc.string(),
      fc.string({ unit: 'binary' }),
      fc.array(fc.constantFrom(...AWKWARD, ' ', '\n', '.', '-'), { maxLength: 3 }).map((parts) => parts.join('')),
    );
    const samples = fc.sample(fc.uniqueArray(text, { minLength: 1, maxLength: 6 }), { seed: 6, numRuns: 100 });
    expect(await viewer.parseErrors(samples.map((names) => make(names).diagram.views[0].mermaid))).toEqual([]);
  });
});
