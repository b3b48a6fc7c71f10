// #include "./constants.wgsl"
// #include "./lambert.wgsl"

// Phong (1975): brightest where the camera lies along the mirrored ray. The cosine term fades the highlight out at the
// terminator, and the floor keeps `pow` from the logarithm of zero.
fn phong(normal: vec3f, toLight: vec3f, toCamera: vec3f) -> f32 {
  let alignment = max(dot(reflect(-toLight, normal), toCamera), 1e-6);
  return pow(alignment, planet.specularPower) * lambert(normal, toLight);
}
