/** The sRGB transfer function (IEC 61966-2-1). Alpha is always linear. */

export function srgbToLinear(rgba: readonly number[]): number[] {
  return rgba.map((value, at) =>
    at === 3 ? value : value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  );
}

export function linearToSrgb(rgba: readonly number[]): number[] {
  return rgba.map((value, at) =>
    at === 3 ? value : value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055,
  );
}
