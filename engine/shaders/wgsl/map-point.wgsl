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
