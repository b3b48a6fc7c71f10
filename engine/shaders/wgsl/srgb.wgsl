// The transfer curve of IEC 61966-2-1. Textures and targets of an -srgb format apply it in hardware, so only a
// shader that writes to some other format has to.
fn encodeSrgb(linear: vec3f) -> vec3f {
  // The straight toe avoids the infinite slope that a pure power has at zero.
  let curve = 1.055 * pow(max(linear, vec3f(0.0)), vec3f(1.0 / 2.4)) - 0.055;
  return select(curve, linear * 12.92, linear <= vec3f(0.0031308));
}
