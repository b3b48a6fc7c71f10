// The only definition of these constants: the host finds each offset by reading this struct.
// Unless a comment says otherwise, everything is in model space, where a globe's equatorial radius is 1.
struct PlanetConstants {
  // c0 to c3. Model space to clip space.
  worldViewProjection: mat4x4f,
  // c4 to c7. Model space to view space.
  worldView: mat4x4f,
  // c8. From 0, invisible, to 1.
  opacity: f32,
  // c9. A unit vector. A vec3f is aligned to 16 bytes, so it starts a register by itself.
  sunDirection: vec3f,
  // c10. With w = 0 it is the direction of an orthographic camera, which has no position.
  cameraPosition: vec4f,
  // c11. Extinction of red, green and blue at ground level, for each unit of distance.
  rayleighCoefficients: vec3f,
  // c12 to c14. A lone f32 would slip into the gap after its neighbour; @align gives each its own register.
  @align(16) atmosphereHeight: f32,
  @align(16) zeroRadius: f32,
  @align(16) inverseScaleHeight: f32,
  // c15. The middle of the globe, for a mesh whose own origin lies elsewhere.
  center: vec3f,
  // c16 to c31. Four registers each: three planes, then a colour and a radius.
  eclipseShadows: array<mat4x4f, 4>,
  // c32 to c47. Each takes the surface's map coordinates to an overlay's own.
  overlayMatrices: array<mat4x4f, 4>,
  // c48 to c55. Elements of a uniform array are 16 bytes apart, so w is spare. The Sun comes first.
  lightDirections: array<vec4f, 4>,
  lightColors: array<vec4f, 4>,
  // c56 to c60. Colours are linear.
  ambientColor: vec3f,
  diffuseColor: vec3f,
  hemisphereColor: vec3f,
  hemisphereUp: vec3f,
  specularColor: vec3f,
  // c61. The greater, the tighter.
  @align(16) specularPower: f32,
  // c62 to c65. A tint, and an opacity in w.
  overlayColors: array<vec4f, 4>,
}

@group(0) @binding(0) var<uniform> planet: PlanetConstants;
