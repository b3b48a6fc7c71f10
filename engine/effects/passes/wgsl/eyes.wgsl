// #include "../../../shaders/wgsl/full-screen.wgsl"

struct Eyes {
  // Where each eye's view lies across its texture, as the u of its left edge and its width.
  left: vec2f,
  right: vec2f,
}

@group(0) @binding(0) var<uniform> eyes: Eyes;
@group(1) @binding(0) var leftImage: texture_2d<f32>;
@group(1) @binding(1) var rightImage: texture_2d<f32>;
@group(1) @binding(2) var sourceSampler: sampler;

fn eyeAt(image: texture_2d<f32>, span: vec2f, uv: vec2f) -> vec4f {
  // Half a texel is kept clear, or where both views share a texture the filter would mix them at the join.
  let margin = 0.5 / f32(textureDimensions(image).x);
  return textureSampleLevel(image, sourceSampler, vec2f(span.x + clamp(uv.x * span.y, margin, span.y - margin), uv.y), 0.0);
}

fn leftEye(uv: vec2f) -> vec4f {
  return eyeAt(leftImage, eyes.left, uv);
}

fn rightEye(uv: vec2f) -> vec4f {
  return eyeAt(rightImage, eyes.right, uv);
}
