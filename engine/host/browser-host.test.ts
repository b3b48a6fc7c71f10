import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../platform/browser.ts';
import { PlanetScene } from '../scene/planet-scene.ts';
import { useStudio } from '../test-support/studio.ts';

const studio = useStudio();
const SIZES = [
  [96, 96],
  [128, 64],
];

test('a bundle draws on a canvas, from a file:// page with no fetch, what Node draws', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'engine-page-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await build({
    entryPoints: [fileURLToPath(new URL('../test-support/page.ts', import.meta.url))],
    outfile: join(folder, 'page.js'),
    bundle: true,
    platform: 'browser',
    loader: { '.wgsl': 'text', '.jpg': 'dataurl', '.png': 'dataurl' },
    logLevel: 'error',
  });
  writeFileSync(
    join(folder, 'index.html'),
    '<canvas></canvas><script>delete window.fetch</script><script src="page.js"></script>',
  );

  const browser = await launchBrowser({ webgpu: true });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  const shown = (await page.evaluate(`drawTwice(${JSON.stringify(SIZES)})`)) as number[][];
  expect(await page.evaluate('loadBadImage()')).toMatch(/broken\.png cannot be loaded/);

  const scene = new PlanetScene(studio.context, { body: 'saturn', date: new Date('2017-10-16'), stars: true });
  await scene.ready();
  for (const [index, [width, height]] of SIZES.entries()) {
    const target = studio.context.offscreenTarget(width, height);
    scene.render(target);
    const { data } = await target.read();
    // Edges may be resolved differently. A wrong transfer curve or a missing map would move a tenth of all bytes.
    expect(shown[index]).toHaveLength(data.length);
    expect(shown[index].filter((byte, i) => Math.abs(byte - data[i]) > 8).length / data.length).toBeLessThan(0.02);
  }
});
