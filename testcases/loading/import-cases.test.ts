import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { importCases } from './import-cases.ts';

it('imports shaders and `?raw` files as text, from the importing module, and afresh', async () => {
  const root = tempProject({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    'lib/sky #1.wgsl': '\ufefffn sky() {}\r\n',
    'lib/mesh.json': '[1]',
    'lib/noise.wgsl.ts': 'export default "from a module";',
    'lib/shaders.ts': `export { default as sky } from './sky #1.wgsl?raw';`,
    'a.case.ts': `
      import { sky } from './lib/shaders';
      import bare from '@lib/sky #1.wgsl';
      import noise from './lib/noise.wgsl';
      export default [sky, bare, noise, (await import('./lib/mesh.json?raw')).default];`,
  });
  const load = (): Promise<unknown[]> => importCases(join(root, 'a.case.ts'));
  expect(await load()).toEqual(['fn sky() {}\n', 'fn sky() {}\n', 'from a module', '[1]']);
  writeFileSync(join(root, 'lib/mesh.json'), '[2]');
  expect((await load())[3]).toBe('[2]');
});

it('sees an exported variable change, and the default export of CommonJS and JSON', async () => {
  const root = tempProject({
    'state.ts': 'export let device = 1; export function start(): void { device = 2; }',
    'old.cjs': 'module.exports = { side: 3 };',
    'data.json': '{ "side": 4 }',
    'a.case.ts': `
      import { device, start } from './state';
      import old from './old.cjs';
      import data from './data.json';
      export default [device, (start(), device), old.side, data.side];`,
  });
  expect(await importCases(join(root, 'a.case.ts'))).toEqual([1, 2, 3, 4]);
});
