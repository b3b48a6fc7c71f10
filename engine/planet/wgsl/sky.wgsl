// #include "./rayleigh.wgsl"

// The point at which a line of sight comes closest to the globe, and where most of its air therefore is.
fn lowestPoint(position: vec3f, toCamera: vec3f) -> vec3f {
  return position - toCamera * dot(position - planet.center, toCamera);
}

// Air against space. It is drawn on the far side of a shell round the globe, so the depth test leaves just the rays
// that miss the ground. The shell only has to cover enough pixels: the top of the air is found exactly, here.
// The result is premultiplied, as air adds its glow and dims what lies behind by different amounts.
fn skyColor(position: vec3f, toCamera: vec3f, sunlight: vec3f) -> vec4f {
  let direction = normalize(toSphereSpace(toCamera));
  let place = toSphereSpace(position - planet.center);
  let closest = place - direction * dot(place, direction);
  let top = planet.zeroRadius + planet.atmosphereHeight;
  let halfChord = sqrt(max(top * top - dot(closest, closest), 0.0));
  let haze = rayleighScatter(closest - direction * halfChord, direction, sunlight, 10);
  // Blending has one alpha for all three channels, so it gets their mean.
  return vec4f(haze.glow, 1.0 - dot(haze.transmittance, vec3f(1.0 / 3.0)));
}
