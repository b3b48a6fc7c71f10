/** What a canvas does with alpha after drawing. Its picture has straight alpha, whatever its texture held. */

/** Takes a colour as the texture stores it. A texture that is no canvas has no alpha mode. */
export function asShown(color: number[], alphaMode?: GPUCanvasAlphaMode): number[] {
  if (alphaMode !== 'premultiplied') return alphaMode === 'opaque' ? color.with(3, 255) : color;
  const alpha = color[3];
  return color.map((value, channel) =>
    channel === 3 ? alpha : alpha === 0 ? 0 : Math.min(Math.round((value * 255) / alpha), 255),
  );
}

/** The largest in any channel of two shown colours. It is weighed by alpha where dividing by alpha has magnified it. */
export function differenceOf(a: number[], b: number[], alphaMode?: GPUCanvasAlphaMode): number {
  const weight = alphaMode === 'premultiplied' ? Math.max(a[3], b[3]) / 255 : 1;
  return Math.max(
    ...a.map((value, channel) => Math.round(Math.abs(value - b[channel]) * (channel === 3 ? 1 : weight))),
  );
}
