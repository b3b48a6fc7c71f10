import { EngineError } from '../engine-error.ts';

/** Components in each attribute, by the name that it has in the shader, in the order in which they are interleaved. */
export type AttributeSizes = Readonly<Record<string, 1 | 2 | 3 | 4>>;

export interface VertexAttribute {
  readonly name: string;
  readonly format: GPUVertexFormat;
  readonly byteOffset: number;
}

/**
 * Interleaved floats. Attributes that a shader has no input for are skipped, so one buffer serves many shaders.
 *
 * With `{ position: 3, uv: 2 }`, the data runs x y z u v, x y z u v, and so on. All that one vertex needs then lies
 * side by side, and comes in with one fetch from memory.
 */
export class VertexBuffer {
  readonly gpuBuffer: GPUBuffer;
  readonly attributes: VertexAttribute[] = [];
  /** From the start of one record to the start of the next. */
  readonly byteStride: number = 0;
  /** Vertices, or instances. */
  readonly count: number;

  /** With `stepMode` of `instance`, each record belongs to one whole copy of the geometry. */
  constructor(
    private readonly device: GPUDevice,
    label: string,
    sizes: AttributeSizes,
    data: ArrayLike<number>,
    readonly stepMode: GPUVertexStepMode = 'vertex',
  ) {
    for (const [name, size] of Object.entries(sizes)) {
      this.attributes.push({ name, format: size === 1 ? 'float32' : `float32x${size}`, byteOffset: this.byteStride });
      this.byteStride += size * 4;
    }
    this.count = (data.length * 4) / this.byteStride;
    if (!Number.isInteger(this.count)) {
      throw new EngineError(`"${label}" has ${data.length} numbers, which is no multiple of ${this.byteStride / 4}.`);
    }
    const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST;
    this.gpuBuffer = device.createBuffer({ label, size: data.length * 4, usage });
    this.write(data);
  }

  /** Replaces records from `first` on. The queue copies the data at once, so the array may be reused. */
  write(data: ArrayLike<number>, first: number = 0): void {
    const floats = (data instanceof Float32Array ? data : Float32Array.from(data)) as Float32Array<ArrayBuffer>;
    this.device.queue.writeBuffer(this.gpuBuffer, first * this.byteStride, floats);
  }

  dispose(): void {
    this.gpuBuffer.destroy();
  }
}

/** Lets triangles share vertices, so that the vertex stage runs about once for every two of them, not six times. */
export class IndexBuffer {
  readonly gpuBuffer: GPUBuffer;
  /** The narrower one where it will do, which halves the memory that is read. */
  readonly format: GPUIndexFormat;
  readonly count: number;
  /** A copy for the CPU, which cannot read an index buffer back. A wireframe finds its edges here. */
  readonly indices: ArrayLike<number>;

  constructor(device: GPUDevice, label: string, indices: ArrayLike<number>) {
    const wide = Uint32Array.from(indices);
    // In a strip the largest value of the format means "start anew", so 0xffff itself needs 32 bits.
    this.format = wide.some((index) => index >= 0xffff) ? 'uint32' : 'uint16';
    this.count = wide.length;
    // Writes come in multiples of four bytes, so an odd number of short indices gets a spare one.
    const data = this.format === 'uint32' ? wide : new Uint16Array(this.count + (this.count % 2));
    data.set(wide);
    this.indices = data.subarray(0, this.count);
    const usage = GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST;
    this.gpuBuffer = device.createBuffer({ label, size: data.byteLength, usage });
    device.queue.writeBuffer(this.gpuBuffer, 0, data);
  }

  dispose(): void {
    this.gpuBuffer.destroy();
  }
}
