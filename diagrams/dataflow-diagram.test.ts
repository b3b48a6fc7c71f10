import { expect, it } from 'vitest';
import { buildDiagram } from './build-diagram.ts';

const node = (id, role, kind, module?) => ({ id, name: id, role, kind, module });
const model = {
  name: 'app',
  modules: ['io', 'gfx'].map((id) => ({ id, name: id, level: 1 })),
  dataFlow: {
    nodes: [
      node('files', 'external', 'file'),
      node('canvas', 'external', 'canvas'),
      node('atlas', 'store', 'gpu-texture', 'gfx'),
      node('read', 'process', 'function', 'io'),
      node('decode', 'process', 'function', 'io'),
      node('upload', 'process', 'function', 'gfx'),
      node('draw', 'process', 'function', 'gfx'),
    ],
    flows: [
      ['files', 'read', 'Png'],
      ['read', 'decode', 'Bytes'],
      ['decode', 'upload', 'Image'],
      ['upload', 'atlas', 'Texels'],
      ['atlas', 'draw', 'View'],
      ['draw', 'canvas', 'Frame'],
    ].map(([from, to, data]) => ({ from, to, data: [data] })),
  },
};

const flows = (options) =>
  [...buildDiagram(model, 'dataflow', options).views[0].mermaid.matchAll(/n_(\w+) -->\|"(.*)"\| n_(\w+)/g)].map(
    (match) => match.slice(1).join(' '),
  );

it('balances each level with the one above', () => {
  expect(flows({ level: 0 })).toEqual(['files Png app', 'app Frame canvas']);
  expect(flows({ level: 1 })).toEqual([
    'files Png io',
    'io Image gfx',
    'gfx Texels atlas',
    'atlas View gfx',
    'gfx Frame canvas',
  ]);
  expect(flows({ level: 2, module: 'io' })).toEqual(['files Png read', 'read Bytes decode', 'decode Image gfx']);
});

it('shows one store with its neighbours, and says when a name is unknown', () => {
  expect(flows({ focus: 'atlas' })).toEqual(['upload Texels atlas', 'atlas View draw']);
  expect(buildDiagram(model, 'dataflow', { focus: 'nope' })).toMatchObject({
    views: [],
    emptyReason: expect.stringContaining('"nope"'),
  });
});
