// #include "./constants.wgsl"
// #include "./map-sampler.wgsl"

@group(1) @binding(4) var nightMap: texture_2d<f32>;

// The map is mostly single bright texels, which a distant view averages away unless they are turned up.
const NIGHT_EXPOSURE = 4.0;

// Cities come on through dusk: from none with the Sun 3 degrees up, to all with it 6 degrees down, the end of civil
// twilight. The dot product is the sine of the Sun's altitude.
fn nightLights(up: vec3f, at: MapPoint) -> vec3f {
  let darkness = 1.0 - smoothstep(-0.105, 0.052, dot(up, planet.sunDirection));
  return sampleMap(nightMap, mapSampler, at).rgb * (darkness * NIGHT_EXPOSURE);
}
