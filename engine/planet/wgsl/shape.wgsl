// #include "./constants.wgsl"

struct GlobeShape {
  // 1 - polar radius / equatorial radius.
  flattening: f32,
}

@group(0) @binding(1) var<uniform> shape: GlobeShape;

// Stretches the polar axis until the ellipsoid is a sphere. Straight lines stay straight, so a ray that meets the one
// meets the other, and the simple formulas for spheres apply.
fn toSphereSpace(vector: vec3f) -> vec3f {
  return vec3f(vector.xy, vector.z / (1.0 - shape.flattening));
}
