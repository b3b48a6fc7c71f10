import { expect, it, vi } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { bundleDemo } from './bundle-demo.ts';

const bundle = (files: Record<string, string>) =>
  bundleDemo(tempProject(files), { id: 'a', title: 'A', page: 'index.html' });

it('makes an inline module a classic script, with its picture as a data URL', async () => {
  const { files } = await bundle({
    'index.html': '<script type="module">import map from "./map.png"; alert(map)</script>',
    'map.png': 'abc',
  });
  expect(files[0].content).toMatch(/<script src="\w+\.js" defer=""><\/script>/);
  expect(files[1].content).toContain('data:image/png');
});

it.each([
  [{}, /^index\.html does not exist\.$/],
  [
    { 'index.html': '<script type="module" src="a.ts"></script>', 'a.ts': '\nimport "./gone.ts";' },
    /^a\.ts:2: .*gone\.ts/,
  ],
  [{ 'index.html': '<img src="../other.png">' }, /outside the project/],
])('says in one line why it cannot bundle %j', async (files, problem) => {
  expect(await bundle(files)).toMatchObject({ files: [], problem: expect.stringMatching(problem) });
});

it('says in one line that the bundler is missing', async () => {
  // What esbuild throws where its optional native part was not installed.
  const missing = new Error(
    'The package "@esbuild/linux-x64" could not be found, and is needed by esbuild.\n\nIf you…',
  );
  vi.doMock('esbuild', () => ({ build: () => Promise.reject(missing) }));
  const { problem } = await bundle({ 'index.html': '<script type="module">1</script>' });
  vi.doUnmock('esbuild');
  expect(problem).toBe('esbuild, the bundler, is not installed. Install with optional dependencies.');
});
