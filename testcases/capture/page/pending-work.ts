/** Knows what a page is waiting for, and hands it the results in the order in which it asked. */
import { prototypeOf } from '../snapshot.ts';
import { type Wrapper, wrapMethod } from '../wrap-method.ts';
import { sleep } from './real-time.ts';

/** Past this, what has not finished is taken to be endless, like a stream. The GPU is always waited for. */
const PATIENCE_MS = 15_000;

const GPU_PROMISES = {
  GPU: 'requestAdapter',
  GPUAdapter: 'requestDevice',
  GPUDevice: 'createRenderPipelineAsync createComputePipelineAsync popErrorScope',
  GPUQueue: 'onSubmittedWorkDone',
  GPUBuffer: 'mapAsync',
  GPUShaderModule: 'getCompilationInfo',
};

const OTHER_PROMISES = {
  Response: 'arrayBuffer blob bytes formData json text',
  Blob: 'arrayBuffer bytes text',
  HTMLImageElement: 'decode',
  OffscreenCanvas: 'convertToBlob',
  ImageDecoder: 'decode',
  FontFace: 'load',
  FontFaceSet: 'load',
  SubtleCrypto: 'digest',
  BaseAudioContext: 'decodeAudioData',
};

export class PendingWork {
  /** Goes up whenever the page starts something. */
  started = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor() {
    const wrapAll = (owner: object | undefined, names: string, wrapper: Wrapper): void =>
      names.split(' ').forEach((name) => wrapMethod(owner, name, wrapper));
    for (const [name, methods] of Object.entries(GPU_PROMISES)) wrapAll(prototypeOf(name), methods, this.inTurn());
    for (const [name, methods] of Object.entries(OTHER_PROMISES))
      wrapAll(prototypeOf(name), methods, this.inTurn(PATIENCE_MS));
    wrapAll(globalThis, 'fetch createImageBitmap', this.inTurn(PATIENCE_MS));
    wrapAll(WebAssembly, 'compile instantiate compileStreaming instantiateStreaming', this.inTurn(PATIENCE_MS));
    wrapAll(XMLHttpRequest.prototype, 'send', this.until('loadend', PATIENCE_MS));
    wrapAll(FileReader.prototype, 'readAsArrayBuffer readAsDataURL readAsText', this.until('loadend', PATIENCE_MS));
    if ('HTMLImageElement' in globalThis) this.watchImages();
  }

  /** When all that has been started so far is done. */
  async finished(): Promise<void> {
    await this.last;
  }

  add(work: Promise<unknown>, patience?: number): void {
    this.started++;
    const done = work.catch(() => {});
    this.last = Promise.all([this.last, patience === undefined ? done : Promise.race([done, sleep(patience)])]).then(
      () => {},
    );
  }

  /** For a method that gives a promise. */
  private inTurn(patience?: number): Wrapper {
    const enqueue = (work: Promise<unknown>): Promise<unknown> => {
      const turn = this.last.then(() => work);
      this.add(work, patience);
      return turn;
    };
    return (original) =>
      function (...args) {
        return enqueue(original.apply(this, args) as Promise<unknown>);
      };
  }

  /** For a method that is answered by one of `events`. */
  private until(events: string, patience: number): Wrapper {
    const add = (work: Promise<unknown>): void => this.add(work, patience);
    return (original) =>
      function (...args) {
        const target = this as EventTarget;
        const answered = new Promise((resolve) => {
          for (const event of events.split(' ')) target.addEventListener(event, resolve, { once: true });
        });
        const result = original.apply(this, args);
        // A lazy image may never be asked for.
        if ((target as Partial<HTMLImageElement>).loading !== 'lazy') add(answered);
        return result;
      };
  }

  private watchImages(): void {
    const source = { ...Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, 'src') };
    wrapMethod(source, 'set', this.until('load error', PATIENCE_MS));
    Object.defineProperty(HTMLImageElement.prototype, 'src', source);
  }
}
