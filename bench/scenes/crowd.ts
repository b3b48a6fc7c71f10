/** The scene that both engines draw: 1,000 lit spheres of one mesh and one material, all moving in every frame. */
import type { Sample } from '../measure.ts';

export const BODY_COUNT = 1000;
export const PICTURE_SIZE = 128;
export const RADIUS = 0.4;
export const SEGMENTS = 8;
export const LENS = { degrees: 50, distance: 50, near: 1, far: 100 };

/** Encodes and submits one frame. */
export type DrawFrame = (frame: number) => void;

/** Writes in place: a copy for each body would cost both engines more than an instanced frame does. */
export function placeBody(index: number, frame: number, into: Record<number, number>, at = 0): void {
  into[at] = (index % 40) - 20 + (frame % 100) / 100;
  into[at + 1] = Math.floor(index / 40) - 12;
  into[at + 2] = 0;
}

const WARM_UP = 8;
const FRAMES = 16;

/** The mean time of a frame. With `untilDrawn` it includes the GPU's work; without, that is waited for off the clock. */
export async function timeFrames(device: GPUDevice, draw: DrawFrame, untilDrawn = false): Promise<Sample> {
  let total = 0;
  for (let frame = -WARM_UP; frame < FRAMES; frame++) {
    const started = performance.now();
    draw(frame + WARM_UP);
    const encoded = performance.now();
    await device.queue.onSubmittedWorkDone();
    if (frame >= 0) total += (untilDrawn ? performance.now() : encoded) - started;
  }
  return { milliseconds: total / FRAMES };
}

/** A frame that draws nothing would be very quick. */
export function checkDrawn(pixels: ArrayLike<number>, engine: string): void {
  const lit = Array.from(pixels).filter((value, index) => index % 4 === 0 && value > 0).length;
  if (lit < BODY_COUNT) throw new Error(`${engine} lit only ${lit} pixels.`);
}
