// A globe needs no stored tangents: +u is always east. At a pole, where there is no east, the nudge picks one.
fn eastTangent(up: vec3f) -> vec4f {
  return vec4f(-up.y, up.x + 1e-6, 0.0, 1.0);
}
