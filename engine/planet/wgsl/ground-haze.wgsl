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
// Five steps are enough, as the ray only climbs.
fn throughAir(color: vec3f, position: vec3f, toCamera: vec3f, sunlight: vec3f) -> vec3f {
  let haze = rayleighScatter(groundPoint(position), normalize(toSphereSpace(toCamera)), sunlight, 5);
  // The maps were photographed through air, and hold some haze already. Most is taken off again where the ray is
  // steep, and none at the limb, where the ground has to meet the sky.
  let slant = 1.0 - saturate(dot(normalize(position - planet.center), toCamera));
  return color * haze.transmittance + haze.glow * mix(0.3, 1.0, slant * slant);
}
