// #include "../../shaders/wgsl/border.wgsl"
// #include "../../shaders/wgsl/map-point.wgsl"
// #include "./constants.wgsl"
// #include "./ring-radii.wgsl"

@group(1) @binding(6) var ringShadowSampler: sampler;
// Grey is opacity.
@group(1) @binding(7) var ringShadowMap: texture_2d<f32>;

// The rings' shadow on the globe: follow the ray towards the Sun to the ring plane, and see how dense it is there.
fn ringShadow(position: vec3f) -> f32 {
  let sun = planet.sunDirection;
  // At an equinox the ray runs level with the plane, and the division needs something to hold on to.
  let reach = -position.z / select(sun.z, 1e-5, abs(sun.z) < 1e-5);
  let at = mapPoint(ringUv(position.xy + sun.xy * reach));
  let texel = sampleMap(ringShadowMap, ringShadowSampler, at);
  let opacity = withBorder(texel, BLACK_BORDER, at.uv.x, textureDimensions(ringShadowMap).x).r;
  // In the summer hemisphere the plane lies behind the ray's start.
  return select(1.0, ringTransmittance(opacity, sun), reach > 0.0);
}
