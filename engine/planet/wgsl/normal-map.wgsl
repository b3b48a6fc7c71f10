// #include "./map-sampler.wgsl"

// Linear data. Red tilts the normal towards +u, green towards +v (down the image), and blue is straight out.
@group(1) @binding(3) var normalMap: texture_2d<f32>;

struct Relief {
  // Multiplies every slope. Maps of planets are exaggerated, as true hills could not be seen from space.
  scale: f32,
}

@group(0) @binding(4) var<uniform> relief: Relief;

// `tangent.xyz` points along +u. Its w is -1 where the map is mirrored, and 1 elsewhere.
fn bumpedNormal(up: vec3f, tangent: vec4f, at: MapPoint) -> vec3f {
  let tilt = sampleMap(normalMap, mapSampler, at).xyz * 2.0 - 1.0;
  // Interpolation leaves the tangent a little askew. One Gram-Schmidt step squares it to the normal again.
  let alongU = normalize(tangent.xyz - up * dot(up, tangent.xyz));
  let alongV = cross(alongU, up) * tangent.w;
  return normalize((tilt.x * alongU + tilt.y * alongV) * relief.scale + tilt.z * up);
}

// A slope may face the Sun and yet lie beyond the terminator, where the planet itself is in the way.
// The fade spans about one degree, which is how far a high peak sees past the horizon.
fn aboveHorizon(up: vec3f, toLight: vec3f) -> f32 {
  return saturate(1.0 + dot(up, toLight) * 50.0);
}
