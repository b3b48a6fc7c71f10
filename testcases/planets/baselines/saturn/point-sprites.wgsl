// ---- simple/transforms.wgsl
// What every simple shader may rely on. The host fills it in, and only when something has moved.
struct Transforms {
  // Model space to clip space, in one step.
  worldViewProjection: mat4x4f,
  // Model space to view space, where the camera is at the origin and looks down -z.
  worldView: mat4x4f,
  projection: mat4x4f,
  // In pixels. Clip space is two units across, so one pixel is 2 / viewportSize.
  viewportSize: vec2f,
}

@group(0) @binding(0) var<uniform> transforms: Transforms;

// ---- simple/sprite.wgsl
struct SpritePoint {
  @builtin(position) clip: vec4f,
  @location(0) color: vec3f,
  // From -1 to 1 across the 
  @location(1) corner: vec2f,
}

// WebGPU's points are always one pixel wide, so each sprite is a strip of four vertices, spread out on the screen.
fn spriteCorner(position: vec4f, color: vec3f, diameter: f32, index: u32) -> SpritePoint {
  let corner = vec2f(f32(index % 2u), f32(index / 2u)) * 2.0 - 1.0;
  let center = transforms.worldViewProjection * position;
  // Times w, which the perspective divide takes out again: the size in pixels is the same at any distance.
  let offset = corner * diameter / transforms.viewportSize * center.w;
  // Infinity lies past the far plane and would be clipped, so it is drawn on that plane.
  let depth = select(center.z, center.w, position.w == 0.0);
  return SpritePoint(vec4f(center.xy + offset, depth, center.w), color, corner);
}

// (1 - r^2)^2 is close to a Gaussian, but reaches zero at the edge, so the square never shows.
@fragment
fn fragmentMain(point: SpritePoint) -> @location(0) vec4f {
  let falloff = saturate(1.0 - dot(point.corner, point.corner));
  return vec4f(point.color * falloff * falloff, 0.0);
}

// ---- simple/point-sprites.wgsl
// One for each instance.
struct Sprite {
  // With w = 0 this is a direction: a point at infinity, which turns with the camera but never comes nearer.
  @location(0) position: vec4f,
  @location(1) color: vec3f,
  @location(2) diameter: f32,
}

@vertex
fn vertexMain(sprite: Sprite, @builtin(vertex_index) index: u32) -> SpritePoint {
  return spriteCorner(sprite.position, sprite.color, sprite.diameter, index);
}
