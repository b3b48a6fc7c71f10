import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boxNotation } from './box-notation.ts';
import { splitViews } from './split-views.ts';

function split(count, pairs, groups = 1, options = {}) {
  const nodes = Array.from({ length: count }, (_, index) => ({
    id: `v${index}`,
    subject: `v${index}`,
    label: `v${index}`,
    group: `g${index % groups}`,
    shape: 'box',
  }));
  const edges = pairs.map(([from, to]) => ({ from: `v${from % count}`, to: `v${to % count}` }));
  return {
    nodes,
    edges,
    views: splitViews({ nodes, edges }, boxNotation('LR'), { id: 'all', title: 'All', ...options }),
  };
}

function expectWholeAndReadable({ nodes, edges, views }) {
  const drawn = new Set(
    views.flatMap(({ mermaid }) =>
      [...mermaid.matchAll(/n_(v\d+) --> n_(v\d+)$/gm)].map(([, from, to]) => `${from}>${to}`),
    ),
  );
  expect(drawn).toEqual(new Set(edges.map(({ from, to }) => `${from}>${to}`)));
  expect(new Set(views.flatMap((view) => view.nodes.flatMap(({ subject }) => subject ?? []))).size).toBe(nodes.length);

  const byId = new Map(views.map((view) => [view.id, view]));
  expect(byId.size).toBe(views.length);
  expect(Math.max(...views.map((view) => view.nodes.length))).toBeLessThanOrEqual(30);
  expect(Math.max(...views.map(({ mermaid }) => mermaid.split('-->').length - 1))).toBeLessThanOrEqual(36);

  // Every view can be reached by following links from the first.
  const reached = new Set([views[0].id]);
  for (const id of reached) for (const { view } of byId.get(id).nodes) if (view) reached.add(view);
  expect([...byId.keys()].filter((id) => !reached.has(id))).toEqual([]);
}

it('keeps a small graph in one view', () => {
  expect(split(30, [[0, 1]]).views.map(({ id }) => id)).toEqual(['all']);
});

it('draws every edge of a hub with 400 neighbours', () => {
  expectWholeAndReadable(
    split(
      401,
      Array.from({ length: 400 }, (_, index) => [0, index + 1]),
    ),
  );
});

it('gives an overview tiers when the parts are many', () => {
  const result = split(
    3000,
    Array.from({ length: 2999 }, (_, index) => [index, index + 1]),
  );
  expectWholeAndReadable(result);
  expect(result.views[0].nodes.length).toBeLessThan(10);
});

it('loses no node or edge of any graph', () => {
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 200 }),
      pairs,
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      (count, edges, groups, inOrder) => expectWholeAndReadable(split(count, edges, groups, { inOrder })),
    ),
    { seed: 1, numRuns: 60 },
  );
});
