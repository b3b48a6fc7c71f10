// #include "../../../shaders/wgsl/full-screen.wgsl"

struct Dome {
  // In radians: across the whole circle, and the angle by which its middle is raised above straight ahead.
  aperture: f32,
  tilt: f32,
  // Width over height of the target.
  aspect: f32,
}

@group(0) @binding(0) var<uniform> dome: Dome;

// Six square views of 90 degrees, from one point. `aimAtDomeFace` says which way is up in each.
@group(1) @binding(0) var front: texture_2d<f32>;
@group(1) @binding(1) var back: texture_2d<f32>;
@group(1) @binding(2) var left: texture_2d<f32>;
@group(1) @binding(3) var right: texture_2d<f32>;
@group(1) @binding(4) var up: texture_2d<f32>;
@group(1) @binding(5) var down: texture_2d<f32>;
@group(1) @binding(6) var sourceSampler: sampler;

// The ray in the face's own terms: to its right, to its top, and into it. Dividing by the last is the perspective.
fn seen(face: texture_2d<f32>, rightward: f32, upward: f32, inward: f32) -> vec4f {
  return textureSampleLevel(face, sourceSampler, vec2f(rightward, -upward) / inward * 0.5 + 0.5, 0.0);
}

// A ray leaves the cube through the face of its largest component. It is in view space, where ahead is -z.
fn surroundings(ray: vec3f) -> vec4f {
  let size = abs(ray);
  if (size.z >= size.x && size.z >= size.y) {
    return select(seen(back, -ray.x, ray.y, size.z), seen(front, ray.x, ray.y, size.z), ray.z < 0.0);
  }
  if (size.x >= size.y) {
    return select(seen(right, ray.z, ray.y, size.x), seen(left, -ray.z, ray.y, size.x), ray.x < 0.0);
  }
  return select(seen(up, ray.x, ray.z, size.y), seen(down, ray.x, -ray.z, size.y), ray.y < 0.0);
}

// A planetarium's "dome master" is an equidistant fisheye: distance from the middle is in proportion to the angle.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let place = (point.uv * 2.0 - 1.0) * vec2f(dome.aspect, -1.0) / min(dome.aspect, 1.0);
  let radius = length(place);
  if (radius > 1.0) {
    return vec4f(0.0, 0.0, 0.0, 1.0);
  }
  let angle = radius * dome.aperture / 2.0;
  // The floor is for the very middle, which has no direction of its own.
  let ray = vec3f(place / max(radius, 1e-6) * sin(angle), -cos(angle));
  let turn = vec2f(cos(dome.tilt), sin(dome.tilt));
  return surroundings(vec3f(ray.x, ray.y * turn.x - ray.z * turn.y, ray.y * turn.y + ray.z * turn.x));
}
