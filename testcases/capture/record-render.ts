/** Runs a case's `render` in this process, on a device of its own. */
import { isMainThread } from 'node:worker_threads';
import { RenderscopeError, UnavailableError } from '../../platform/errors.ts';
import { findGpu, requestDevice } from '../../platform/gpu.ts';
import type { RenderCase } from '../case.ts';
import { describeThrow } from './describe-throw.ts';
import { largestLimits } from './largest-limits.ts';
import { provideNavigatorGpu } from './navigator-gpu.ts';
import { checkPictureSize } from './read-picture.ts';
import { withRealImmediate } from './real-immediate.ts';
import { type DeviceRecording, recordDevice } from './record-device.ts';
import type { Recording, RecordOptions } from './recording.ts';
import { TIMED_OUT, withDeadline } from './with-deadline.ts';

export interface RenderOptions extends RecordOptions {
  size: readonly [width: number, height: number];
}

/** A fault of the program is one of `errors`; only a missing GPU or a size past a limit throws. */
export function recordRender(render: RenderCase['render'], options: RenderOptions): Promise<Recording> {
  return withRealImmediate(() => record(render, options));
}

async function record(render: RenderCase['render'], options: RenderOptions): Promise<Recording> {
  checkPictureSize(options.size, options.limits);
  const device = await requestCaseDevice(options.size);
  // Dawn would also print each error, on stdout.
  device.addEventListener('uncapturederror', (event) => event.preventDefault());
  const recording = recordDevice(device, options);
  const onStray = (error: unknown): void => recording.report({ kind: 'throw', message: describeThrow(error) });
  process.on('uncaughtException', onStray).on('unhandledRejection', onStray);
  try {
    const target = createTarget(device, options.size);
    await run(async () => render({ device, target }), recording, options.timeout);
    return await recording.finish(target);
  } finally {
    process.off('uncaughtException', onStray).off('unhandledRejection', onStray);
    recording.cancel();
    device.destroy();
  }
}

async function run(program: () => Promise<void>, recording: DeviceRecording, timeout?: number): Promise<void> {
  try {
    if ((await withDeadline(program(), timeout)) !== TIMED_OUT) return;
    recording.report({
      kind: 'timeout',
      message: `render() did not finish in ${timeout} ms. Raise the case's "timeout".`,
    });
  } catch (error) {
    recording.report({ kind: 'throw', message: describeThrow(error) });
  }
}

/** A case cannot ask for features or limits, so it gets all that the adapter has. */
async function requestCaseDevice(size: RenderOptions['size']): Promise<GPUDevice> {
  const { gpu } = await findGpu().catch(blameThread);
  provideNavigatorGpu(gpu);
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  const maxTextureDimension2D = adapter?.limits.maxTextureDimension2D;
  if (maxTextureDimension2D !== undefined && Math.max(...size) > maxTextureDimension2D) {
    throw new RenderscopeError(
      `A picture of ${size.join('×')} is past this GPU's limit of ${maxTextureDimension2D} pixels a side.`,
      'Make it smaller.',
    );
  }
  const requiredFeatures = [...(adapter?.features ?? [])] as GPUFeatureName[];
  // Alignments stay at their defaults, so that a program lays its buffers out alike on every adapter.
  const limits = Object.entries(adapter ? largestLimits(adapter) : {}).filter(([name]) => name.startsWith('max'));
  return requestDevice({ requiredFeatures, requiredLimits: Object.fromEntries(limits) });
}

/** A thread cannot set the environment through which Dawn finds the software GPU. */
function blameThread(error: unknown): never {
  if (isMainThread) throw error;
  throw new UnavailableError(
    'No WebGPU adapter is to be had in a worker thread.',
    "Run the case in a process: in Vitest, with the default pool, 'forks'.",
  );
}

function createTarget(device: GPUDevice, [width, height]: RenderOptions['size']): GPUTexture {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const srgbUsage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
  const target = device.createTexture({
    label: 'target',
    size: [width, height],
    format: 'rgba8unorm',
    viewFormats: ['rgba8unorm-srgb'],
    usage: srgbUsage | STORAGE_BINDING,
  });
  // A view inherits the texture's usage, and an sRGB one may not be storage. This lets a case have either.
  const createView = (view?: GPUTextureViewDescriptor): GPUTextureView =>
    GPUTexture.prototype.createView.call(
      target,
      view?.format === 'rgba8unorm-srgb' ? { usage: srgbUsage, ...view } : view,
    );
  return Object.defineProperty(target, 'createView', { value: createView, configurable: true, writable: true });
}
