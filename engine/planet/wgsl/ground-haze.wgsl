// #include "./rayleigh.wgsl"

// The mesh's flat faces sag below the true surface. Lifting the point back keeps their pattern out of the haze.
fn groundPoint(position: vec3f) -> vec3f {
  let place = toSphereSpace(position - planet.center);
  return place * max(planet.zeroRadius / length(place), 1.0);
}

// Half of what the air takes from the beam still goes on downwards, as the light of the sky. The square root halves
// the optical depth to allow for that.
fn daylight(position: vec3f) -> vec3f {
  return sqrt(sunTransmittance(groundPoint(position)));
}

// Aerial perspective: the ground as it looks through the air above it, paler and bluer towards the limb.
fn throughAir(color: vec3f, position: vec3f, toCamera: vec3f, sunlight: vec3f) -> vec3f {
  let haze = rayleighScatter(groundPoint(position), normalize(toSphereSpace(toCamera)), sunlight);
  return color * haze.transmittance + haze.glow;
}
