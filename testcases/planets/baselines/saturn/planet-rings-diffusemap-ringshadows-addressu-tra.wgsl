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

// ---- planet/wgsl/ring-radii.wgsl
// The rings lie in the plane z = 0, round the origin. Their map is a strip, with the inner edge at its left.
struct RingRadii {
  inner: f32,
  outer: f32,
}

@group(0) @binding(2) var<uniform> rings: RingRadii;

fn ringUv(position: vec2f) -> vec2f {
  return vec2f((length(position) - rings.inner) / (rings.outer - rings.inner), 0.5);
}

// The share of a ray that crosses the sheet untouched. `opacity` is measured square on; at a slant the path is longer
// by 1 / sine, and by the Beer-Lambert law what gets through is raised to that power.
fn ringTransmittance(opacity: f32, direction: vec3f) -> f32 {
  return pow(max(1.0 - opacity, 1e-6), 1.0 / max(abs(direction.z), 1e-4));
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

// ---- planet/wgsl/map-sampler.wgsl
@group(1) @binding(0) var mapSampler: sampler;

// ---- planet/wgsl/diffuse-map.wgsl
// Of an sRGB format, so the sampler decodes it to linear values before it filters them.
@group(1) @binding(1) var diffuseMap: texture_2d<f32>;

// ---- shaders/wgsl/border.wgsl
const BLACK_BORDER = vec4f(0.0, 0.0, 0.0, 1.0);
const TRANSPARENT_BORDER = vec4f(0.0, 0.0, 0.0, 0.0);

// WebGPU has no border addressing, so the sampler clamps and this finishes the job, one axis at a time.
// A bilinear filter blends the last texel with the border across one texel's width, half and half at the very edge.
fn withBorder(texel: vec4f, border: vec4f, coordinate: f32, texelCount: u32) -> vec4f {
  let texelsInside = min(coordinate, 1.0 - coordinate) * f32(texelCount);
  return mix(border, texel, saturate(texelsInside + 0.5));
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

// ---- planet/wgsl/globe-shadow.wgsl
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

// ---- planet/wgsl/ring-particles.wgsl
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
  let at = mapPoint(ringUv(input.position.xy));
  var albedo = vec4f(planet.diffuseColor, planet.opacity);
  var texel = sampleMap(diffuseMap, mapSampler, at);
  texel = withBorder(texel, TRANSPARENT_BORDER, at.uv.x, textureDimensions(diffuseMap).x);
  albedo *= texel;
  var sunlight = planet.lightColors[0].rgb;
  sunlight *= globeShadow(input.position);
  var received = planet.ambientColor;
  received += sunlight * ringReflectance(albedo.a, planet.lightDirections[0].xyz, toCamera);
  var color = albedo.rgb * received;
  if (albedo.a < 0.002) { discard; }
  albedo.a = ringCoverage(albedo.a, toCamera);
  let result = vec4f(color * albedo.a, albedo.a);
  return result;
}
