// Lambert's cosine law, for a matt surface: a beam that arrives aslant is spread over more ground.
// The 1 / pi of the true reflectance is folded into the light's colour, so that white in full sun comes out as 1.
fn lambert(normal: vec3f, toLight: vec3f) -> f32 {
  return max(dot(normal, toLight), 0.0);
}
