import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { REPOSITORY, tempProject } from '../../cli/test-support/run-cli.ts';
import { bundleDemo, DEMO_CONTEXT } from '../../docs-gen/demos/bundle-demo.ts';
import { launchBrowser } from '../../platform/browser.ts';
import { decodeImage, encodePng } from '../../platform/image.ts';
import { Picture } from '../test-support/studio.ts';

let browser, page, url;
const errors = [];

beforeAll(async () => {
  const { files, problem } = await bundleDemo(REPOSITORY, {
    id: 'viewer',
    title: '',
    page: 'engine/viewer/index.html',
  });
  expect(problem).toBeUndefined();
  const folder = tempProject({
    ...Object.fromEntries(files.map(({ path, content }) => [path, content])),
    [DEMO_CONTEXT]:
      'window.renderscope = { lang: location.search.slice(1), stills: [{ title: "A still", src: "still.png" }] }',
    'still.png': await encodePng({ width: 1, height: 1, data: new Uint8Array(4) }),
  });
  url = pathToFileURL(join(folder, 'index.html')).href;
  browser = await launchBrowser({ webgpu: true });
  page = await browser.newPage();
  // WebGPU reports its validation errors as warnings.
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  await page.setViewport({ width: 760, height: 480 });
  await page.goto(url);
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => browser.close());

const text = (selector) =>
  page.$$eval(selector, (elements) => elements.map(({ textContent }) => textContent).join('\n'));

/** The canvas, once it is up to date. `middle` is the body's centre. */
async function look() {
  await page.waitForSelector('body:is([data-state=drawn], [data-state=stills])', { timeout: 120_000 });
  expect(await text('#stills p')).toBe('');
  const box = await (await page.$('canvas')).boundingBox();
  const picture = new Picture(await decodeImage(await page.screenshot({ clip: box }), 'canvas'));
  const [x, y] = [Math.floor(box.width / 2), Math.floor(box.height / 2)];
  const [middle, width] = [picture.at(x, y), picture.row(y).filter((red) => red > 20).length];
  return { picture, middle, width, y, onPage: [box.x + x, box.y + y] };
}

it('starts on the eclipse, and lifts its shadow and its code when the option is switched off', async () => {
  const sum = ([red, green, blue]) => red + green + blue;
  const eclipsed = await look();
  expect(await text('#status')).toContain('25.3°N 104.1°W');
  await page.click('[name=eclipses]');
  expect(sum((await look()).middle)).toBeGreaterThan(sum(eclipsed.middle) + 200);
  expect(await text('#shader del')).toMatch(/fn \w*(eclipse|sunlit)/i);
  expect(await text('#shader pre span')).toContain('@fragment');
});

it('changes body and date', async () => {
  await page.select('[name=body]', 'moon');
  const setDate = (value) =>
    page.$eval(
      '[name=date]',
      (input, value) => Object.assign(input, { value }).dispatchEvent(new Event('change', { bubbles: true })),
      value,
    );
  await setDate('2024-01-25T18:00');
  const full = await look();
  await setDate('2024-01-11T12:00');
  expect((await look()).middle[0]).toBeLessThan(full.middle[0] / 2);
  expect(await text('#draw')).toContain('moon');
});

it('orbits by dragging, zooms by the wheel, and outlines what is clicked', async () => {
  await page.select('[name=body]', 'sun');
  const { width, y, onPage } = await look();
  const before = await text('#status');
  await page.mouse.move(...onPage);
  await page.mouse.down();
  await page.mouse.move(onPage[0] + 60, onPage[1] + 40);
  await page.mouse.up();
  await look();
  expect(await text('#status')).not.toBe(before);

  await page.mouse.wheel({ deltaY: 500 * Math.LN2 });
  await page.waitForFunction(() => document.querySelector('#status').textContent.includes('0.5×'));
  const far = await look();
  expect(far.width / width).toBeCloseTo(0.5, 1);

  await page.mouse.click(...onPage);
  const picked = await look();
  expect(picked.picture.row(y).filter((red) => red > 20).length - far.width).toBeGreaterThanOrEqual(4);
  expect(await text('#draw')).toContain('outline');
});

it('draws another picture for every view and every pass', async () => {
  await page.select('[name=moment]', 'openRings');
  const seen = new Set([(await look()).picture.pixels.data.join()]);
  const choices = [
    ...['wireframe', 'depth', 'normals'].map((view) => [view, 'none']),
    ...['tone-map', 'blur', 'anti-alias', 'anaglyph', 'side-by-side', 'interlaced'].map((filter) => ['shaded', filter]),
  ];
  for (const [view, filter] of choices) {
    await page.select('[name=view]', view);
    await page.select('[name=filter]', filter);
    const { picture, width } = await look();
    expect(width, `${view} ${filter}`).toBeGreaterThan(20);
    seen.add(picture.pixels.data.join());
  }
  expect(seen.size).toBe(choices.length + 1);
});

it.each([
  ['en', 'delete Navigator.prototype.gpu', /no WebGPU/],
  ['zh-CN', 'GPU.prototype.requestAdapter = async () => null', /WebGPU 在此无法使用/],
])('shows the stills and says why, in %s, after %s', async (language, script, reason) => {
  const bare = await browser.newPage();
  await bare.evaluateOnNewDocument(script);
  await bare.goto(`${url}?${language}`);
  await bare.waitForFunction(() => document.querySelector('#stills img')?.naturalWidth === 1);
  expect(await bare.$eval('body', (body) => body.innerText)).toMatch(reason);
  expect(await bare.$eval('canvas', (canvas) => canvas.checkVisibility())).toBe(false);
});
