// #include "../../shaders/wgsl/border.wgsl"
// #include "../../shaders/wgsl/map-point.wgsl"
// #include "./constants.wgsl"

@group(1) @binding(8) var overlaySampler: sampler;

// Paints an image over part of the surface. It comes before shading, so it has the same day and dark as the ground.
fn withOverlay(albedo: vec4f, map: texture_2d<f32>, index: u32, at: MapPoint) -> vec4f {
  let placing = planet.overlayMatrices[index];
  let scale = vec2f(placing[0].x, placing[1].y);
  var uv = (placing * vec4f(at.uv, 0.0, 1.0)).xy;
  // One turn of longitude is `scale.x` widths of the overlay. The nearest turn lets it straddle the date line.
  uv.x -= scale.x * floor((uv.x - 0.5) / scale.x + 0.5);
  let size = textureDimensions(map);
  var texel = sampleMap(map, overlaySampler, MapPoint(uv, at.dx * scale, at.dy * scale));
  // The border keeps the texel's colour, or the edge would darken as it faded. A whole turn has no edge in u.
  let border = vec4f(texel.rgb, 0.0);
  texel = select(withBorder(texel, border, uv.x, size.x), texel, scale.x <= 1.0);
  texel = withBorder(texel, border, uv.y, size.y) * planet.overlayColors[index];
  return vec4f(mix(albedo.rgb, texel.rgb, texel.a), albedo.a);
}
