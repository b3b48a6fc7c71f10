// #include "./ring-radii.wgsl"

// How much of the background the rings hide. The floor is for the division below.
fn ringCoverage(opacity: f32, toCamera: vec3f) -> f32 {
  return max(1.0 - ringTransmittance(opacity, toCamera), 1e-4);
}

// Light that bounces once in a thin sheet of particles (Chandrasekhar, Radiative Transfer, 1950), for each unit of
// coverage. It is scaled so that a dense ring, seen from the Sun, shows the colour of its map.
fn ringReflectance(opacity: f32, toLight: vec3f, toCamera: vec3f) -> f32 {
  let lightSine = max(abs(toLight.z), 1e-4);
  let viewSine = max(abs(toCamera.z), 1e-4);
  let lightThrough = ringTransmittance(opacity, toLight);
  let viewThrough = ringTransmittance(opacity, toCamera);
  // On the sunlit face, the denser the brighter.
  var bounced = (1.0 - lightThrough * viewThrough) / (lightSine + viewSine);
  if (toLight.z * toCamera.z < 0.0) {
    // From the other face the densest parts are dark, as no light gets through them. At equal angles the quotient is
    // 0 / 0, and its limit takes over.
    let gap = lightSine - viewSine;
    let limit = -log(max(lightThrough, 1e-30)) * lightThrough / lightSine;
    bounced = select((lightThrough - viewThrough) / gap, limit, abs(gap) < 1e-3);
  }
  // Meteoroid dust soils a sparse ring soonest, so its particles are the darker ones.
  let cleanness = 0.1 + 0.9 * opacity;
  return 2.0 * lightSine * bounced * cleanness / ringCoverage(opacity, toCamera);
}
