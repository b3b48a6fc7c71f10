import { PlanetScene, RenderContext } from '../../engine/index.ts';
import { requestDevice } from '../../platform/gpu.ts';
import { recordDevice } from '../../testcases/capture/record-device.ts';
import { SCENES, SIZE } from '../../testcases/planets/scenes.ts';
import { inTurn, type Sample } from '../measure.ts';
import type { Comparison, Row } from '../row.ts';
import { type DrawFrame, timeFrames } from '../scenes/crowd.ts';
import { ourCrowd } from '../scenes/our-crowd.ts';

/** A frame of few draws and many pixels, and one of many draws and few pixels, which is the hard one for a recorder. */
const FRAMES: Record<string, (device: GPUDevice) => Promise<DrawFrame>> = {
  Saturn: async (device) => {
    const context = await RenderContext.create({ device });
    const [scene, target] = [new PlanetScene(context, SCENES.saturn), context.offscreenTarget(...SIZE)];
    await scene.ready();
    return () => scene.render(target);
  },
  '1,000 draws': async (device) => (await ourCrowd(device, false)).draw,
};

/** From the first call to the finished picture. Hashing and decoding come after the last frame, and are not counted. */
export const captureRow: Row = async ({ rounds }) => {
  const results: Comparison[] = [];
  for (const [name, prepare] of Object.entries(FRAMES)) {
    const time = async (captured: boolean): Promise<Sample> => {
      const device = await requestDevice();
      const recording = captured ? recordDevice(device) : undefined;
      const sample = await timeFrames(device, await prepare(device), true);
      recording?.cancel();
      device.destroy();
      return sample;
    };
    const [ours, theirs] = await inTurn(
      rounds,
      () => time(true),
      () => time(false),
    );
    results.push({
      work: `A frame of ${name} under capture`,
      peer: 'The same, without',
      ours,
      theirs,
      target: { within: 1.1 },
    });
  }
  return results;
};
