// #include "./map-point.wgsl"

// WebGPU has no mirror-once addressing. It is a reflection about zero, after which the sampler clamps.
// `axes` is 1 for each axis that reflects, and 0 for the other.
fn mirrorOnce(at: MapPoint, axes: vec2f) -> MapPoint {
  return MapPoint(mix(at.uv, abs(at.uv), axes), at.dx, at.dy);
}
