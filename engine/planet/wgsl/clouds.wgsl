// #include "./constants.wgsl"
// #include "./globe-mapping.wgsl"
// #include "./map-sampler.wgsl"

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
