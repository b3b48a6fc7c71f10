/**
 * The public API of `renderscope/engine`, from the top down: a scene in a few lines, then the planet shader on any
 * mesh, then the draw commands that both are made of.
 */
export { type ContextOptions, RenderContext } from './context/render-context.ts';
export { EngineError } from './engine-error.ts';
export { PlanetScene, type SceneOptions } from './scene/planet-scene.ts';
export { Planet } from './scene/planet.ts';
export { DEFAULT_FEATURES, type PlanetFeatures } from './scene/planet-materials.ts';
export { BODIES, type BodyName, bodyNamed } from './sky/bodies.ts';
export type { Coordinates } from './sky/viewpoint.ts';

export type { Eclipse } from './planet/eclipse-shadow.ts';
export { globeGeometry, ringGeometry } from './planet/globe-geometry.ts';
export { type Atmosphere, Material, type MaterialOptions, type Overlay } from './planet/material.ts';
export { PLANET_KEY_AXES, type PlanetKey, type SurfaceStyle } from './planet/planet-key.ts';
export type { ProgramState } from './planet/planet-program.ts';
export { planetShaderSource } from './planet/planet-source.ts';
export { PlanetSurface, type SurfaceOptions } from './planet/planet-surface.ts';
export { PointSprites, type Sprite } from './simple/point-sprites.ts';
export { SimpleShader } from './simple/simple-shader.ts';
export { Camera, type Stereo } from './view/camera.ts';
export { type DirectionalLight, Lights, type LightSettings } from './view/lights.ts';
export type { Rgb, Rgba, Vector3 } from './view/vectors.ts';
export { WorldTransform } from './view/world-transform.ts';

export { type Command, DrawCommand, type DrawOptions, PassCommand, type PassOptions } from './draw/commands.ts';
export type { ConstantBlock } from './draw/constant-block.ts';
export { IndexBuffer, VertexBuffer } from './draw/geometry-buffers.ts';
export { Geometry } from './draw/geometry.ts';
export { type BlendMode, RenderState, type RenderStateOptions } from './draw/render-state.ts';
export type { Pixels } from './host/host.ts';
export type { Shader } from './shaders/shader.ts';
export type { DisplayTarget } from './targets/display-target.ts';
export type { ExternalTarget } from './targets/external-target.ts';
export type { OffscreenTarget } from './targets/offscreen-target.ts';
export type { RenderTarget } from './targets/render-target.ts';
export { type AddressMode, SAMPLERS, type SamplerState } from './textures/samplers.ts';
export { Texture } from './textures/texture.ts';

export * from './effects/index.ts';
export { type Mesh, meshGeometry } from './meshes/mesh.ts';
export { loadObj, parseObj } from './meshes/obj.ts';
