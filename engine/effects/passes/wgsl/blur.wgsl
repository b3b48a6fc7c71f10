// #include "./source.wgsl"

struct Blur {
  // One pixel to the right, or one down.
  direction: vec2f,
  // The standard deviation, in pixels.
  sigma: f32,
}

@group(0) @binding(0) var<uniform> blur: Blur;

// A Gaussian in x and y is one in x times one in y, so two passes of n taps do the work of n^2.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let stride = blur.direction / vec2f(textureDimensions(source));
  // Past three deviations lies 0.3% of the curve, which is under one step of a byte.
  let reach = i32(ceil(3.0 * blur.sigma));
  var sum = vec4f(0.0);
  var weights = 0.0;
  for (var tap = -reach; tap <= reach; tap++) {
    let deviations = f32(tap) / blur.sigma;
    let weight = exp(-0.5 * deviations * deviations);
    sum += sourceAt(point.uv + stride * f32(tap)) * weight;
    weights += weight;
  }
  // Dividing by the weights that were used keeps an even picture exactly as bright as it was.
  return sum / weights;
}
