/** Floats with five bits of exponent and a bias of 15: f16, and the unsigned 11- and 10-bit ones. */

export function decodeSmallFloat(bits: number, fractionBits: number): number {
  const [exponent, fraction] = [(bits >> fractionBits) & 0x1f, (bits & ((1 << fractionBits) - 1)) / 2 ** fractionBits];
  if (exponent === 0x1f) return fraction === 0 ? Infinity : NaN;
  return exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
}

/** The bits of the float nearest to a magnitude. */
export function encodeSmallFloat(magnitude: number, fractionBits: number): number {
  const infinity = 0x1f << fractionBits;
  if (Number.isNaN(magnitude)) return infinity | 1;
  if (magnitude >= 2 ** 16) return infinity;
  const exponent = Math.max(-14, Math.floor(Math.log2(magnitude)));
  // The leading 1 of a normal number lands in the exponent's field, as does a carry from rounding.
  return ((exponent + 14) << fractionBits) + roundToEven(magnitude * 2 ** (fractionBits - exponent));
}

export function decodeHalf(bits: number): number {
  return (bits & 0x8000 ? -1 : 1) * decodeSmallFloat(bits, 10);
}

export function encodeHalf(value: number): number {
  return (value < 0 || Object.is(value, -0) ? 0x8000 : 0) | encodeSmallFloat(Math.abs(value), 10);
}

export function roundToHalf(value: number): number {
  return decodeHalf(encodeHalf(value));
}

export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
