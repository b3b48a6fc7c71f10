// #include "./full-screen.wgsl"
// #include "./srgb.wgsl"

@group(0) @binding(0) var frame: texture_2d<f32>;

// The frame has the target's size, so each pixel reads exactly its own texel and needs no sampler.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let color = textureLoad(frame, vec2i(point.pixel.xy), 0);
  return vec4f(encodeSrgb(color.rgb), color.a);
}
