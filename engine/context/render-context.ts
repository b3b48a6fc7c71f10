import type { Command } from '../draw/commands.ts';
import { ConstantPool } from '../draw/constant-pool.ts';
import { FrameEncoder } from '../draw/frame-encoder.ts';
import { Picker } from '../draw/picker.ts';
import { EngineError } from '../engine-error.ts';
import { host } from '../host/current-host.ts';
import { ShaderLibrary } from '../shaders/shader-library.ts';
import { type DisplayOptions, DisplayTarget } from '../targets/display-target.ts';
import { type ExternalOptions, ExternalTarget } from '../targets/external-target.ts';
import { type OffscreenOptions, OffscreenTarget } from '../targets/offscreen-target.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import { SamplerCache } from '../textures/samplers.ts';
import { TextureLibrary } from '../textures/texture-library.ts';
import { openDevice, supportedSampleCount } from './device-setup.ts';

export interface ContextOptions {
  /** A device of the caller's, which stays theirs to destroy. */
  device?: GPUDevice;
  /** Where to get a device, if none is given. Default `navigator.gpu`. */
  gpu?: GPU;
  /** Samples to a pixel, at most. Default 4. */
  sampleCount?: number;
  /** Nice to have. Those that are not to be had are listed in `missingFeatures`. */
  features?: readonly GPUFeatureName[];
  /** In Node, a folder in which to save generated shaders. Default: save none. */
  shaderFolder?: string;
  /** Called if the driver resets or the device is destroyed. Everything on the GPU is gone: make a new context. */
  onDeviceLost?(info: GPUDeviceLostInfo): void;
}

/**
 * A device, and the caches that live as long as it does. It holds no camera, light, material or "current" anything:
 * all of that travels in the commands, so no draw can inherit a setting from the one before it.
 *
 * A frame takes three steps:
 *
 *     const draw = surface.update(camera);            // writes the constants that changed, in main memory
 *     const frame = [new PassCommand(target), draw];  // plain data, in drawing order
 *     context.submit(frame);                          // uploads, encodes and queues
 */
export class RenderContext {
  readonly shaders: ShaderLibrary;
  readonly textures: TextureLibrary;
  readonly samplers: SamplerCache;
  readonly constants: ConstantPool;
  /** Holds the caches of pipelines and bind groups, whose sizes tell whether a scene has settled. */
  readonly encoder: FrameEncoder;
  readonly missingFeatures: readonly GPUFeatureName[];
  /** Set once the device has been lost. */
  lost: GPUDeviceLostInfo | undefined;
  private readonly picker: Picker;
  private disposed = false;

  private constructor(
    readonly device: GPUDevice,
    /** What targets get unless they ask otherwise: 1 where MSAA is missing. */
    readonly sampleCount: number,
    private readonly options: ContextOptions,
  ) {
    const { shaderFolder, features = [], onDeviceLost } = options;
    this.shaders = new ShaderLibrary(device, shaderFolder ? host.openSourceStore(shaderFolder) : undefined);
    this.textures = new TextureLibrary(device);
    this.samplers = new SamplerCache(device);
    this.constants = new ConstantPool(device);
    this.encoder = new FrameEncoder(device);
    this.picker = new Picker(device, (commands) => this.submit(commands));
    this.missingFeatures = features.filter((feature) => !device.features.has(feature));
    // WebGPU has no event for this: the promise stays pending for as long as the device lives.
    void device.lost.then((info) => {
      this.lost = info;
      // A loss that `dispose` brought about is no news to the caller.
      if (!this.disposed) onDeviceLost?.(info);
    });
  }

  /**
   * Asynchronous because adapters, devices and error scopes all answer from another process in a browser.
   * @throws EngineError where there is no WebGPU, or no adapter.
   */
  static async create(options: ContextOptions = {}): Promise<RenderContext> {
    const device =
      options.device ?? (await openDevice(options.gpu ?? globalThis.navigator?.gpu, options.features ?? []));
    return new RenderContext(device, await supportedSampleCount(device, options.sampleCount ?? 4), options);
  }

  /** Takes over the canvas. It keeps its present size until `resize` is called. */
  displayTarget(canvas: HTMLCanvasElement | OffscreenCanvas, options: DisplayOptions = {}): DisplayTarget {
    return new DisplayTarget(this.device, canvas, { sampleCount: this.sampleCount, ...options });
  }

  /** For drawing into a larger program's frame. The texture must belong to this context's device. */
  externalTarget(texture: GPUTexture, options: ExternalOptions = {}): ExternalTarget {
    return new ExternalTarget(this.device, this.shaders, texture, { sampleCount: this.sampleCount, ...options });
  }

  /** For saving a picture, or as the input of a later pass. It needs no window, so it also serves in Node. */
  offscreenTarget(width: number, height: number, options: OffscreenOptions = {}): OffscreenTarget {
    return new OffscreenTarget(this.device, width, height, { sampleCount: this.sampleCount, ...options });
  }

  /** Draws one frame. It returns once the work is queued, long before the GPU has done it. */
  submit(commands: readonly (Command | undefined)[]): void {
    this.checkUsable();
    // The queue runs in order, so the constants are in place before the first draw that reads them.
    this.constants.flush();
    this.device.queue.submit([this.encoder.encode(commands)]);
  }

  /**
   * The `owner` of the nearest draw at a pixel of `target`, counted from the top left; undefined for the background.
   */
  pick(commands: readonly (Command | undefined)[], target: RenderTarget, x: number, y: number): Promise<unknown> {
    return this.picker.pick(commands, target, x, y);
  }

  /** Waits for the GPU, and throws if a shader did not compile or the device was lost on the way. */
  async finish(): Promise<void> {
    this.checkUsable();
    const [errors] = await Promise.all([this.shaders.errors(), this.device.queue.onSubmittedWorkDone()]);
    if (errors.length > 0) throw new EngineError(`A shader does not compile.\n${errors.join('\n')}`);
    this.checkUsable();
  }

  /** Frees what the caches hold. Targets and geometry belong to whoever made them. */
  dispose(): void {
    this.disposed = true;
    for (const part of [this.encoder, this.constants, this.textures, this.shaders]) part.dispose();
    if (!this.options.device) this.device.destroy();
  }

  /**
   * A lost device takes every call and does nothing, which would leave the caller with a frozen picture and no clue.
   */
  private checkUsable(): void {
    if (this.disposed) throw new EngineError('The render context was disposed of.');
    if (this.lost)
      throw new EngineError(`The GPU device was lost (${this.lost.message || this.lost.reason}). Make a new context.`);
  }
}
