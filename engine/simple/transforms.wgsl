// What every simple shader may rely on. The host fills it in, and only when something has moved.
struct Transforms {
  // Model space to clip space, in one step.
  worldViewProjection: mat4x4f,
  // Model space to view space, where the camera is at the origin and looks down -z.
  worldView: mat4x4f,
  projection: mat4x4f,
  // In pixels. Clip space is two units across, so one pixel is 2 / viewportSize.
  viewportSize: vec2f,
}

@group(0) @binding(0) var<uniform> transforms: Transforms;
