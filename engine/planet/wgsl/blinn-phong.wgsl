// #include "./constants.wgsl"
// #include "./lambert.wgsl"

// Blinn (1977): a facet mirrors the light into the camera if it faces half-way between the two, and such facets grow
// rarer as that direction leaves the normal. At a low Sun this stretches the glint into a streak, as on a real sea.
fn blinnPhong(normal: vec3f, toLight: vec3f, toCamera: vec3f) -> f32 {
  let halfway = toLight + toCamera;
  // The floors cover a light straight behind the body, and keep `pow` from the logarithm of zero.
  let alignment = max(dot(normal, halfway) / max(length(halfway), 1e-6), 1e-6);
  return pow(alignment, planet.specularPower) * lambert(normal, toLight);
}
