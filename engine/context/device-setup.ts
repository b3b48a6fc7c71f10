import { EngineError } from '../engine-error.ts';

/** From the best to the last resort. `compatibility` is WebGPU on OpenGL ES and Direct3D 11 class hardware. */
const ADAPTER_REQUESTS: GPURequestAdapterOptions[] = [
  { powerPreference: 'high-performance' },
  { featureLevel: 'compatibility' },
  { forceFallbackAdapter: true },
];

/** Asks only for those of `wanted` that the adapter has, since asking for any other would fail the whole request. */
export async function openDevice(gpu: GPU | undefined, wanted: readonly GPUFeatureName[]): Promise<GPUDevice> {
  if (!gpu)
    throw new EngineError(
      'WebGPU is not available here. It needs a recent browser and a secure page; in Node, pass a device.',
    );
  for (const request of ADAPTER_REQUESTS) {
    const adapter = await gpu.requestAdapter(request);
    if (!adapter) continue;
    // A device gets only the features that were asked for, whatever its adapter can do. That way a program cannot come
    // to depend on one by accident.
    const requiredFeatures = wanted.filter((feature) => adapter.features.has(feature));
    return adapter.requestDevice({ label: 'planet engine', requiredFeatures });
  }
  throw new EngineError('WebGPU found no adapter. The graphics driver may be missing, or blocked by the browser.');
}

/**
 * The most samples to a pixel, up to `wanted`, at which the device can draw. WebGPU has no query for this, so each
 * count is tried on a tiny texture, inside an error scope that keeps a refusal from being reported as a fault.
 */
export async function supportedSampleCount(device: GPUDevice, wanted: number): Promise<number> {
  // MSAA tests coverage and depth at each sample but shades once for each pixel, so it smooths the edges of triangles
  // at little cost. The specification promises 4 and no other count.
  for (const sampleCount of [16, 8, 4, 2].filter((count) => count <= wanted)) {
    device.pushErrorScope('validation');
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    device
      .createTexture({ label: 'MSAA probe', size: [1, 1], format: 'rgba8unorm-srgb', sampleCount, usage })
      .destroy();
    if (!(await device.popErrorScope())) return sampleCount;
  }
  return 1;
}
