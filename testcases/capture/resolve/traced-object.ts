/** A WebGPU object, known by the call that made it. Descriptors hold these in place of the real objects. */
export class TracedObject {
  label = '';

  constructor(
    readonly method: string,
    readonly parent: TracedObject | undefined,
    readonly args: unknown[],
  ) {}

  descriptor<T>(): T {
    return (this.args[0] ?? {}) as T;
  }

  get isBuffer(): boolean {
    return this.method === 'createBuffer' || this.method === 'adoptBuffer';
  }

  get isTexture(): boolean {
    return this.method === 'createTexture' || this.method === 'adoptTexture' || this.method === 'getCurrentTexture';
  }
}

/** The object that stands where a descriptor's type names a WebGPU object. */
export function traced(value: unknown): TracedObject {
  if (value instanceof TracedObject) return value;
  throw new TypeError('an argument is not a WebGPU object');
}
