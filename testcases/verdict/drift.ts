import type { RgbaImage } from '../../platform/image.ts';

/** A window is two cells a side and moves by one, so that no area hides by straddling two windows. */
const CELL_PIXELS = 16;

/**
 * The largest mean shift of one channel in any window, of 255, to two decimals. Shifts keep their sign: rounding noise
 * cancels, and a change of tint or brightness adds up. Only pixels set in `counted` contribute.
 */
export function measureDrift(expected: RgbaImage, actual: RgbaImage, counted: Uint8Array): number {
  const { width, height } = expected;
  const [columns, rows] = [Math.ceil(width / CELL_PIXELS), Math.ceil(height / CELL_PIXELS)];
  const shifts = new Int32Array(columns * rows * 4);
  counted.forEach((isCounted, pixel) => {
    if (!isCounted) return;
    const cell = Math.floor(pixel / width / CELL_PIXELS) * columns + Math.floor((pixel % width) / CELL_PIXELS);
    for (let channel = 0; channel < 4; channel++) {
      shifts[cell * 4 + channel] += actual.data[pixel * 4 + channel] - expected.data[pixel * 4 + channel];
    }
  });

  const shiftAt = (column: number, row: number, channel: number): number =>
    column < columns && row < rows ? shifts[(row * columns + column) * 4 + channel] : 0;
  let drift = 0;
  for (let row = 0; row < Math.max(rows - 1, 1); row++) {
    for (let column = 0; column < Math.max(columns - 1, 1); column++) {
      const area =
        Math.min(2 * CELL_PIXELS, width - column * CELL_PIXELS) * Math.min(2 * CELL_PIXELS, height - row * CELL_PIXELS);
      for (let channel = 0; channel < 4; channel++) {
        const upper = shiftAt(column, row, channel) + shiftAt(column + 1, row, channel);
        const lower = shiftAt(column, row + 1, channel) + shiftAt(column + 1, row + 1, channel);
        drift = Math.max(drift, Math.abs(upper + lower) / area);
      }
    }
  }
  return Math.round(drift * 100) / 100;
}
