// The Lommel-Seeliger law, for dark dust in which light bounces only once: cos i / (cos i + cos e), where i and e are
// the angles of the light and of the viewer from the normal. It is why a full Moon looks like a flat disc, as bright
// at its edge as in the middle. The 2 makes it agree with a matt surface that is lit and seen from straight above.
fn lommelSeeliger(normal: vec3f, toLight: vec3f, toCamera: vec3f) -> f32 {
  let incidence = max(dot(normal, toLight), 0.0);
  // The floor avoids 0 / 0 where the terminator meets the limb.
  let emission = max(dot(normal, toCamera), 0.01);
  return 2.0 * incidence / (incidence + emission);
}
