// #include "./pi.wgsl"
// #include "./shape.wgsl"

// Rayleigh's theory of air, after Nishita and others (1993). Molecules scatter in proportion to 1 / wavelength^4, so
// blue leaves a beam six times as fast as red. What leaves one ray (extinction) is what lights up the others (glow).
// Points and directions here are in sphere space, measured from the globe's centre.

// Only one bounce is followed. This tint, set by eye, stands in for the later bounces, which
// favour blue, and for ozone, which takes out orange.
const SKY_TINT = vec3f(0.8, 1.3, 2.0);

// What a stretch of air does to the view through it: behind * transmittance + glow.
struct Haze {
  glow: vec3f,
  transmittance: vec3f,
}

// Relative to ground level. It falls by a factor of e with each scale height.
fn airDensity(radius: f32) -> f32 {
  return exp(min(planet.zeroRadius - radius, 0.0) * planet.inverseScaleHeight);
}

// The share of sunlight that reaches a point. Chapman's function gives the air along a slanting ray in closed form,
// which saves a loop within the loop. This is Schueler's approximation of it (GPU Pro 3, 2012).
fn sunTransmittance(place: vec3f) -> vec3f {
  let radius = length(place);
  let cosine = dot(place, planet.sunDirection) / radius;
  // How many times more air lies towards the horizon than towards the zenith.
  let horizon = sqrt(0.5 * PI * radius * planet.inverseScaleHeight);
  var column = airDensity(radius) * horizon / ((horizon - 1.0) * abs(cosine) + 1.0);
  if (cosine < 0.0) {
    // A ray that dips is the whole chord, less the part behind its start. Below ground the density soars, which is
    // all the shadow that the planet needs; the cap keeps it finite.
    let lowest = radius * sqrt(max(1.0 - cosine * cosine, 0.0));
    column = 2.0 * horizon * exp(min((planet.zeroRadius - lowest) * planet.inverseScaleHeight, 10.0)) - column;
  }
  return exp(-planet.rayleighCoefficients * column / planet.inverseScaleHeight);
}

// Distance along a ray to the top of the air, or to the camera if that comes first.
fn distanceThroughAir(start: vec3f, direction: vec3f) -> f32 {
  let top = planet.zeroRadius + planet.atmosphereHeight;
  let along = dot(start, direction);
  let toTop = sqrt(max(along * along + top * top - dot(start, start), 0.0)) - along;
  let toCamera = distance(toSphereSpace(planet.cameraPosition.xyz - planet.center), start);
  return select(toTop, min(toTop, toCamera), planet.cameraPosition.w > 0.0);
}

// Walks from the far end towards the camera. Each step dims what came before it and adds its own glow.
fn rayleighScatter(start: vec3f, direction: vec3f, sunlight: vec3f, steps: i32) -> Haze {
  let stride = distanceThroughAir(start, direction) / f32(steps);
  var glow = vec3f(0.0);
  var transmittance = vec3f(1.0);
  for (var i = 0; i < steps; i++) {
    let place = start + direction * ((f32(i) + 0.5) * stride);
    let through = exp(-planet.rayleighCoefficients * (airDensity(length(place)) * stride));
    glow = mix(sunTransmittance(place), glow, through);
    transmittance *= through;
  }
  // The phase function 3 (1 + cos^2) / 16 pi, times the pi that is folded into the light's colour.
  let cosine = dot(direction, planet.sunDirection);
  let phase = 0.1875 * (1.0 + cosine * cosine);
  return Haze(glow * sunlight * (phase * SKY_TINT), transmittance);
}
