struct Look {
  brightness: f32,
}

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) color: vec3f,
}

@group(0) @binding(0) var<uniform> look: Look;

@vertex
fn vertexMain(@location(0) position: vec2f, @location(1) color: vec3f) -> Corner {
  return Corner(vec4f(position, 0.0, 1.0), color);
}

@fragment
fn fragmentMain(corner: Corner) -> @location(0) vec4f {
  return vec4f(corner.color * look.brightness, 1.0);
}
