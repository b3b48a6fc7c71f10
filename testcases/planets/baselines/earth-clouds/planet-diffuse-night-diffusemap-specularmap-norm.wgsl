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

// ---- shaders/wgsl/map-point.wgsl
// A place on a map, with the step that one pixel makes from it in x and in y. The steps choose the mip level.
struct MapPoint {
  uv: vec2f,
  dx: vec2f,
  dy: vec2f,
}

// For coordinates that vary smoothly. The GPU shades 2x2 blocks, and takes differences between the neighbours.
fn mapPoint(uv: vec2f) -> MapPoint {
  return MapPoint(uv, dpdx(uv), dpdy(uv));
}

fn sampleMap(map: texture_2d<f32>, filters: sampler, at: MapPoint) -> vec4f {
  return textureSampleGrad(map, filters, at.uv, at.dx, at.dy);
}

// ---- planet/wgsl/pi.wgsl
const PI = 3.14159265;

// ---- planet/wgsl/globe-mapping.wgsl
// Maps are drawn in geodetic latitude, which is by definition the angle between the normal and the equator.
// +z is north, +x is longitude 0 and +y is 90 degrees east.
fn globeUv(up: vec3f) -> vec2f {
  // atan2(0, 0) has no defined value, and the nudge keeps the exact pole from asking for it.
  let longitude = atan2(up.y, up.x + 1e-12);
  let latitude = atan2(up.z, length(up.xy));
  return vec2f(0.5 + longitude / (2.0 * PI), 0.5 - latitude / PI);
}

// Coordinates are worked out for each fragment: interpolated ones would be sheared in the slivers round each pole.
// The steps do not come from uv, which leaps by 1 at the date line and races round the poles, and would select the
// blurriest mip level in both places. They come from the arc that a pixel covers, which is smooth everywhere.
fn globeMapPoint(up: vec3f) -> MapPoint {
  // The side of a square with the same area as the pixel's footprint, in radians.
  let arc = sqrt(length(cross(dpdx(up), dpdy(up))));
  return MapPoint(globeUv(up), vec2f(arc / (2.0 * PI), 0.0), vec2f(0.0, arc / PI));
}

// ---- planet/wgsl/map-sampler.wgsl
@group(1) @binding(0) var mapSampler: sampler;

// ---- planet/wgsl/diffuse-map.wgsl
// Of an sRGB format, so the sampler decodes it to linear values before it filters them.
@group(1) @binding(1) var diffuseMap: texture_2d<f32>;

// ---- planet/wgsl/globe-tangent.wgsl
// A globe needs no stored tangents: +u is always east. At a pole, where there is no east, the nudge picks one.
fn eastTangent(up: vec3f) -> vec4f {
  return vec4f(-up.y, up.x + 1e-6, 0.0, 1.0);
}

// ---- planet/wgsl/normal-map.wgsl
// Linear data. Red tilts the normal towards +u, green towards +v (down the image), and blue is straight out.
@group(1) @binding(3) var normalMap: texture_2d<f32>;

struct Relief {
  // Multiplies every slope. Maps of planets are exaggerated, as true hills could not be seen from space.
  scale: f32,
}

@group(0) @binding(4) var<uniform> relief: Relief;

// `tangent.xyz` points along +u. Its w is -1 where the map is mirrored, and 1 elsewhere.
fn bumpedNormal(up: vec3f, tangent: vec4f, at: MapPoint) -> vec3f {
  let tilt = sampleMap(normalMap, mapSampler, at).xyz * 2.0 - 1.0;
  // Interpolation leaves the tangent a little askew. One Gram-Schmidt step squares it to the normal again.
  let alongU = normalize(tangent.xyz - up * dot(up, tangent.xyz));
  let alongV = cross(alongU, up) * tangent.w;
  return normalize((tilt.x * alongU + tilt.y * alongV) * relief.scale + tilt.z * up);
}

// A slope may face the Sun and yet lie beyond the terminator, where the planet itself is in the way.
// The fade spans about one degree, which is how far a high peak sees past the horizon.
fn aboveHorizon(up: vec3f, toLight: vec3f) -> f32 {
  return saturate(1.0 + dot(up, toLight) * 50.0);
}

// ---- planet/wgsl/clouds.wgsl
// Linear data: black is a clear sky, and white the thickest cloud.
@group(1) @binding(5) var cloudMap: texture_2d<f32>;

// In radii: 64 km on Earth. Real cloud tops are a sixth of that, and their shadows would fall short of one pixel.
const CLOUD_HEIGHT = 0.01;
const CLOUD_ALBEDO = 0.95;
// Even thick cloud lets some of the day through, as a diffuse glow.
const CLOUD_SHADOW_DEPTH = 0.85;

// Cover where a ray from the ground crosses the layer. Towards the camera, that is the cloud which hides this spot;
// towards the Sun, the one which shades it. So the layer stands clear of the ground with no geometry of its own.
fn cloudCover(up: vec3f, direction: vec3f, at: MapPoint) -> f32 {
  // The positive root of |up + t direction| = 1 + height.
  let rise = max(dot(up, direction), 0.0);
  let reach = sqrt(rise * rise + CLOUD_HEIGHT * (2.0 + CLOUD_HEIGHT)) - rise;
  let thickness = sampleMap(cloudMap, mapSampler, MapPoint(globeUv(up + direction * reach), at.dx, at.dy)).r;
  // Thin haze hides next to nothing, and a deck is opaque well before the map reaches white.
  return smoothstep(0.1, 0.9, thickness);
}

fn cloudShadow(up: vec3f, at: MapPoint) -> f32 {
  return 1.0 - CLOUD_SHADOW_DEPTH * cloudCover(up, planet.sunDirection, at);
}

// Cloud tops are matt, and stay lit a little past the terminator on account of their height.
fn cloudColor(up: vec3f, sunlight: vec3f) -> vec3f {
  let exposure = saturate((dot(up, planet.sunDirection) + 0.04) / 1.04);
  return CLOUD_ALBEDO * (sunlight * exposure + planet.ambientColor);
}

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

// ---- planet/wgsl/ground-haze.wgsl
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

// ---- planet/wgsl/ambient.wgsl
// Light with no one direction. A surface tilted by an angle a sees (1 + cos a) / 2 of a glowing half-sky.
fn ambientLight(normal: vec3f) -> vec3f {
  return planet.ambientColor + planet.hemisphereColor * (0.5 + 0.5 * dot(normal, planet.hemisphereUp));
}

// ---- planet/wgsl/lambert.wgsl
// Lambert's cosine law, for a matt surface: a beam that arrives aslant is spread over more ground.
// The 1 / pi of the true reflectance is folded into the light's colour, so that white in full sun comes out as 1.
fn lambert(normal: vec3f, toLight: vec3f) -> f32 {
  return max(dot(normal, toLight), 0.0);
}

// ---- planet/wgsl/specular-map.wgsl
// White where the surface shines. Earth's is white on water, so the Sun glints on seas and never on land.
@group(1) @binding(2) var specularMap: texture_2d<f32>;

// ---- planet/wgsl/blinn-phong.wgsl
// Blinn (1977): a facet mirrors the light into the camera if it faces half-way between the two, and such facets grow
// rarer as that direction leaves the normal. At a low Sun this stretches the glint into a streak, as on a real sea.
fn blinnPhong(normal: vec3f, toLight: vec3f, toCamera: vec3f) -> f32 {
  let halfway = toLight + toCamera;
  // The floors cover a light straight behind the body, and keep `pow` from the logarithm of zero.
  let alignment = max(dot(normal, halfway) / max(length(halfway), 1e-6), 1e-6);
  return pow(alignment, planet.specularPower) * lambert(normal, toLight);
}

// ---- planet/wgsl/night-map.wgsl
@group(1) @binding(4) var nightMap: texture_2d<f32>;

// The map is mostly single bright texels, which a distant view averages away unless they are turned up.
const NIGHT_EXPOSURE = 4.0;

// Cities come on through dusk: from none with the Sun 3 degrees up, to all with it 6 degrees down, the end of civil
// twilight. The dot product is the sine of the Sun's altitude.
fn nightLights(up: vec3f, at: MapPoint) -> vec3f {
  let darkness = 1.0 - smoothstep(-0.105, 0.052, dot(up, planet.sunDirection));
  return sampleMap(nightMap, mapSampler, at).rgb * (darkness * NIGHT_EXPOSURE);
}

// ---- generated from the key
struct Vertex {
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
}

struct Fragment {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
}

@vertex
fn vertexMain(input: Vertex) -> Fragment {
  var output: Fragment;
  output.position = input.position;
  output.clip = planet.worldViewProjection * vec4f(output.position, 1.0);
  output.normal = input.normal;
  return output;
}

@fragment
fn fragmentMain(input: Fragment) -> @location(0) vec4f {
  let up = normalize(input.normal);
  let toCamera = directionToCamera(input.position);
  let at = globeMapPoint(up);
  var albedo = vec4f(planet.diffuseColor, planet.opacity);
  var texel = sampleMap(diffuseMap, mapSampler, at);
  albedo *= texel;
  let normal = bumpedNormal(up, eastTangent(up), at);
  var sunlight = planet.lightColors[0].rgb;
  let aboveAir = sunlight;
  let cloud = cloudColor(up, sunlight);
  sunlight *= cloudShadow(up, at);
  sunlight *= daylight(input.position);
  sunlight *= aboveHorizon(up, planet.sunDirection);
  var received = ambientLight(normal);
  received += sunlight * lambert(normal, planet.lightDirections[0].xyz);
  var color = albedo.rgb * received;
  let gloss = planet.specularColor * sampleMap(specularMap, mapSampler, at).r;
  color += sunlight * gloss * blinnPhong(normal, planet.lightDirections[0].xyz, toCamera);
  color += nightLights(up, at);
  color = mix(color, cloud, cloudCover(up, toCamera, at));
  color = throughAir(color, input.position, toCamera, aboveAir);
  let result = vec4f(color * albedo.a, albedo.a);
  return result;
}
