/** x, y and z. A tuple or a typed array will do. */
export type Vector3 = ArrayLike<number>;

/** 16 numbers, column by column as in WGSL, so the translation is in 12 to 14. Vectors multiply on the right. */
export type Matrix4 = ArrayLike<number>;

/** Linear, not sRGB: twice the number is twice the light. It may exceed 1. */
export type Rgb = readonly [red: number, green: number, blue: number];
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Copies `source` over `target`, and tells whether that changed it. Setting the same value again dirties nothing. */
export function copyIfChanged(target: Float64Array, source: ArrayLike<number>): boolean {
  let changed = false;
  for (let i = 0; i < target.length; i++) {
    changed ||= target[i] !== source[i];
    target[i] = source[i];
  }
  return changed;
}
