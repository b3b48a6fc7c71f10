import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import type { PixelHistory } from '../../replay/history.ts';
import { openSiteProject } from '../build-site.ts';
import { LiveReload } from '../serve/live-reload.ts';
import { ROUTES } from '../serve/routes.ts';
import { startServer } from '../serve/server.ts';
import { siteWalkthrough } from '../site-walkthrough.ts';
import { REPOSITORY, runCli, tempProject } from '../test-support/run-cli.ts';

const cwd = tempProject({
  'renderscope.config.json': JSON.stringify({ cases: ['*.case.mjs'] }),
  'layers.case.mjs': `
    import { OVER, painted, sheet } from '${pathToFileURL(join(REPOSITORY, 'replay/test-support/painted.ts')).href}';
    const draws = [
      { vertices: sheet(0.5, [1, 0, 0, 1]) },
      { vertices: sheet(0.1, [0, 1, 0, 1]), primitive: { cullMode: 'front' } },
      { vertices: sheet(0.9, [0, 1, 0, 1]) },
      { vertices: sheet(0.2, [0, 0, 1, 0.2]), target: { blend: OVER } },
    ];
    export default { id: 'layers', size: [8, 4], render: painted({ draws }) };`,
});

it('lists a culled, a hidden and a blended triangle over one pixel, and writes the page', async () => {
  const { code, stdout } = await runCli(['explain', 'layers', '--pixel', '7,3', '--json'], { cwd });
  const { gpu, cpu, fragments } = JSON.parse(stdout) as PixelHistory;
  expect({ code, gpu, cpu }).toEqual({ code: 0, gpu: [204, 0, 51, 255], cpu: [204, 0, 51, 255] });
  expect(fragments.map(({ draw, outcome }) => `${draw} ${outcome}`)).toEqual([
    '0 written',
    '1 culled',
    '2 depth-failed',
    '3 written',
  ]);
  expect(readFileSync(join(cwd, 'out/explain/index.html'), 'utf8')).toContain('<h1>Pixel 7, 3 of layers</h1>');
});

it.each([
  ['layers', '8,0', 'X runs from 0 to 7, and Y from 0 to 3'],
  ['layers', '1.5', 'two whole numbers'],
  ['other', '0,0', 'layers'],
])('refuses the case %s at %s with exit 2', async (id, pixel, remedy) => {
  const { code, stdout, stderr } = await runCli(['explain', id, '--pixel', pixel], { cwd });
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(remedy);
});

it('answers a click on a pixel under serve', async () => {
  const context = { folder: cwd, reload: new LiveReload(), openProject: () => openSiteProject(cwd), rebuild() {} };
  const server = await startServer(ROUTES, context, 0);
  onTestFinished(() => server.close());
  const answer = await fetch(`${server.url}__renderscope/explain?case=layers&pixel=2,1`);
  expect(await answer.text()).toContain('<h1>Pixel 2, 1 of layers</h1>');
  expect((await fetch(`${server.url}__renderscope/explain?case=layers`)).status).toBe(400);
});

it('gives the site the same walkthrough each time, and a warning for a pixel that is not there', async () => {
  const project = await openSiteProject(cwd);
  const follow = (pixel: [number, number]): ReturnType<typeof siteWalkthrough> =>
    siteWalkthrough(
      { ...project, config: { ...project.config, walkthrough: { case: 'layers', pixel } } },
      { tests: { kind: 'ran', cases: [] } },
    );
  const first = await follow([1, 1]);
  expect(first.walkthrough?.html).toContain('Pixel 1, 1 of layers');
  expect(await follow([1, 1])).toEqual(first);
  expect(await follow([9, 1])).toEqual({ problems: [expect.stringContaining('outside the picture')] });
});
