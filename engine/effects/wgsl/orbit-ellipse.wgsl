// #include "../../simple/transforms.wgsl"
// #include "./kepler.wgsl"
// #include "./paint.wgsl"

struct Orbit {
  // Half-axes in model space. The major one points at the closest approach.
  majorAxis: vec3f,
  eccentricity: f32,
  minorAxis: vec3f,
  // Where the body is now, as an eccentric anomaly in radians.
  anomaly: f32,
  segments: f32,
  // How much of its opacity the line has lost one whole turn behind the body.
  fade: f32,
}

@group(0) @binding(2) var<uniform> orbit: Orbit;

struct OrbitPoint {
  @builtin(position) clip: vec4f,
  @location(0) opacity: f32,
}

// There is no vertex buffer. The strip starts at the body, so that the body lies on the line and not beside a chord.
// Even steps of eccentric anomaly are shortest at the two ends of the ellipse, where it bends most.
@vertex
fn vertexMain(@builtin(vertex_index) index: u32) -> OrbitPoint {
  let behind = f32(index) / orbit.segments;
  // WGSL promises an accurate sine only from -pi to pi.
  let anomaly = (fract(orbit.anomaly / TURN - behind + 0.5) - 0.5) * TURN;
  let position = pointOnOrbit(orbit.majorAxis, orbit.minorAxis, orbit.eccentricity, anomaly);
  return OrbitPoint(transforms.worldViewProjection * vec4f(position, 1.0), 1.0 - orbit.fade * behind);
}

@fragment
fn fragmentMain(point: OrbitPoint) -> @location(0) vec4f {
  return vec4f(paint.color.rgb, paint.color.a * point.opacity);
}
