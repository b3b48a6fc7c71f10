/** The recorder: the same code runs in Node and in a page. */
import { DEFAULT_CAPTURE_BYTES } from '../../analyzer/capture/format.ts';
import { DeviceWatch } from './device-watch.ts';
import { extentOf, whole } from './extents.ts';
import { paddedRowBytes, readExternalImage } from './external-image.ts';
import { bytesOf, type CallListener, intercept } from './intercept.ts';
import { describeTexture, Journal, Upload } from './journal.ts';
import { captureLimitMessage, CAUGHT_ERROR_NOTE, type ProgramError, type Trace } from './trace.ts';

/** A fault that comes back every frame is worth knowing once, and a flood of them not at all. */
const MAX_ERRORS = 20;

export interface RecorderOptions {
  /** Record this device alone. By default, every device that is requested from now on. */
  device?: GPUDevice;
  captureBytes?: number;
  /** Destroying a device is no fault, as at the end of a script. */
  mayDestroy?: boolean;
  /** Told of each call outside a pass, before it is written down. */
  observe?(method: string, self: object, result: unknown, args: unknown[]): void;
}

export class Recorder implements CallListener {
  readonly errors: ProgramError[] = [];
  private readonly watches: DeviceWatch[] = [];
  private readonly canvases = new Set<object>();
  private readonly notes = new Set<string>();
  private readonly readings: Promise<void>[] = [];
  private readonly journal: Journal;
  private readonly stopIntercepting = intercept(this);

  constructor(private readonly options: RecorderOptions = {}) {
    this.journal = new Journal(options.captureBytes ?? DEFAULT_CAPTURE_BYTES);
    if (options.device) this.watch(options.device);
  }

  get devices(): GPUDevice[] {
    return this.watches.map(({ device }) => device);
  }

  get hasOpenScopes(): boolean {
    return this.watches.some(({ openScopes }) => openScopes > 0);
  }

  command(method: string, self: object, args: unknown[]): void {
    this.journal.add(method, self, undefined, args);
  }

  writeBuffer(self: object, buffer: GPUBuffer, offset: number, bytes: Uint8Array): void {
    const upload = this.journal.keep(bytes);
    if (upload) this.journal.add('writeBuffer', self, undefined, [buffer, offset, upload]);
  }

  call(method: string, self: object, result: unknown, args: unknown[]): void {
    this.options.observe?.(method, self, result, args);
    switch (method) {
      case 'requestDevice':
        return this.options.device ? undefined : this.watch(result as GPUDevice);
      case 'pushErrorScope':
      case 'popErrorScope':
        return this.countScope(self, method === 'pushErrorScope' ? 1 : -1);
      case 'caught':
        return this.noteCaught(self, result as Error);
      case 'destroy':
        if (this.options.mayDestroy || !this.watchOf(self)) return;
        return this.report({ kind: 'device-lost', message: 'The program destroyed its device.' });
      case 'configure':
        return void this.canvases.add(self);
      case 'getCurrentTexture':
        return this.journal.add(method, self, result, [describeTexture(result as GPUTexture)]);
      case 'writeTexture':
        return this.writeTexture(self, args as Parameters<GPUQueue['writeTexture']>);
      case 'copyExternalImageToTexture':
        return this.copyExternalImage(self, args as Parameters<GPUQueue['copyExternalImageToTexture']>);
      case 'importExternalTexture':
        this.notes.add('The contents of external (video) textures are not recorded.');
        break;
      case 'createShaderModule':
        this.watchOf(self)?.modules.push(result as GPUShaderModule);
    }
    this.journal.add(method, self, result, args);
  }

  endFrame(): void {
    if (this.watches.length > 0) this.journal.add('endFrame', this.watches[0].device, undefined, []);
  }

  report(error: ProgramError): void {
    const known = this.errors.some(({ message }) => message === error.message);
    if (!known && this.errors.length < MAX_ERRORS) this.errors.push(error);
  }

  /** Stops recording calls, and waits for the errors and the bytes that are still on their way. */
  async drain(): Promise<void> {
    this.stopIntercepting();
    await Promise.all([...this.readings, ...this.watches.map((watch) => watch.drain())]);
  }

  stop(): void {
    this.stopIntercepting();
    this.watches.forEach((watch) => watch.stop());
  }

  /** Stops, and gives what was recorded. */
  finish(output?: GPUTexture): Trace {
    this.stop();
    if (this.journal.overflowed) {
      this.report({ kind: 'limit', message: captureLimitMessage(this.options.captureBytes ?? DEFAULT_CAPTURE_BYTES) });
    }
    const roots = [...this.devices.flatMap((device) => [device, device.queue]), ...this.canvases];
    const features = [...new Set(this.devices.flatMap((device) => [...device.features]))];
    return { ...this.journal.toTrace(roots, output), features, notes: [...this.notes] };
  }

  private watch(device: GPUDevice): void {
    this.watches.push(new DeviceWatch(device, (error) => this.report(error)));
  }

  private watchOf(deviceOrQueue: object): DeviceWatch | undefined {
    return this.watches.find(({ device }) => device === deviceOrQueue || device.queue === deviceOrQueue);
  }

  private noteCaught(device: object, { message }: Error): void {
    if (this.watchOf(device) && this.notes.size < MAX_ERRORS) this.notes.add(CAUGHT_ERROR_NOTE + message.trim());
  }

  private countScope(device: object, change: number): void {
    const watch = this.watchOf(device);
    if (watch) watch.openScopes = Math.max(0, watch.openScopes + change);
  }

  private writeTexture(queue: object, [destination, data, layout, size]: Parameters<GPUQueue['writeTexture']>): void {
    const [, height, depth] = extentOf(size);
    const { bytesPerRow, rowsPerImage = height } = layout;
    // The source may be an atlas, of which this call takes little.
    const length = bytesPerRow === undefined ? undefined : bytesPerRow * (rowsPerImage * (depth - 1) + height);
    const upload = this.journal.keep(bytesOf(bytesOf(data), whole(layout.offset), length));
    if (upload)
      this.journal.add('writeTexture', queue, undefined, [destination, upload, { ...layout, offset: 0 }, size]);
  }

  private copyExternalImage(
    queue: object,
    [source, destination, size]: Parameters<GPUQueue['copyExternalImageToTexture']>,
  ): void {
    const device = this.watchOf(queue)?.device;
    const extent = extentOf(size);
    const bytesPerRow = paddedRowBytes(destination.texture.format, extent[0]);
    if (!device || extent.includes(0) || !this.journal.reserve(bytesPerRow * extent[1])) return;
    const upload = new Upload(new Uint8Array(0));
    this.journal.add('writeTexture', queue, undefined, [destination, upload, { bytesPerRow }, extent]);
    const reading = readExternalImage(device, source, destination, extent).catch(() => undefined);
    this.readings.push(
      reading.then((bytes) => {
        if (bytes) upload.memory = bytes;
        else this.notes.add('The texels of an external image could not be read.');
      }),
    );
  }
}
