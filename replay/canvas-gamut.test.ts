import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { recordPage } from '../testcases/capture/record-page.ts';
import { Replay } from './replay.ts';

test('a Display P3 canvas is converted as the browser converts it', async () => {
  const root = fileURLToPath(new URL('../testcases/capture/fixtures/site', import.meta.url));
  const { verdict, gpu } = new Replay(await recordPage({ root, page: 'wide.html', size: [1, 1] })).explain([0, 0]);
  // The texture holds a red of 153.
  expect(gpu[0]).toBeGreaterThan(160);
  expect(verdict).toBe('agree');
});
