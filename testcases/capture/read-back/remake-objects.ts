/** Makes a trace's objects again on another device, each when it is first needed, and with the usage to read it. */
import { hasDepth } from '../../../analyzer/capture/texture-formats.ts';
import { bufferSize } from '../resolve/describe-resources.ts';
import { TracedObject } from '../resolve/traced-object.ts';
import { isDictionary } from '../snapshot.ts';

/** `GPUTextureUsage.TRANSIENT_ATTACHMENT`, which rules out every other use. Not every implementation names it. */
const TRANSIENT_ATTACHMENT = 0x20;

export function invoke(receiver: unknown, method: string, args: unknown[]): unknown {
  return (receiver as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}

export class RemadeObjects {
  private readonly objects = new Map<TracedObject, unknown>();

  constructor(private readonly device: GPUDevice) {}

  /** `value`, with a real object in the place of each traced one. */
  real<T>(value: unknown): T {
    if (value instanceof TracedObject) {
      if (!this.objects.has(value)) this.objects.set(value, this.make(value));
      return this.objects.get(value) as T;
    }
    if (Array.isArray(value)) return value.map((item) => this.real(item) ?? null) as T;
    if (!isDictionary(value)) return value as T;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, this.real(member)])) as T;
  }

  /** Arguments, of which those left undefined at the end are dropped: Dawn chooses an overload by their number. */
  realArguments(args: unknown[]): unknown[] {
    return args.slice(0, args.findLastIndex((value) => value !== undefined) + 1).map((value) => this.real(value));
  }

  private make(object: TracedObject): unknown {
    if (object.isBuffer) return this.makeBuffer(object);
    if (object.isTexture) return this.makeTexture(object.descriptor());
    if (object.method === 'importExternalTexture') throw new Error('it depends on an external (video) texture');
    if (object.method === 'adopt') throw new Error('it depends on an object that is older than the recording');
    const receiver = object.parent?.method === 'root' ? this.device : this.real(object.parent);
    return invoke(receiver, object.method, this.realArguments(object.args));
  }

  private makeBuffer(buffer: TracedObject): GPUBuffer {
    const { MAP_READ, MAP_WRITE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const usage = (buffer.descriptor<GPUBufferDescriptor>().usage & ~(MAP_READ | MAP_WRITE)) | COPY_SRC | COPY_DST;
    return this.device.createBuffer({ size: Math.ceil(bufferSize(buffer) / 4) * 4, usage });
  }

  private makeTexture(descriptor: GPUTextureDescriptor): GPUTexture {
    const { COPY_SRC, TEXTURE_BINDING } = GPUTextureUsage;
    const loaded = hasDepth(descriptor.format) || (descriptor.sampleCount ?? 1) > 1;
    const usage = (descriptor.usage & ~TRANSIENT_ATTACHMENT) | COPY_SRC | (loaded ? TEXTURE_BINDING : 0);
    // A canvas's texture does not tell its view formats, and this is the only one it can have.
    const srgb = /^(rgba|bgra)8unorm$/.test(descriptor.format) ? [`${descriptor.format}-srgb` as GPUTextureFormat] : [];
    return this.device.createTexture({ viewFormats: srgb, ...descriptor, usage });
  }
}
