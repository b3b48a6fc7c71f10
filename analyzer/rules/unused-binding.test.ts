import { expect, it } from 'vitest';
import { type Files, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { unusedBinding } from './unused-binding.ts';

const image = '@group(0) @binding(0) var image: texture_2d<f32>;\n';
const entry = (body: string): string => `@compute @workgroup_size(1) fn main() { ${body} }`;

it('reports a binding that only dead code uses', () => {
  const code = `${image}fn never() { _ = image; }\n${entry('')}`;
  expect(violationsOf(unusedBinding, { 'a.wgsl': code })).toEqual(['a.wgsl:1 No entry point uses the texture image.']);
});

it.each<[string, Files]>([
  ['a phony assignment', { 'a.wgsl': image + entry('_ = image;') }],
  ['a module with no entry point', { 'a.wgsl': image }],
  [
    'a module that another is joined to',
    { 'a.wgsl': `${image}fn size() { _ = image; }\n${entry('')}`, 'b.wgsl': entry('size();') },
  ],
  ['a bind group that another shader shares', { 'a.wgsl': image + entry(''), 'b.wgsl': image + entry('_ = image;') }],
  ['a buffer that is only written', { 'a.hlsl': 'RWBuffer<uint> b; [numthreads(1, 1, 1)] void run() { b[0] = 1; }' }],
])('is quiet on %s', (_, files) => expect(violationsOf(unusedBinding, files)).toEqual([]));
