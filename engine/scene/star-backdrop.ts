import type { RenderContext } from '../context/render-context.ts';
import { PointSprites, type Sprite } from '../simple/point-sprites.ts';
import { Camera } from '../view/camera.ts';
import type { DrawCommand } from '../draw/commands.ts';
import type { RenderTarget } from '../targets/render-target.ts';

const STAR_COUNT = 2500;

/** In radians. A planet is seen through a telescope's field, which would hold no stars, so they get a wide one. */
const FIELD_OF_VIEW = 0.9;

/**
 * Scenery, not a catalogue: the stars are scattered by a fixed seed. They turn with the view, which shows it moving.
 */
export class StarBackdrop {
  private readonly sprites: PointSprites;
  private readonly camera = new Camera();

  constructor(context: RenderContext) {
    this.sprites = new PointSprites(context, scatterStars(), 'stars');
  }

  update(sceneCamera: Camera, target: RenderTarget): DrawCommand {
    // Only the rotation of the view matters to points at infinity, and the near and far planes do not matter at all.
    this.camera.setView(sceneCamera.view).setPerspective(FIELD_OF_VIEW, target.aspect, 1, 2);
    return this.sprites.update(this.camera, target);
  }

  dispose(): void {
    this.sprites.dispose();
  }
}

function scatterStars(): Sprite[] {
  // Park and Miller's minimal generator. Every product is exact in a double, so all machines get the same sky.
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: STAR_COUNT }, (): Sprite => {
    // Evenly spread heights give evenly spread points, since slices of a sphere of equal height have equal area.
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    const fromAxis = Math.sqrt(1 - z * z);
    // As in the real sky, the faint far outnumber the bright.
    const [brightness, warmth] = [0.02 + 0.6 * random() ** 8, 0.25 * (2 * random() - 1)];
    return {
      position: [fromAxis * Math.cos(angle), fromAxis * Math.sin(angle), z],
      atInfinity: true,
      color: [brightness * (1 + warmth), brightness, brightness * (1 - warmth)],
      diameter: 2.4 + 1.5 * brightness,
    };
  });
}
