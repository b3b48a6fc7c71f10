import { expect, it } from 'vitest';
import { guessShaderLanguage } from './guess-language.ts';
import { fixture } from './test-support/shaders-of.ts';

it.each([
  ['wgsl', fixture('ripple.wgsl')],
  ['wgsl', 'struct Light { position: vec3f, range: f32 }'],
  ['wgsl', 'fn twice(x: f32) -> f32 { return x * 2; }'],
  ['hlsl', fixture('glow.fx')],
  ['hlsl', 'cbuffer Frame { float time; };'],
  ['glsl', fixture('sky.frag')],
  ['glsl', 'vec3 moved = position + offset;'],
  ['glsl', 'void main() { gl_FragColor = colour; }'],
])('knows %s', (language, code) => expect(guessShaderLanguage(code)).toBe(language));

it.each([
  'The uniform vec3 colour is missing; set it before drawing.',
  'Declare it in your shader as uniform vec3 colour;',
  'Error: uniform vec4 tint; is not set',
  'SELECT position, colour FROM vertex WHERE uniform = 1;',
  '<p>uniform vec3 colour;</p>',
  '#include <stdio.h>\nint main(void) { float x = 1.0f; return 0; }',
  'function move(p) { const next = vec3(p.x, 0, 0); return next; }',
  'pub fn twice(x: f32) -> f32 { return x * 2.0; }',
  '.panel { position: absolute; color: red; }',
  '{ "type": "vec3", "uniform": true }',
])('says no to %j', (text) => expect(guessShaderLanguage(text)).toBeUndefined());
