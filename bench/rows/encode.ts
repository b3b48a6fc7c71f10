import { requestDevice } from '../../platform/gpu.ts';
import { inTurn } from '../measure.ts';
import type { Comparison, Row } from '../row.ts';
import { timeFrames } from '../scenes/crowd.ts';
import { ourCrowd } from '../scenes/our-crowd.ts';
import { threeCrowd } from '../scenes/three-crowd.ts';

export const encodeRow: Row = async ({ rounds }) => {
  const results: Comparison[] = [];
  for (const instanced of [false, true]) {
    const device = await requestDevice();
    const [{ draw }, drawThree] = [await ourCrowd(device, instanced), await threeCrowd(device, instanced)];
    // An instanced frame is so short that the compiler needs many of them to warm up.
    await inTurn(
      instanced ? 10 : 1,
      () => timeFrames(device, draw),
      () => timeFrames(device, drawThree),
    );
    const [ours, theirs] = await inTurn(
      rounds,
      () => timeFrames(device, draw),
      () => timeFrames(device, drawThree),
    );
    results.push({
      work: `Encoding 1,000 bodies, ${instanced ? 'instanced' : 'a draw each'}`,
      peer: 'three.js',
      ours,
      theirs,
      target: { faster: 3 },
    });
    device.destroy();
  }
  return results;
};
