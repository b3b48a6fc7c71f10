import { expect, it } from 'vitest';
import { requestDevice } from '../../platform/gpu.ts';
import { recordDevice } from './record-device.ts';
import { drawsOf, flat, FLAT_WGSL, submitPass } from './test-support/flat.ts';

it('records around a device that has older objects, says what it cannot know, and leaves the device usable', async () => {
  const device = await requestDevice();
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [3, 2], format: 'bgra8unorm', usage });
  const module = device.createShaderModule({ code: FLAT_WGSL });
  const older = flat(device, { fragment: { module, targets: [{ format: 'bgra8unorm' }] } });
  older.paint(1, 0, 0, 1);

  const recording = recordDevice(device);
  submitPass(device, target, older.draw);
  const { capture, image, errors } = await recording.finish(target);

  expect(errors).toEqual([]);
  expect([image.width, image.height, ...image.data.subarray(20)]).toEqual([3, 2, 255, 0, 0, 255]);
  expect(drawsOf(capture)).toMatchObject([{ shaders: [], call: { vertexCount: 3 } }]);
  expect(capture.notes).toEqual([expect.stringContaining('older than the recording')]);

  const unreadable = device.createTexture({
    size: [1, 1],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  await expect(recordDevice(device).finish(unreadable)).rejects.toThrow('COPY_SRC');
  device.destroy();
});
