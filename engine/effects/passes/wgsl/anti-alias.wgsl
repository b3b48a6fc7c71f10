// #include "./source.wgsl"

// After Lottes's FXAA (2009): find the way that an edge runs, and blur along it, never across.

// Less contrast than this is no edge. It spares smooth shading and the detail in maps.
const LEAST_CONTRAST = 0.08;
// In pixels. A stair step that is longer than twice this is softened only at its ends.
const LONGEST_REACH = 2.0;

// The square root brings linear light near to what the eye sees, so that dark edges count too.
fn lightness(uv: vec2f) -> f32 {
  return sqrt(max(dot(sourceAt(uv).rgb, vec3f(0.2126, 0.7152, 0.0722)), 0.0));
}

@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let pixel = 1.0 / vec2f(textureDimensions(source));
  // Sampled at the pixel's corners, each of these is the mean of four pixels.
  let topLeft = lightness(point.uv + pixel * vec2f(-0.5, -0.5));
  let topRight = lightness(point.uv + pixel * vec2f(0.5, -0.5));
  let bottomLeft = lightness(point.uv + pixel * vec2f(-0.5, 0.5));
  let bottomRight = lightness(point.uv + pixel * vec2f(0.5, 0.5));
  let gradient = vec2f(topRight + bottomRight - topLeft - bottomLeft, bottomLeft + bottomRight - topLeft - topRight) / 2.0;
  if (length(gradient) < LEAST_CONTRAST) {
    return sourceAt(point.uv);
  }

  // The edge runs square to the gradient. One step of its staircase is as long as 1 / slope, so shallow edges need
  // the longer reach. The floor keeps a level edge from dividing by zero.
  let along = normalize(vec2f(-gradient.y, gradient.x));
  let reach = min(0.5 / max(min(abs(along.x), abs(along.y)), 0.001), LONGEST_REACH);
  let offset = along * reach * pixel;
  let inner = sourceAt(point.uv - offset / 3.0) + sourceAt(point.uv + offset / 3.0);
  let outer = sourceAt(point.uv - offset) + sourceAt(point.uv + offset);
  return (inner + outer) / 4.0;
}
