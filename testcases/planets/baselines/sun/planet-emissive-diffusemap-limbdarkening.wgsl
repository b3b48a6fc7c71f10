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

// ---- planet/wgsl/limb-darkening.wgsl
// A star has no surface, only gas that glows. Towards the edge of the disc the line of sight goes in at a slant, and
// stops in higher, cooler layers. Eddington's approximation gives (2 + 3 cos e) / 5 of the middle's brightness.
fn limbDarkening(up: vec3f, toCamera: vec3f) -> f32 {
  return 0.4 + 0.6 * saturate(dot(up, toCamera));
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
  var color = albedo.rgb;
  color *= limbDarkening(up, toCamera);
  let result = vec4f(color * albedo.a, albedo.a);
  return result;
}
