const TURN = 6.2831853;

// An ellipse is a circle squashed along one axis, and the eccentric anomaly is the angle on that circle, counted
// from the closest approach. The origin is the focus, which lies e times the major half-axis from the centre.
fn pointOnOrbit(majorAxis: vec3f, minorAxis: vec3f, eccentricity: f32, anomaly: f32) -> vec3f {
  return majorAxis * (cos(anomaly) - eccentricity) + minorAxis * sin(anomaly);
}
