// #include "./eyes.wgsl"

// Each view fills half of the width. A 3D television stretches the halves out again.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let uv = vec2f(fract(point.uv.x * 2.0), point.uv.y);
  return select(rightEye(uv), leftEye(uv), point.uv.x < 0.5);
}
