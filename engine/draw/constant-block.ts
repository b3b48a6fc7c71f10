import { EngineError } from '../engine-error.ts';
import type { ConstantLayout } from '../shaders/reflect.ts';
import type { ConstantPage } from './constant-page.ts';

/**
 * One draw's constant buffer: a slice of a shared page, written by field name. The offsets come from the WGSL struct
 * itself. A frame is uploaded before any of its draws runs, so two draws that need different values need two blocks.
 *
 * WGSL packs a struct by these rules, in bytes. A 16-byte row is what Direct3D calls a register.
 *
 *     type      size  alignment
 *     f32         4       4      may share a row with what comes before it
 *     vec2f       8       8
 *     vec3f      12      16      leaves room for one scalar after it
 *     vec4f      16      16
 *     mat4x4f    64      16      four columns, a row each
 */
export class ConstantBlock {
  constructor(
    readonly layout: ConstantLayout,
    readonly page: ConstantPage,
    /** From the start of the page. It is the dynamic offset with which the block is bound. */
    readonly byteOffset: number,
  ) {}

  /**
   * Writes a scalar, a vector or a matrix. Matrices go column by column, and the columns of a 3×3 are padded to four.
   * @param index The element to start at, where the field is an array.
   */
  set(name: string, value: number | ArrayLike<number>, index: number = 0): this {
    const field = this.layout.fields.get(name);
    if (!field)
      throw new EngineError(`${this.layout.name} has no "${name}", only ${[...this.layout.fields.keys()].join(', ')}.`);
    const length = typeof value === 'number' ? 1 : value.length;
    // The neighbour in the page may belong to another draw, where an overrun would be very hard to trace.
    if (index < 0 || length * 4 > (field.count - index) * field.byteSize) {
      throw new EngineError(`${length} numbers do not fit in ${this.layout.name}.${name} at index ${index}.`);
    }
    const first = (this.byteOffset + field.byteOffset + index * field.byteSize) >> 2;
    const { page } = this;
    const words = field.scalar === 'f32' ? page.f32 : field.scalar === 'u32' ? page.u32 : page.i32;
    if (typeof value === 'number') words[first] = value;
    // Doubles are rounded to floats here, at the last moment. For so few numbers a loop is faster than `set`.
    else for (let i = 0; i < length; i++) words[first + i] = value[i];
    page.markDirty(first, length);
    return this;
  }
}
