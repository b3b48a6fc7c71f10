import { expect, it } from 'vitest';
import { stageMismatch } from '../rules/stage-mismatch.ts';
import { shadersOf, violationsOf } from './test-support/shaders-of.ts';

const VERTEX = 'out vec2 uv; void main() { gl_Position = vec4(0); }';
const FRAGMENT = 'in vec3 uv; out vec4 c; void main() { c = uv.xyzz; }';
const BY_MACROS = `#ifdef VERTEX\n${VERTEX}\n#elif defined(FRAGMENT_SHADER)\n${FRAGMENT}\n#endif`;

const stagesOf = (code: string, defines = {}): string[] =>
  shadersOf({ 'a.glsl': code }, [], { defines }).shaders.flatMap(({ entryPoints }) =>
    entryPoints.map(({ stage, line }) => `${stage} ${line}`),
  );

it.each([
  `#type vertex\n${VERTEX}\n#type pixel\n${FRAGMENT}`,
  `#shader vertex\n${VERTEX}\n#shader fragment\n${FRAGMENT}`,
])('takes the stages of one file apart, and links them %#', (code) => {
  expect(stagesOf(code)).toEqual(['vertex 2', 'fragment 4']);
  expect(violationsOf(stageMismatch, { 'a.glsl': code })).toEqual([expect.stringMatching(/^a.glsl:4 .* uv as vec3/)]);
});

it('defines the macro of each stage in turn, unless the config has chosen one', () => {
  expect(stagesOf(BY_MACROS)).toEqual(['vertex 2', 'fragment 4']);
  expect(stagesOf(BY_MACROS, { VERTEX: 1 })).toEqual(['vertex 2']);
});

it('leaves whole a file with one main', () => {
  const code = `#ifdef VERTEX_COLOR\n#endif\n#ifdef PIXEL_FOG\n#endif\n${VERTEX}`;
  expect(stagesOf(code)).toEqual(['vertex 5']);
});
