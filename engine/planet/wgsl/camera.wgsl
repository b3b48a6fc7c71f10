// #include "./constants.wgsl"

// One formula for both projections: w = 0 takes the position out of it, which leaves parallel rays.
fn directionToCamera(position: vec3f) -> vec3f {
  return normalize(planet.cameraPosition.xyz - position * planet.cameraPosition.w);
}
