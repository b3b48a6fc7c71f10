/** Measures of a pixel against the 3×3 block around it. A pixel is given by its index, row by row. */
import type { RgbaImage } from '../../platform/image.ts';

/** The largest change of any channel, alpha too. */
export function channelDistance(a: RgbaImage, b: RgbaImage, pixel: number): number {
  let distance = 0;
  for (let at = pixel * 4; at < pixel * 4 + 4; at++) distance = Math.max(distance, Math.abs(a.data[at] - b.data[at]));
  return distance;
}

/** The widest range of any channel in the block. */
export function contrastAround(image: RgbaImage, pixel: number): number {
  let contrast = 0;
  for (let channel = 0; channel < 4; channel++) {
    const [low, high] = rangeAround(image, pixel, channel);
    contrast = Math.max(contrast, high - low);
  }
  return contrast;
}

/** Whether the pixel of `image` could be a mix of the block in `other`, as it is when an edge moves by under a pixel. */
export function liesBetweenNeighbors(image: RgbaImage, other: RgbaImage, pixel: number, slack: number): boolean {
  for (let channel = 0; channel < 4; channel++) {
    const [low, high] = rangeAround(other, pixel, channel);
    const value = image.data[pixel * 4 + channel];
    if (value < low - slack || value > high + slack) return false;
  }
  return true;
}

function rangeAround({ width, height, data }: RgbaImage, pixel: number, channel: number): [low: number, high: number] {
  const centerX = pixel % width;
  const centerY = (pixel - centerX) / width;
  let low = 255;
  let high = 0;
  for (let y = Math.max(centerY - 1, 0); y <= Math.min(centerY + 1, height - 1); y++) {
    for (let x = Math.max(centerX - 1, 0); x <= Math.min(centerX + 1, width - 1); x++) {
      const value = data[(y * width + x) * 4 + channel];
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return [low, high];
}
