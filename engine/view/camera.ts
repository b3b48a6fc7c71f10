import { mat4d } from 'wgpu-matrix';
import { EngineError } from '../engine-error.ts';
import { copyIfChanged, type Matrix4, type Vector3 } from './vectors.ts';

/** Two eyes, either side of the camera's position, in world units. */
export interface Stereo {
  readonly eyeSeparation: number;
  /** The distance at which both eyes see the same thing, and which therefore seems to lie in the screen. */
  readonly convergence: number;
}

/**
 * The view and projection matrices. View space is right-handed: x to the right, y up, and the camera looking down −z.
 * Clip space is WebGPU's, with depth from 0 to 1. A new camera passes world coordinates through unchanged.
 *
 *     model --world--> world --view--> view --projection--> clip --divide by w--> device --viewport--> pixels
 */
export class Camera {
  /** All three are read only: write through the methods, so that the change is noticed. */
  readonly view: Float64Array = mat4d.identity();
  readonly projection: Float64Array = mat4d.identity();
  readonly position: Float64Array = new Float64Array(3);
  /** The view's +z axis in world space: from the scene towards the camera. */
  readonly backward: Float64Array = Float64Array.of(0, 0, 1);
  stereo: Stereo | undefined;
  /** Goes up with every real change, so that a draw can tell whether its constants are still good. */
  version = 0;
  private readonly scratch: Float64Array = mat4d.identity();

  /** Without perspective, w does not depend on z, and every ray from the camera is parallel to `backward`. */
  get isOrthographic(): boolean {
    return this.projection[11] === 0;
  }

  /** `up` need not be square to the line of sight, but must not lie along it. */
  lookAt(eye: Vector3, target: Vector3, up: Vector3): this {
    const view = mat4d.lookAt(eye, target, up, this.scratch);
    if (!(Math.hypot(view[0], view[4], view[8]) > 0.5)) {
      throw new EngineError('The camera has no orientation: it stands on its target, or looks straight along "up".');
    }
    return this.setView(view);
  }

  /**
   * Depth then varies as 1 / distance, which crowds its precision against the near plane. Pushing `near` out helps far
   * more than pulling `far` in.
   * @param fieldOfView From the bottom of the picture to its top, in radians.
   */
  setPerspective(fieldOfView: number, aspect: number, near: number, far: number): this {
    return this.setProjection(mat4d.perspective(fieldOfView, aspect, near, far, this.scratch));
  }

  /** @param height How much of the world fits between the bottom of the picture and its top. */
  setOrthographic(height: number, aspect: number, near: number, far: number): this {
    const [right, top] = [(height * aspect) / 2, height / 2];
    return this.setProjection(mat4d.ortho(-right, right, -top, top, near, far, this.scratch));
  }

  /** For a matrix from elsewhere, such as a headset's. It must take world space to view space. */
  setView(view: Matrix4): this {
    if (!copyIfChanged(this.view, view)) return this;
    // The inverse takes view space back to the world, so its columns are the camera's axes and then its position.
    const inverse = mat4d.inverse(this.view, this.scratch);
    for (let axis = 0; axis < 3; axis++) {
      this.backward[axis] = inverse[8 + axis];
      this.position[axis] = inverse[12 + axis];
    }
    this.version++;
    return this;
  }

  setProjection(projection: Matrix4): this {
    if (copyIfChanged(this.projection, projection)) this.version++;
    return this;
  }

  /** Planets then draw the left eye's view in the left half of the target, and the right eye's in the right. */
  setStereo(stereo: Stereo | undefined): this {
    if (stereo?.eyeSeparation !== this.stereo?.eyeSeparation || stereo?.convergence !== this.stereo?.convergence) {
      this.stereo = stereo;
      this.version++;
    }
    return this;
  }
}
