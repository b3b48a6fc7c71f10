// #include "./constants.wgsl"

// Light with no one direction. A surface tilted by an angle a sees (1 + cos a) / 2 of a glowing half-sky.
fn ambientLight(normal: vec3f) -> vec3f {
  return planet.ambientColor + planet.hemisphereColor * (0.5 + 0.5 * dot(normal, planet.hemisphereUp));
}
