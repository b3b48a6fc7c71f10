import { mat4d } from 'wgpu-matrix';
import { copyIfChanged, type Matrix4, type Vector3 } from './vectors.ts';

/** Scratch space for `place`, which may run for every body in every frame. */
const placement: Float64Array = mat4d.identity();

/**
 * Takes an object from model space to world space. It is kept in doubles: a float has seven digits, which at Saturn's
 * distance leaves steps of 100 km. Only after the camera's position has been subtracted do the numbers become floats.
 */
export class WorldTransform {
  /** Read only: write through `set` or `place`, so that the change is noticed. */
  readonly matrix: Float64Array = mat4d.identity();
  version = 0;
  /** World to model. It is worked out on first use after a change. */
  private readonly inverse: Float64Array = mat4d.identity();
  private inverseVersion = 0;

  /** Lighting is worked out in model space, which keeps angles only if the scale is the same along every axis. */
  set(matrix: Matrix4): this {
    if (copyIfChanged(this.matrix, matrix)) this.version++;
    return this;
  }

  /** Scales about the model's origin, and moves that to `position`, with no rotation. */
  place(position: Vector3, scale: number = 1): this {
    placement[0] = placement[5] = placement[10] = scale;
    for (let axis = 0; axis < 3; axis++) placement[12 + axis] = position[axis];
    return this.set(placement);
  }

  pointToModel(point: Vector3, result: Float64Array): Float64Array {
    return this.toModel(point, 1, result);
  }

  /** The result has unit length. */
  directionToModel(direction: Vector3, result: Float64Array): Float64Array {
    this.toModel(direction, 0, result);
    const length = Math.sqrt(result[0] ** 2 + result[1] ** 2 + result[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) result[axis] /= length;
    return result;
  }

  /** `w` is the fourth coordinate: 1 takes the translation along, and 0 leaves it out. */
  private toModel(vector: Vector3, w: number, result: Float64Array): Float64Array {
    const m = this.inverse;
    if (this.inverseVersion !== this.version) mat4d.inverse(this.matrix, m);
    this.inverseVersion = this.version;
    const x = vector[0],
      y = vector[1],
      z = vector[2];
    for (let row = 0; row < 3; row++) result[row] = m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row] * w;
    return result;
  }
}
