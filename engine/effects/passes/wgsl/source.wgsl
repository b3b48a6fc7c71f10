// #include "../../../shaders/wgsl/full-screen.wgsl"

// The picture that an earlier pass drew. Whatever its format, it is read as linear light.
@group(1) @binding(0) var source: texture_2d<f32>;
@group(1) @binding(1) var sourceSampler: sampler;

// A render target has one level. Naming it also lets this be called inside a branch, where derivatives are undefined.
fn sourceAt(uv: vec2f) -> vec4f {
  return textureSampleLevel(source, sourceSampler, uv, 0.0);
}
