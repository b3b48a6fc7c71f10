// #include "./shape.wgsl"

// Half the width of the shadow's soft edge, in radii. The Sun is a small disc from so far out.
const SHADOW_SOFTNESS = 0.008;

// The globe's shadow on the rings: does the ray towards the Sun pass within one radius of the centre?
fn globeShadow(position: vec3f) -> f32 {
  let start = toSphereSpace(position - planet.center);
  let sun = normalize(toSphereSpace(planet.sunDirection));
  // On the sunward side the ray only moves away, so its closest point is its start.
  let closest = start + sun * max(-dot(start, sun), 0.0);
  return smoothstep(1.0 - SHADOW_SOFTNESS, 1.0 + SHADOW_SOFTNESS, length(closest));
}
