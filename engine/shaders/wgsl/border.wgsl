const BLACK_BORDER = vec4f(0.0, 0.0, 0.0, 1.0);
const TRANSPARENT_BORDER = vec4f(0.0, 0.0, 0.0, 0.0);

// WebGPU has no border addressing, so the sampler clamps and this finishes the job, one axis at a time.
// A bilinear filter blends the last texel with the border across one texel's width, half and half at the very edge.
fn withBorder(texel: vec4f, border: vec4f, coordinate: f32, texelCount: u32) -> vec4f {
  let texelsInside = min(coordinate, 1.0 - coordinate) * f32(texelCount);
  return mix(border, texel, saturate(texelsInside + 0.5));
}
