/** Shaders that have no key, and passes over whole pictures. */
export { FlatEffect, type ImageOptions, TextureEffect, TintedTextureEffect } from './basic-effects.ts';
export { DepthView, DirectionView, Wireframe } from './debug-views.ts';
export { KeplerSprites, type Orbiter } from './kepler-sprites.ts';
export { type LineOptions, type LinePoint, Lines } from './lines.ts';
export { OrbitEllipse, type OrbitOptions } from './orbit-ellipse.ts';
export type { Orbit } from './orbit.ts';
export { Outline, type OutlinedPart, type OutlineOptions } from './outline.ts';
export type { PaintOptions } from './painted-shader.ts';
export { aimAtDomeFace, type DomeFace, type DomeOptions, DomePass } from './passes/dome-pass.ts';
export { AntiAliasPass, BlurPass, ToneMapPass, type ToneOptions } from './passes/filters.ts';
export { type StereoFormat, type StereoPair, StereoPass } from './passes/stereo-pass.ts';
export type { Font } from './pixel-font.ts';
export { TextLabel, type TextOptions } from './text-label.ts';
