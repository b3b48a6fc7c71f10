// #include "./sprite.wgsl"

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
