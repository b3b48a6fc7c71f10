// What people write today: one browser, a page load and a screenshot for each scene, then pixelmatch.
// Arguments: the page's URL, the baselines folder, and the case ids.
import { join } from 'node:path';
import pixelmatch from 'pixelmatch';
import { globSync } from 'tinyglobby';
import { launchBrowser } from '../../dist/platform/browser.js';
import { decodeImage, readImage } from '../../dist/platform/image.js';

const [url, baselines, ...ids] = process.argv.slice(2);
const browser = await launchBrowser({ webgpu: true });
try {
  const page = await browser.newPage();
  for (const id of ids) {
    const [png] = globSync('*.png', { cwd: join(baselines, id), absolute: true });
    const { width, height, data } = await readImage(png);
    await page.setViewport({ width, height });
    await page.goto(`${url}?${id}`);
    await page.waitForSelector('.drawn');
    const shot = await decodeImage(await page.screenshot(), id);
    const differing = pixelmatch(data, shot.data, undefined, width, height);
    if (differing > (width * height) / 100)
      throw new Error(`${id}: ${differing} pixels differ, so this is not the same scene.`);
  }
} finally {
  await browser.close();
}
