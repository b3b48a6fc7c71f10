import { expect, it } from 'vitest';
import { type Files, offsetsOf, shadersOf } from './test-support/shaders-of.ts';

const MAIN = 'struct U { eye: Eye, taps: array<vec4f, TAPS>, t: f32 } @group(0) @binding(0) var<uniform> u: U;';
const LIBRARY = 'struct Eye { view: mat4x4f, at: vec3f } const TAPS = 4;';

const layoutBeside = (files: Files): string =>
  offsetsOf(shadersOf({ 'main.wgsl': MAIN, ...files }).layouts.find(({ name }) => name === 'U')!);

it('takes types and lengths from the library beside a file', () =>
  expect(layoutBeside({ 'common.wgsl': LIBRARY })).toBe('eye 0, taps 80, t 144; 160'));

it.each<[string, Files]>([
  ['two libraries', { 'a.wgsl': LIBRARY, 'b.wgsl': LIBRARY }],
  ['another folder', { 'other/a.wgsl': LIBRARY }],
  ['another program', { 'a.wgsl': `${LIBRARY} @fragment fn main() {}` }],
  ['a comment', { 'a.wgsl': `// ${LIBRARY}` }],
])('does not guess from %s', (_, files) => expect(layoutBeside(files)).toBe('eye 0, taps null, t null; null'));
