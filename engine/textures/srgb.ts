/**
 * The transfer curve of IEC 61966-2-1, on values from 0 to 1. Files and screens hold sRGB, which spends its 256 steps
 * where the eye is keenest. Light adds up only in linear values, so all filtering, shading and blending use those.
 */
export function decodeSrgb(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}

export function encodeSrgb(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}
