/** Finds WebGPU for this Node process: hardware where there is some, else the packaged SwiftShader. */
import { constants } from 'node:os';
import { join } from 'node:path';
import { messageOf, RenderscopeError, UnavailableError } from './errors.ts';
import { unpackPackaged, whyNotPackaged } from './packaged.ts';

export interface AdapterSummary {
  vendor: string;
  architecture: string;
  device: string;
  description: string;
  software: boolean;
}

export interface FoundGpu {
  /** What a browser calls `navigator.gpu`. */
  gpu: GPU;
  adapter: AdapterSummary;
  /** What was tried, in order, for `doctor`. */
  reasons: string[];
}

export type GpuPreference = 'auto' | 'hardware' | 'software' | 'none';

/** Dawn aborts or hangs the process if an instance is collected while its objects live. */
const instances: GPU[] = [];
let found: Promise<FoundGpu> | undefined;

/** glibc's flag that keeps a library loaded after `dlclose`. Node does not name it. */
const RTLD_NODELETE = 0x1000;

/** The choice made by `RENDERSCOPE_GPU`. */
export function gpuPreference(): GpuPreference {
  const value = process.env.RENDERSCOPE_GPU || 'auto';
  if (value === 'auto' || value === 'hardware' || value === 'software' || value === 'none') return value;
  throw new RenderscopeError(`RENDERSCOPE_GPU is "${value}".`, 'Set it to auto, hardware, software or none.');
}

/**
 * Finds a GPU once for the process, and puts WebGPU's globals (`GPUBufferUsage` and so on) in place.
 * @throws UnavailableError with a remedy, where there is none.
 */
export function findGpu(): Promise<FoundGpu> {
  return (found ??= search(gpuPreference()));
}

/** A new device. Destroy it when done. */
export async function requestDevice(descriptor?: GPUDeviceDescriptor): Promise<GPUDevice> {
  const { gpu } = await findGpu();
  // An adapter gives one device only.
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw unavailable(['The adapter that was found is gone']);
  return adapter.requestDevice(descriptor);
}

export function summariseAdapter(info: GPUAdapterInfo): AdapterSummary {
  const { vendor, architecture, device, description } = info;
  const names = `${architecture} ${device} ${description}`;
  const software =
    info.isFallbackAdapter === true || /swiftshader|llvmpipe|lavapipe|basic.render|\bwarp\b/i.test(names);
  return { vendor, architecture, device, description, software };
}

async function search(preference: GpuPreference): Promise<FoundGpu> {
  if (preference === 'none') throw unavailable(['RENDERSCOPE_GPU is "none"']);
  const dawn = await import('webgpu').catch((error: unknown) => {
    throw unavailable([`The webgpu package does not load here: ${messageOf(error).split('\n')[0]}`]);
  });
  Object.assign(globalThis, dawn.globals);

  const reasons: string[] = [];
  const attempt = async (): Promise<FoundGpu | undefined> => {
    const gpu = dawn.create([]);
    instances.push(gpu);
    const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? { gpu, adapter: summariseAdapter(adapter.info), reasons } : undefined;
  };

  const driver = await prepareSwiftShader(reasons);
  // Listed beside the system's drivers, SwiftShader keeps Dawn from printing a warning where there are none.
  if (driver) process.env.VK_ADD_DRIVER_FILES ??= driver;
  const first = preference === 'software' && driver ? undefined : await attempt();
  if (first && !first.adapter.software && preference !== 'software') {
    reasons.push('A hardware adapter was found');
    return first;
  }
  reasons.push(preference === 'software' ? 'RENDERSCOPE_GPU asks for software' : 'No hardware adapter was found');
  if (preference === 'hardware') throw unavailable([...reasons, 'RENDERSCOPE_GPU asks for hardware']);

  if (driver) {
    process.env.VK_ICD_FILENAMES = process.env.VK_DRIVER_FILES = driver;
    const software = first?.adapter.architecture === 'swiftshader' ? first : await attempt();
    reasons.push(software ? 'The packaged SwiftShader draws on the CPU' : 'Dawn refused the packaged SwiftShader');
    if (software) return software;
  }
  if (!first?.adapter.software) throw unavailable(reasons);
  reasons.push("The system's software adapter draws on the CPU");
  return first;
}

/** Unpacks SwiftShader and makes sure of a Vulkan loader. Returns the driver's manifest. */
async function prepareSwiftShader(reasons: string[]): Promise<string | undefined> {
  try {
    const obstacle = whyNotPackaged();
    if (obstacle) throw new Error(obstacle);
    const folder = await unpackPackaged('swiftshader');
    if (!preload('libvulkan.so.1')) {
      if (!preload(join(folder, 'libvulkan.so.1'))) throw new Error(`${folder}/libvulkan.so.1 does not load`);
      reasons.push('The system has no Vulkan loader, so the packaged one is used');
    }
    return join(folder, 'vk_swiftshader_icd.json');
  } catch (error) {
    reasons.push(`SwiftShader is not available: ${messageOf(error)}`);
    return undefined;
  }
}

/**
 * Loads a shared library for good, so that Dawn later finds it by name. `LD_LIBRARY_PATH` would do the same, but is
 * read only when a process starts, and this must also work in a user's own test process.
 */
function preload(library: string): boolean {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
    return true;
  } catch (error) {
    // Node says this of a library that loaded but is no addon.
    return messageOf(error).includes('did not self-register');
  }
}

function unavailable(reasons: string[]): UnavailableError {
  return new UnavailableError(
    `No WebGPU adapter is to be had. ${reasons.join('. ')}.`,
    process.env.RENDERSCOPE_GPU
      ? 'Unset RENDERSCOPE_GPU, or install a graphics driver. Analysis works without a GPU.'
      : 'Install a graphics driver or, on Linux x64, run "npm install --include=optional" for SwiftShader. Analysis works without a GPU.',
  );
}
