const GRID_COLOR = vec3f(1.0, 0.85, 0.4);
const GRID_OPACITY = 0.6;
const GRID_LINE_PIXELS = 1.0;
// A finer set of lines fades in as its cells grow from this many pixels to twice as many.
const GRID_CELL_PIXELS = 32.0;

// Coverage of the nearest meridian or parallel. An angle divided by its change in one pixel is a distance in pixels,
// which is what keeps the lines equally wide at any range and any slant.
fn gridLines(angles: vec2f, perPixel: vec2f, spacing: f32) -> f32 {
  let pixels = abs(fract(angles / spacing + 0.5) - 0.5) * spacing / perPixel;
  // Lines that crowd together, as at the poles, fade out before they merge into a blot.
  let room = saturate(spacing / perPixel / 4.0 - 0.5);
  let coverage = saturate(0.5 * GRID_LINE_PIXELS + 0.5 - pixels) * room;
  return max(coverage.x, coverage.y);
}

fn withGrid(color: vec3f, up: vec3f, toCamera: vec3f) -> vec3f {
  let fromAxis = max(length(up.xy), 1e-6);
  let angles = degrees(vec2f(atan2(up.y, up.x + 1e-12), atan2(up.z, fromAxis)));
  // Rates come from the normal, by the chain rule, since longitude itself leaps at the date line.
  let dx = dpdx(up);
  let dy = dpdy(up);
  let east = vec3f(-up.y, up.x, 0.0) / fromAxis;
  let north = cross(up, east);
  let eastRate = length(vec2f(dot(east, dx), dot(east, dy))) / fromAxis;
  let northRate = length(vec2f(dot(north, dx), dot(north, dy)));
  let perPixel = max(degrees(vec2f(eastRate, northRate)), vec2f(1e-9));
  // The size of a pixel with the slant taken out, so that the whole disc refines together.
  let degreesPerPixel = degrees(sqrt(length(cross(dx, dy)) * max(dot(up, toCamera), 0.1)));

  // Each spacing divides the one before it, so a line that has appeared never moves.
  var spacings = array<f32, 6>(10.0, 5.0, 1.0, 0.5, 0.1, 0.05);
  var coverage = gridLines(angles, perPixel, 30.0);
  for (var i = 0; i < 6; i++) {
    let fade = saturate(spacings[i] / (degreesPerPixel * GRID_CELL_PIXELS) - 1.0);
    coverage = max(coverage, fade * gridLines(angles, perPixel, spacings[i]));
  }
  return mix(color, GRID_COLOR, coverage * GRID_OPACITY);
}
