/** A page's picture is in sRGB, whatever the colour space of its canvas. */
import { clamp, dot } from './arithmetic.ts';
import { linearToSrgb, srgbToLinear } from './textures/srgb.ts';

/** Between the linear forms, by row. Both spaces have the same white and the same transfer function. */
const P3_TO_SRGB = [
  [1.22494, -0.22494, 0],
  [-0.04206, 1.04206, 0],
  [-0.01964, -0.07864, 1.09827],
];

/** Takes RGBA from 0 to 255, with straight alpha. What sRGB cannot show is clipped. */
export function inSrgb(color: number[], colorSpace?: PredefinedColorSpace): number[] {
  if (colorSpace !== 'display-p3') return color;
  const linear = srgbToLinear(color.slice(0, 3).map((value) => value / 255));
  const encoded = linearToSrgb(P3_TO_SRGB.map((row) => clamp(dot(row, linear), 0, 1)));
  return [...encoded.map((value) => Math.round(value * 255)), color[3]];
}
