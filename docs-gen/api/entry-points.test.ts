import { expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { apiReference } from './api-reference.ts';
import { entryPointsOf } from './entry-points.ts';

const sourcesAt = (...paths: string[]) =>
  paths.map((path) => ({ path, language: 'typescript' as const, text: 'export const a = 1;' }));

it("prefers the sources behind package.json's entry points, then an index, then every module", () => {
  const published = tempProject({ 'package.json': '{ "exports": { ".": { "types": "./dist/lib.d.ts" } } }' });
  expect(entryPointsOf(published, sourcesAt('src/index.ts', 'src/lib.ts'))).toEqual(['src/lib.ts']);
  expect(entryPointsOf(tempProject(), sourcesAt('core/a/index.ts', 'core/index.ts'))).toEqual(['core/index.ts']);
  expect(entryPointsOf(tempProject(), sourcesAt('a/index.ts', 'b/main.ts', 'b/main.test.ts', 'c.d.ts'))).toEqual([
    'a/index.ts',
    'b/main.ts',
  ]);
});

it('turns a wrong entry point, or a TypeDoc that is stopped, into a reason', async () => {
  const request = { root: tempProject(), name: 'stopped', lang: 'en' as const, sources: sourcesAt('a.ts') };
  expect(await apiReference({ ...request, entryPoints: ['b.ts'] })).toEqual({
    kind: 'failed',
    reason: expect.stringContaining('"b.ts"'),
  });
  expect(await apiReference({ ...request, signal: AbortSignal.abort() })).toMatchObject({ kind: 'failed' });
});
