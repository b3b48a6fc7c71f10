// #include "../../shaders/wgsl/map-point.wgsl"
// #include "./pi.wgsl"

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
