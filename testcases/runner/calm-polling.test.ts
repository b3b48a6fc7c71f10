import { afterEach, expect, it, vi } from 'vitest';
import { requestDevice } from '../../platform/gpu.ts';
import { calmDawnPolling } from './calm-polling.ts';

afterEach(() => void vi.unstubAllGlobals());

it("moves Dawn's polling to a timer once a wait is long, and leaves other callbacks alone", async () => {
  const device = await requestDevice();
  const timers = vi.fn(setTimeout);
  let now = 0;
  vi.stubGlobal('setImmediate', setImmediate);
  vi.stubGlobal('setTimeout', timers);
  vi.stubGlobal('performance', { now: () => (now += 10) });
  calmDawnPolling();

  await new Promise(setImmediate);
  await new Promise<void>((done) => setImmediate(() => done()));
  expect(timers).not.toHaveBeenCalled();
  await device.queue.onSubmittedWorkDone();
  expect(timers).toHaveBeenCalledWith(expect.any(Function), 1, expect.any(Function));
  device.destroy();
});
