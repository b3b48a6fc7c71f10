// #include "../../simple/sprite.wgsl"
// #include "./kepler.wgsl"

struct Clock {
  // Since the epoch of the orbits, in the unit of their periods.
  time: f32,
}

@group(0) @binding(1) var<uniform> clock: Clock;

// One for each instance. None of it changes from frame to frame.
struct Orbiter {
  @location(0) majorAxis: vec3f,
  @location(1) minorAxis: vec3f,
  @location(2) eccentricity: f32,
  // The mean anomaly at the epoch, and its rate, both in turns.
  @location(3) phase: vec2f,
  @location(4) color: vec3f,
  @location(5) diameter: f32,
}

// Kepler's equation, M = E - e sin E, gives the time from the place, and has no closed inverse. Newton's method
// finds E. From Danby's first guess, M + 0.85 e, eight steps are enough for a float up to e = 0.99.
fn eccentricAnomaly(mean: f32, eccentricity: f32) -> f32 {
  var anomaly = mean + 0.85 * eccentricity * sign(mean);
  for (var iteration = 0; iteration < 8; iteration++) {
    anomaly -= (anomaly - eccentricity * sin(anomaly) - mean) / (1.0 - eccentricity * cos(anomaly));
  }
  return anomaly;
}

@vertex
fn vertexMain(orbiter: Orbiter, @builtin(vertex_index) index: u32) -> SpritePoint {
  // Whole turns are dropped, which leaves an angle from -pi to pi.
  let mean = (fract(orbiter.phase.x + orbiter.phase.y * clock.time + 0.5) - 0.5) * TURN;
  let anomaly = eccentricAnomaly(mean, orbiter.eccentricity);
  let position = pointOnOrbit(orbiter.majorAxis, orbiter.minorAxis, orbiter.eccentricity, anomaly);
  return spriteCorner(vec4f(position, 1.0), orbiter.color, orbiter.diameter, index);
}
