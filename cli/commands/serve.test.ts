import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { visit } from '../../docs-gen/test-support/visitor.ts';
import { launchBrowser } from '../../platform/browser.ts';
import { finished, startCli, tempProject } from '../test-support/run-cli.ts';

const CASE = `export default { id: 'sky', size: [8, 8], allowOneColor: true, render({ device, target }) {
  const encoder = device.createCommandEncoder();
  const attachment = { view: target.createView(), clearValue: [0, 0, 1, 1], loadOp: 'clear', storeOp: 'store' };
  encoder.beginRenderPass({ colorAttachments: [attachment] }).end();
  device.queue.submit([encoder.finish()]);
} };`;

it('shows a failing case, accepts its baseline, reloads on a change, and outlives a failed build', async () => {
  const cwd = tempProject({
    'renderscope.config.json': '{ "name": "One", "cases": ["a.case.mjs"] }',
    'a.case.mjs': CASE,
  });
  const server = startCli(['serve', '--port', '0', '--json'], { cwd });
  const ended = finished(server);
  const browser = await launchBrowser();
  try {
    const [line] = await Promise.race([
      once(server.stdout!, 'data'),
      ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
    ]);
    const { page, open, follow, text, faults } = await visit(
      browser,
      (JSON.parse(line as string) as { url: string }).url,
    );
    await open('tests.html');
    expect(await text('.verdict .tag')).not.toBe('Passed');
    await follow(() => page.click('.sheet .onward'));
    await page.locator('[data-accepted]').click();
    await page.waitForFunction('document.readyState === "complete" && !document.querySelector("[data-accepted]")');
    expect(existsSync(join(cwd, 'baselines/sky'))).toBe(true);
    await open('tests.html');
    expect(await text('.verdict .tag')).toBe('Passed');

    writeFileSync(join(cwd, 'renderscope.config.json'), '{ "nane": "Two" }');
    await page.waitForFunction('document.querySelector("[role=alert]")?.textContent.includes("did you mean")');
    expect(await text('.brand')).toBe('One');
    writeFileSync(join(cwd, 'renderscope.config.json'), '{ "name": "Two" }');
    await page.waitForFunction('document.querySelector(".brand")?.textContent === "Two"');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    server.kill();
    await ended;
  }
});
