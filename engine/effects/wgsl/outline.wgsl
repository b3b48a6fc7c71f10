// #include "../../simple/transforms.wgsl"
// #include "./paint.wgsl"

struct Outline {
  // In pixels.
  width: f32,
  // Copies in the ring.
  copies: f32,
}

@group(0) @binding(2) var<uniform> outline: Outline;

// Instance 0 stays where it is, and the others are shifted on the screen, evenly round a circle. Together they cover
// the shape grown by `width`. Pushing vertices along their normals would fail for flat shapes such as rings.
@vertex
fn vertexMain(@location(0) position: vec3f, @builtin(instance_index) copy: u32) -> @builtin(position) vec4f {
  let clip = transforms.worldViewProjection * vec4f(position, 1.0);
  let angle = radians(360.0 * f32(copy) / outline.copies - 180.0);
  let pixels = vec2f(cos(angle), sin(angle)) * outline.width * f32(copy > 0u);
  return vec4f(clip.xy + pixels * 2.0 / transforms.viewportSize * clip.w, clip.zw);
}

@fragment
fn fragmentMain() -> @location(0) vec4f {
  return paint.color;
}
