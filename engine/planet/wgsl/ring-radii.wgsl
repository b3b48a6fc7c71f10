// The rings lie in the plane z = 0, round the origin. Their map is a strip, with the inner edge at its left.
struct RingRadii {
  inner: f32,
  outer: f32,
}

@group(0) @binding(2) var<uniform> rings: RingRadii;

fn ringUv(position: vec2f) -> vec2f {
  return vec2f((length(position) - rings.inner) / (rings.outer - rings.inner), 0.5);
}

// The share of a ray that crosses the sheet untouched. `opacity` is measured square on; at a slant the path is longer
// by 1 / sine, and by the Beer-Lambert law what gets through is raised to that power.
fn ringTransmittance(opacity: f32, direction: vec3f) -> f32 {
  return pow(max(1.0 - opacity, 1e-6), 1.0 / max(abs(direction.z), 1e-4));
}
