// #include "../../simple/transforms.wgsl"

struct DirectionPoint {
  @builtin(position) clip: vec4f,
  // In model space, so a colour stays on its place as the camera moves.
  @location(0) direction: vec3f,
}

// x, y and z become red, green and blue, with -1 at black and 1 at full strength, as in a normal map.
@fragment
fn fragmentMain(point: DirectionPoint) -> @location(0) vec4f {
  // Between two unit vectors, the interpolated one is shorter.
  return vec4f(normalize(point.direction) * 0.5 + 0.5, 1.0);
}
