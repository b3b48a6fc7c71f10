/** No flat projection can show 180°, so a dome's picture is drawn as the faces of a cube and then bent. */
import { mat4d } from 'wgpu-matrix';
import type { RenderContext } from '../../context/render-context.ts';
import type { Command } from '../../draw/commands.ts';
import type { RenderTarget } from '../../targets/render-target.ts';
import type { Texture } from '../../textures/texture.ts';
import type { Camera } from '../../view/camera.ts';
import { RADIANS_PER_DEGREE, type Vector3 } from '../../view/vectors.ts';
import { ScreenPass } from './screen-pass.ts';

export type DomeFace = 'front' | 'back' | 'left' | 'right' | 'up' | 'down';

/** In the viewer's view space. Each is what one sees on turning or tipping the head that way from the front. */
const FACES: Record<DomeFace, { ahead: Vector3; up: Vector3 }> = {
  front: { ahead: [0, 0, -1], up: [0, 1, 0] },
  back: { ahead: [0, 0, 1], up: [0, 1, 0] },
  left: { ahead: [-1, 0, 0], up: [0, 1, 0] },
  right: { ahead: [1, 0, 0], up: [0, 1, 0] },
  up: { ahead: [0, 1, 0], up: [0, 0, 1] },
  down: { ahead: [0, -1, 0], up: [0, 0, -1] },
};

export interface DomeOptions {
  /** Degrees across the circle. Default 180. */
  aperture?: number;
  /** Degrees by which the middle of the circle is above the viewer's line of sight. Default 0; 90 is the zenith. */
  tilt?: number;
}

/** Points `camera` at one face, from where `viewer` stands. Submit each face as a frame of its own, into a square target. */
export function aimAtDomeFace(camera: Camera, viewer: Camera, face: DomeFace, near: number, far: number): Camera {
  const turn = mat4d.lookAt([0, 0, 0], FACES[face].ahead, FACES[face].up);
  return camera.setView(mat4d.multiply(turn, viewer.view)).setPerspective(Math.PI / 2, 1, near, far);
}

/** Bends six faces into the fisheye circle that a planetarium projects. */
export class DomePass extends ScreenPass {
  /** A face that the dome never sees, such as the back, need not be drawn: give any texture for it. */
  constructor(
    context: RenderContext,
    faces: Readonly<Record<DomeFace, Texture>>,
    { aperture = 180, tilt = 0 }: DomeOptions = {},
  ) {
    super(context, 'dome-warp', faces);
    this.constants('dome')
      .set('aperture', aperture * RADIANS_PER_DEGREE)
      .set('tilt', tilt * RADIANS_PER_DEGREE);
  }

  override commands(target: RenderTarget): Command[] {
    this.constants('dome').set('aspect', target.aspect);
    return super.commands(target);
  }
}
