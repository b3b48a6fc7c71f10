// #include "./constants.wgsl"

struct StereoConstants {
  // From the camera to the right eye, in model space.
  eyeOffset: vec3f,
  // The same offset, as the projection scales it into clip space.
  clipOffset: f32,
  // The distance, in view space, at which the two views agree.
  convergence: f32,
}

@group(0) @binding(3) var<uniform> stereo: StereoConstants;

// WebGPU has no geometry stage that could send a triangle to two views, so the mesh is drawn as two instances.
// `side` is -1 for the left eye and 1 for the right.
fn eyeView(clip: vec4f, position: vec3f, side: f32) -> vec4f {
  let depth = -(planet.worldView * vec4f(position, 1.0)).z;
  // Step aside, then shear the frustum back. Turning the eyes inwards would tilt the two images against each other.
  let x = clip.x + side * stereo.clipOffset * (depth / stereo.convergence - 1.0);
  // Squeeze the view into its own half of the target.
  return vec4f(0.5 * (x + side * clip.w), clip.yzw);
}
