/**
 * Wraps the methods of WebGPU's own classes, so that a program keeps its real objects and sees its real exceptions.
 * A call is reported after it has returned, and one that throws is not reported.
 */
import { whole } from './extents.ts';
import { prototypeOf, Snapshot } from './snapshot.ts';
import { wrapMethod, type Wrapper } from './wrap-method.ts';

export interface CallListener {
  /** One of the many calls inside a pass or a bundle. This must be quick. */
  command(method: string, self: object, args: unknown[]): void;
  /** Any other call, with its descriptors copied. The method `caught` has a validation error as its result. */
  call(method: string, self: object, result: unknown, args: unknown[]): void;
  /** Bytes for a buffer, which are valid only during this call. */
  writeBuffer(self: object, buffer: GPUBuffer, offset: number, bytes: Uint8Array): void;
}

let listeners: CallListener[] = [];
/** How to take each wrapper off again, by `Class.method`. */
const installed = new Map<string, () => boolean>();

/** Reports every call until the returned function is called. */
export function intercept(listener: CallListener): () => void {
  install();
  listeners = [...listeners, listener];
  return () => {
    listeners = listeners.filter((other) => other !== listener);
    if (listeners.length > 0) return;
    for (const [key, remove] of installed) if (remove()) installed.delete(key);
  };
}

/** Runs the recorder's own WebGPU calls, which must be synchronous, out of sight. */
export function unrecorded<T>(work: () => T): T {
  const paused = listeners;
  listeners = [];
  try {
    return work();
  } finally {
    listeners = paused;
  }
}

function report(method: string, self: object, result: unknown, args: unknown[]): void {
  for (const listener of listeners) listener.call(method, self, result, args);
}

/** For a command whose arguments are numbers, strings and WebGPU objects. */
const command: Wrapper = (original, name) =>
  function (...args) {
    const result = original.apply(this, args);
    for (let at = 0; at < listeners.length; at++) listeners[at].command(name, this, args);
    return result;
  };

/** Reports the dynamic offsets as a list, or as a number if there is one, which is usual and saves an allocation. */
const setBindGroup: Wrapper = (original, name) =>
  function (...args) {
    let offsets = args[2] as Iterable<number> | null | undefined;
    if (offsets && (offsets as Partial<Iterator<number>>).next) args[2] = (offsets = [...offsets]).values();
    const result = original.apply(this, args);
    if (offsets)
      args[2] = args.length > 3 ? copyOffsets(offsets, whole(args[3]), whole(args[4])) : copyOffsets(offsets, 0);
    for (let at = 0; at < listeners.length; at++) listeners[at].command(name, this, args);
    return result;
  };

const setImmediates: Wrapper = (original, name) =>
  function (...args) {
    const result = original.apply(this, args);
    report(name, this, undefined, [args[0], [...bytesOf(args[1], args[2], args[3])]]);
    return result;
  };

const described: Wrapper = (original, name) =>
  function (...args) {
    const snapshot = new Snapshot(args);
    const result = original.apply(this, snapshot.forward());
    report(name, this, result, snapshot.args);
    return result;
  };

/** For a call whose arguments the listener reads at once, or not at all. */
const verbatim: Wrapper = (original, name) =>
  function (...args) {
    const result = original.apply(this, args);
    report(name, this, result, args);
    return result;
  };

/** The program gets a derived promise, so that a rejection which it does not handle is still unhandled. */
const promised: Wrapper = (original, name) =>
  function (...args) {
    const snapshot = name === 'requestDevice' ? undefined : new Snapshot(args);
    return (original.apply(this, snapshot?.forward() ?? args) as Promise<unknown>).then(
      (result) => {
        report(name.replace(/Async$/, ''), this, result, snapshot?.args ?? []);
        return result;
      },
      (error: unknown) => {
        if ((error as Partial<GPUPipelineError> | null)?.reason === 'validation') report('caught', this, error, []);
        throw error;
      },
    );
  };

const popErrorScope: Wrapper = (original, name) =>
  function (...args) {
    const told = listeners;
    const popped = original.apply(this, args) as Promise<GPUError | null>;
    report(name, this, undefined, args);
    // The answer may come after the recording has stopped listening, if the program does not wait for it.
    return popped.then((error) => {
      if (error instanceof GPUValidationError) for (const listener of told) listener.call('caught', this, error, []);
      return error;
    });
  };

const writeBuffer: Wrapper = (original) =>
  function (...args) {
    const result = original.apply(this, args);
    const bytes = bytesOf(args[2], args[3], args[4]);
    for (const listener of listeners) listener.writeBuffer(this, args[0] as GPUBuffer, whole(args[1]), bytes);
    return result;
  };

/** For `writeTexture` and `copyExternalImageToTexture`, whose argument at `sourceAt` must not be copied. */
const textureUpload =
  (sourceAt: number): Wrapper =>
  (original, name) =>
    function (...args) {
      const withSource = (others: unknown[]): unknown[] => others.toSpliced(sourceAt, 0, args[sourceAt]);
      const snapshot = new Snapshot(args.toSpliced(sourceAt, 1));
      const result = original.apply(this, args.length > sourceAt ? withSource(snapshot.forward()) : args);
      report(name, this, undefined, withSource(snapshot.args));
      return result;
    };

const mappedRanges = new WeakMap<object, { offset: number; memory: ArrayBuffer }[]>();
const mappedForReading = new WeakSet<object>();

const mapAsync: Wrapper = (original) =>
  function (...args) {
    const result = original.apply(this, args);
    if (whole(args[0]) & GPUMapMode.READ) mappedForReading.add(this);
    return result;
  };

const getMappedRange: Wrapper = (original) =>
  function (...args) {
    const memory = original.apply(this, args) as ArrayBuffer;
    if (!mappedForReading.has(this)) {
      mappedRanges.set(this, [...(mappedRanges.get(this) ?? []), { offset: whole(args[0]), memory }]);
    }
    return memory;
  };

/** Reports first, because unmapping takes the memory away. */
const unmap: Wrapper = (original) =>
  function (...args) {
    for (const { offset, memory } of mappedRanges.get(this) ?? []) {
      if (memory.byteLength === 0) continue;
      for (const listener of listeners) listener.writeBuffer(this, this as GPUBuffer, offset, new Uint8Array(memory));
    }
    mappedRanges.delete(this);
    return original.apply(this, args);
  };

const all = (wrapper: Wrapper, names: string): [string, Wrapper][] => names.split(/\s+/).map((name) => [name, wrapper]);

const BINDING_COMMANDS = [
  ...all(command, 'setPipeline pushDebugGroup popDebugGroup'),
  ...Object.entries({ setBindGroup, setImmediates }),
];
const DRAW_COMMANDS = all(command, 'setVertexBuffer setIndexBuffer draw drawIndexed drawIndirect drawIndexedIndirect');

const WRAPPERS: Record<string, [string, Wrapper][]> = {
  GPUAdapter: all(promised, 'requestDevice'),
  GPUDevice: [
    ...all(described, 'createBuffer createTexture createSampler createQuerySet createShaderModule createBindGroup'),
    ...all(described, 'createBindGroupLayout createPipelineLayout createRenderPipeline createComputePipeline'),
    ...all(described, 'createCommandEncoder createRenderBundleEncoder importExternalTexture'),
    ...all(promised, 'createRenderPipelineAsync createComputePipelineAsync'),
    ...all(verbatim, 'pushErrorScope destroy'),
    ['popErrorScope', popErrorScope],
  ],
  GPUQueue: [
    ...Object.entries({ writeBuffer, writeTexture: textureUpload(1), copyExternalImageToTexture: textureUpload(0) }),
    ...all(described, 'submit'),
  ],
  GPUBuffer: Object.entries({ mapAsync, getMappedRange, unmap }),
  GPUTexture: all(described, 'createView'),
  GPURenderPipeline: all(verbatim, 'getBindGroupLayout'),
  GPUComputePipeline: all(verbatim, 'getBindGroupLayout'),
  GPUCanvasContext: all(verbatim, 'configure getCurrentTexture'),
  GPUCommandEncoder: [
    ...all(described, 'beginRenderPass beginComputePass finish'),
    ...all(described, 'copyBufferToTexture copyTextureToBuffer copyTextureToTexture'),
    ...all(command, 'copyBufferToBuffer clearBuffer resolveQuerySet pushDebugGroup popDebugGroup'),
  ],
  GPURenderPassEncoder: [
    ...BINDING_COMMANDS,
    ...DRAW_COMMANDS,
    ...all(command, 'setViewport setScissorRect setStencilReference multiDrawIndirect multiDrawIndexedIndirect'),
    ...all(described, 'setBlendConstant executeBundles'),
  ],
  GPURenderBundleEncoder: [...BINDING_COMMANDS, ...DRAW_COMMANDS, ...all(described, 'finish')],
  GPUComputePassEncoder: [...BINDING_COMMANDS, ...all(command, 'dispatchWorkgroups dispatchWorkgroupsIndirect')],
};

function install(): void {
  for (const [className, methods] of Object.entries(WRAPPERS)) {
    for (const [name, wrap] of methods) {
      const key = `${className}.${name}`;
      if (!installed.has(key)) installed.set(key, wrapMethod(prototypeOf(className), name, wrap));
    }
  }
}

/** The bytes that WebGPU takes from a buffer source. The offset and size count elements of a typed array, else bytes. */
export function bytesOf(source: unknown, offset?: unknown, size?: unknown): Uint8Array {
  const view = ArrayBuffer.isView(source) ? source : new Uint8Array(source as ArrayBuffer);
  const unit = (view as Uint8Array).BYTES_PER_ELEMENT ?? 1;
  const start = Math.min(whole(offset) * unit, view.byteLength);
  const length = Math.min(whole(size, Infinity) * unit, view.byteLength - start);
  return new Uint8Array(view.buffer, view.byteOffset + start, length);
}

function copyOffsets(offsets: Iterable<number>, start: number, length?: number): number | number[] {
  const list = offsets as number[];
  if ((length ?? list.length) === 1) return list[start];
  return Array.from(length === undefined ? offsets : list.slice(start, start + length));
}
