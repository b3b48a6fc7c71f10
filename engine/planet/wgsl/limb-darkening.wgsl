// A star has no surface, only gas that glows. Towards the edge of the disc the line of sight goes in at a slant, and
// stops in higher, cooler layers. Eddington's approximation gives (2 + 3 cos e) / 5 of the middle's brightness.
fn limbDarkening(up: vec3f, toCamera: vec3f) -> f32 {
  return 0.4 + 0.6 * saturate(dot(up, toCamera));
}
