import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { tempProject } from '../../../cli/test-support/run-cli.ts';
import { compileScript } from './compile-script.ts';

const root = tempProject({
  'node_modules/two/index.js': 'module.exports = 2;',
  'src/sky.wgsl': 'fn sky() {}',
  'src/mesh.json': '[1]',
  'src/maps/my map.png': '',
  'src/maps/place.ts': 'export const place: string = import.meta.url;',
  'src/style.css': 'canvas {}',
  'src/plain.js': '',
  'src/broken.ts': '\nimport "./gone";',
  'src/main.ts': `
    import two from 'two';
    import sky from '/src/sky.wgsl';
    import mesh from './mesh.json?raw';
    import map from './maps/my map.png';
    import { place } from './maps/place';
    import Painter from './maps/place?worker';
    import './style.css';
    found.push(two as number, sky, mesh, map, place, new Painter());`,
});
const compile = (file: string): Promise<string | undefined> =>
  compileScript(join(root, 'src', file), '', { root, origin: 'http://site' });

it('bundles TypeScript with its packages, text, assets, workers and styles', async () => {
  const [found, style] = [[], {}];
  runInNewContext((await compile('main.ts'))!, {
    found,
    Worker: Array,
    document: { head: { appendChild: () => style }, createElement() {} },
  });
  expect(found).toEqual([
    2,
    'fn sky() {}',
    '[1]',
    '/src/maps/my%20map.png',
    'http://site/src/maps/place.ts',
    ['/src/maps/place.ts', { type: 'module' }],
  ]);
  expect(style).toEqual({ textContent: 'canvas {}' });
});

it('leaves JavaScript alone, and makes a module of a shader', async () => {
  expect([await compile('plain.js'), await compile('sky.wgsl')]).toEqual([undefined, 'export default "fn sky() {}";']);
});

it('names the line that does not compile', async () => {
  const script = (await compile('broken.ts'))!;
  expect(() => runInNewContext(script)).toThrow('Could not resolve "./gone" (src/broken.ts:2)');
});
