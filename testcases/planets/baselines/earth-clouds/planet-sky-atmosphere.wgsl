// ---- planet/wgsl/constants.wgsl
// The only definition of these constants: the host finds each offset by reading this struct.
// Unless a comment says otherwise, everything is in model space, where a globe's equatorial radius is 1.
struct PlanetConstants {
  // c0 to c3. Model space to clip space.
  worldViewProjection: mat4x4f,
  // c4 to c7. Model space to view space.
  worldView: mat4x4f,
  // c8. From 0, invisible, to 1.
  opacity: f32,
  // c9. A unit vector. A vec3f is aligned to 16 bytes, so it starts a register by itself.
  sunDirection: vec3f,
  // c10. With w = 0 it is the direction of an orthographic camera, which has no position.
  cameraPosition: vec4f,
  // c11. Extinction of red, green and blue at ground level, for each unit of distance.
  rayleighCoefficients: vec3f,
  // c12 to c14. A lone f32 would slip into the gap after its neighbour; @align gives each its own register.
  @align(16) atmosphereHeight: f32,
  @align(16) zeroRadius: f32,
  @align(16) inverseScaleHeight: f32,
  // c15. The middle of the globe, for a mesh whose own origin lies elsewhere.
  center: vec3f,
  // c16 to c31. Four registers each: three planes, then a colour and a radius.
  eclipseShadows: array<mat4x4f, 4>,
  // c32 to c47. Each takes the surface's map coordinates to an overlay's own.
  overlayMatrices: array<mat4x4f, 4>,
  // c48 to c55. Elements of a uniform array are 16 bytes apart, so w is spare. The Sun comes first.
  lightDirections: array<vec4f, 4>,
  lightColors: array<vec4f, 4>,
  // c56 to c60. Colours are linear.
  ambientColor: vec3f,
  diffuseColor: vec3f,
  hemisphereColor: vec3f,
  hemisphereUp: vec3f,
  specularColor: vec3f,
  // c61. The greater, the tighter.
  @align(16) specularPower: f32,
  // c62 to c65. A tint, and an opacity in w.
  overlayColors: array<vec4f, 4>,
}

@group(0) @binding(0) var<uniform> planet: PlanetConstants;

// ---- planet/wgsl/camera.wgsl
// One formula for both projections: w = 0 takes the position out of it, which leaves parallel rays.
fn directionToCamera(position: vec3f) -> vec3f {
  return normalize(planet.cameraPosition.xyz - position * planet.cameraPosition.w);
}

// ---- planet/wgsl/pi.wgsl
const PI = 3.14159265;

// ---- planet/wgsl/shape.wgsl
struct GlobeShape {
  // 1 - polar radius / equatorial radius.
  flattening: f32,
}

@group(0) @binding(1) var<uniform> shape: GlobeShape;

// Stretches the polar axis until the ellipsoid is a sphere. Straight lines stay straight, so a ray that meets the one
// meets the other, and the simple formulas for spheres apply.
fn toSphereSpace(vector: vec3f) -> vec3f {
  return vec3f(vector.xy, vector.z / (1.0 - shape.flattening));
}

// ---- planet/wgsl/rayleigh.wgsl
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

// ---- planet/wgsl/sky.wgsl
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

// ---- generated from the key
struct Vertex {
  @location(0) position: vec3f,
}

struct Fragment {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
}

@vertex
fn vertexMain(input: Vertex) -> Fragment {
  var output: Fragment;
  output.position = input.position;
  output.clip = planet.worldViewProjection * vec4f(output.position, 1.0);
  return output;
}

@fragment
fn fragmentMain(input: Fragment) -> @location(0) vec4f {
  let toCamera = directionToCamera(input.position);
  var sunlight = planet.lightColors[0].rgb;
  let result = skyColor(input.position, toCamera, sunlight) * planet.opacity;
  return result;
}
