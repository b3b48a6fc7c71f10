import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../options.ts';
import { offsetsOf, shadersOf, stringShader } from '../test-support/shaders-of.ts';
import { preprocess } from './preprocess.ts';

function expanded(code: string, defines = {}): string {
  const { tokens } = preprocess(stringShader('glsl', code.split('\n')), () => undefined, {
    limits: DEFAULT_LIMITS,
    defines,
  });
  return tokens.map((token) => token.text).join(' ');
}

it.each([
  ['#define A B + 1\n#define B A\nA', 'A + 1'],
  ['#define SQUARE(x) ((x) * (x))\nSQUARE(f(a, b)) SQUARE', '( ( f ( a , b ) ) * ( f ( a , b ) ) ) SQUARE'],
  ['#define F (x)\nF(1)', '( x ) ( 1 )'],
  ['#define TWICE(x) x x\nTWICE(TWICE(a))', 'a a a a'],
  ['#define N 3\n#define JOIN(a, b) a ## b\n#define SLOT(n) JOIN(t, n)\nJOIN(t, N) SLOT(N) JOIN(, u)', 'tN t3 u'],
  ['#define TEXT(x) #x\n#define ALL(...) f(__VA_ARGS__)\nTEXT(a + b) ALL(1, 2)', '"a + b" f ( 1 , 2 )'],
  ['#define G F\n#define F(x) \\\n [x]\nG(\n1)', '[ 1 ]'],
  ['#define A 2\n#if A > 2 || defined(B)\na\n#elif A * 2 == 4 && !defined B\nb\n#else\nc\n#endif', 'b'],
  ['#if 0\n#if 1\na\n#else\nb\n#endif\n#else\nc\n#endif', 'c'],
  ['#define A\n#undef A\n#ifndef A\na\n#endif // A', 'a'],
  ['#version 300 es\n#if __VERSION__ == 300 && defined(GL_ES)\na\n#endif', 'a'],
])('expands %j', (code, expected) => expect(expanded(code)).toBe(expected));

it('takes defines from the config', () => {
  expect(expanded('#if ON && !defined(OFF)\nN\n#endif', { ON: true, OFF: false, N: 4 })).toBe('4');
});

it('follows includes, through cycles, and keeps their lines', () => {
  const { shaders, layouts, problems } = shadersOf({
    'a.hlsl': '#include "lib/b.hlsli"\ncbuffer C {\n  Light lights[COUNT];\n  float last;\n}',
    'lib/b.hlsli': '#pragma once\n#include "../a.hlsl"\n#define COUNT 2\nstruct Light {\n  float4 colour;\n};',
  });
  expect(offsetsOf(layouts[0])).toBe('lights 0, last 32; 48');
  expect(layouts[0].fields).toMatchObject([
    { file: 'a.hlsl', line: 3, fields: [{ file: 'lib/b.hlsli', line: 5 }] },
    { line: 4 },
  ]);
  expect([shaders[0].complete, problems]).toEqual([true, []]);
});

it.each([
  'UseInclude(lib/b.glsl)',
  'UseInclude(lib/b.glsl);',
  '@include "lib/b.glsl"',
  "$include('lib/b.glsl');",
  'include lib/b.glsl // Lights.',
])("follows a loader's own include, %s", (line) => {
  const { shaders, layouts, problems } = shadersOf({
    'a.frag': `${line}\nlayout(std140) uniform C { vec4 lights[COUNT]; float last; };\nvoid main() {}`,
    'lib/b.glsl': '#define COUNT 2',
  });
  expect(offsetsOf(layouts[0])).toBe('lights 0, last 32; 48');
  expect([layouts[0].fields[0].line, shaders[0].complete, problems]).toEqual([2, true, []]);
});

it('takes no call or declaration for an include', () => {
  expect(expanded('include(light.h);\nincludeFog(p.xyz)\nIncluded a;')).toBe(
    'include ( light . h ) ; includeFog ( p . xyz ) Included a ;',
  );
});

it('reads the declaration after a macro from elsewhere', () => {
  const { shaders, layouts } = shadersOf({ 'a.hlsl': 'DeclareLights(4)\ncbuffer C { float a; float2 b; }' });
  expect([offsetsOf(layouts[0]), shaders[0].complete]).toEqual(['a 0, b 4; 16', false]);
});

it('includes a chunk that the host keeps in a string', () => {
  const main = stringShader('glsl', ['#include <tone>', 'void main() { gl_FragColor = tone(); }']);
  const chunk = stringShader('glsl', ['uniform vec4 gain;', 'vec4 tone() { return gain; }'], 'tone');
  expect(shadersOf({}, [main, chunk]).shaders[0]).toMatchObject({
    complete: true,
    entryPoints: [{ bindings: ['gain'] }],
  });
  expect(shadersOf({}, [main])).toMatchObject({
    shaders: [{ complete: false, entryPoints: [{ name: 'main' }] }],
    problems: [],
  });
});

it('refuses runaway expansion and nesting by the name of the limit, and goes on', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n');
  const { problems, layouts } = shadersOf(
    {
      'a.glsl': `${doubling}\nM40`,
      'b.wgsl': `const a = ${'('.repeat(50_000)}1;`,
      'c.hlsl': `void f() ${'{'.repeat(50_000)}`,
      'd.glsl': `float f() { return 1${' + 1'.repeat(50_000)}; }`,
      'e.hlsl': 'cbuffer C { float a; }',
    },
    [],
    { limits: { ...DEFAULT_LIMITS, expansionChars: 100_000 } },
  );
  expect(problems.map(({ kind, file, message }) => `${kind} ${file} ${/limits\.\w+/.exec(message)}`)).toEqual([
    'limit a.glsl limits.expansionChars',
    'limit b.wgsl limits.nestingDepth',
    'limit c.hlsl limits.nestingDepth',
    'limit d.glsl limits.nestingDepth',
  ]);
  expect(layouts).toHaveLength(1);
});
