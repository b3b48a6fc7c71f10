import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ShaderEntryPoint } from '../model/shader.ts';
import { ALL_RULES } from '../rules/all-rules.ts';
import type { Model } from '../model/model.ts';
import { reflectWgsl } from './reflect-wgsl.ts';
import { fixture, shadersOf, stringShader } from './test-support/shaders-of.ts';

const fieldsRead = ({ constants }: ShaderEntryPoint): string[] => constants.map(({ field }) => field);
const entriesOf = (name: string, code: string): ShaderEntryPoint[] =>
  shadersOf({ [name]: code }).shaders[0].entryPoints;

describe('WGSL', () => {
  const { entryPoints, bindings, functions, problems } = reflectWgsl(fixture('ripple.wgsl'));

  it('finds what each stage takes, gives and really reads', () => {
    expect(problems).toEqual([]);
    expect(entryPoints.map(fieldsRead)).toEqual([['origin', 'height'], ['speed']]);
    expect(entryPoints).toMatchObject([
      {
        stage: 'vertex',
        line: 13,
        bindings: ['wave'],
        outputs: [
          { semantic: 'position', builtin: true },
          { location: 0, interpolation: 'linear' },
        ],
      },
      { stage: 'fragment', bindings: ['wave', 'water', 'smoothly'], outputs: [{ type: 'vec4f', location: 0 }] },
    ]);
    expect(bindings.map(({ kind, group, binding }) => `${kind} ${group} ${binding}`)).toEqual([
      'uniform 0 0',
      'texture 1 0',
      'sampler 1 1',
    ]);
  });

  it('gives calls, comments and control flow', () => {
    expect(functions.slice(0, 2)).toMatchObject([
      { signature: 'fn lift(uv: vec2f) -> f32', doc: 'Height above the still surface.', line: 8, endLine: 11 },
      { calls: ['lift'] },
    ]);
    expect(functions[2].flow).toMatchObject([
      { kind: 'action', line: 18 },
      { kind: 'branch', text: 'colour.a < 0.5', comment: 'Cut out the foam', then: [{ kind: 'discard' }], else: [] },
      { kind: 'loop', text: 'for (var i = 0u; i < 2u; i++)' },
      { kind: 'switch', cases: [{ label: '0, 1' }, { isDefault: true, body: [{ kind: 'return' }] }] },
      { kind: 'loop', testLast: true, text: '!(colour.r < 1)' },
      { kind: 'return', text: 'return colour' },
    ]);
  });

  it('takes any word as a name', () => {
    const calls = (code: string): string[] => reflectWgsl(code).functions.map(({ name, calls }) => `${name}>${calls}`);
    expect(calls(fixture('keywords.wgsl'))).toEqual(['end>', 'call>end', 'o>call', 'graph>o']);
    expect(calls('fn constructor() {} fn 亮度() { constructor(); toString(); }')).toEqual([
      'constructor>',
      '亮度>constructor',
    ]);
  });

  it('leaves a workgroup size unknown where the pipeline may override it', () => {
    const [entry] = entriesOf('a.wgsl', 'override Y = 2; const X = 8; @compute @workgroup_size(X * 2, Y) fn run() {}');
    expect(entry.workgroupSize).toEqual([16, null, 1]);
  });
});

describe('HLSL', () => {
  it('reads a Direct3D 9 effect, through overloads, shadowing and static constants', () => {
    const [shader] = shadersOf({ 'glow.fx': fixture('glow.fx') }).shaders;
    expect(shader).toMatchObject({ complete: true, passes: [['Place', 'Shade']] });
    expect(shader.entryPoints.map(fieldsRead)).toEqual([['WorldViewProj'], ['Tint', 'Fade']]);
    expect(shader.entryPoints[1].bindings).toEqual(['$Globals', 'Picture', 'PictureSampler']);
    expect(shader.functions[3].flow[2]).toMatchObject({
      cases: [{ label: '0', fallsThrough: true }, { label: '1' }, { isDefault: true }],
    });
  });

  it('tells stages by semantics and attributes, and helpers from entry points', () => {
    const entries = entriesOf(
      'a.hlsl',
      `struct V { float4 p : SV_Position; };
       RWTexture2D<unorm float4> image : register(u2, space1);
       V helper(V v) { return v; }
       void project(float4 p : POSITION, out V v) { v.p = p; v = helper(v); }
       [maxvertexcount(3)] void grow(triangle V v[3], inout TriangleStream<V> s) { s.Append(v[0]); }
       float4 paint(V v) : SV_Target { return v.p; }
       [numthreads(8, 4, 1)] void blur(uint3 id : SV_DispatchThreadID) { image[id.xy] = 0; }`,
    );
    expect(
      entries.map(({ name, stage, inputs, outputs }) => `${name} ${stage} ${inputs.length} ${outputs.length}`),
    ).toEqual(['project vertex 1 1', 'grow geometry 1 1', 'paint fragment 1 1', 'blur compute 1 0']);
    expect(entries[3]).toMatchObject({ workgroupSize: [8, 4, 1], bindings: ['image'] });
  });

  it('takes entry points that the host names', () => {
    const text = {
      ...stringShader('hlsl', ['Out run(In i) { return shade(i); }']),
      entryHints: [{ name: 'run', stage: 'fragment' as const }],
    };
    expect(shadersOf({}, [text]).shaders[0].entryPoints).toMatchObject([
      { name: 'run', stage: 'fragment', partial: true },
    ]);
  });
});

describe('GLSL', () => {
  it.each([
    ['attribute vec4 p; varying vec2 uv; void main() { gl_Position = p; }', 'vertex', ['p'], ['uv', 'gl_Position']],
    [
      'precision highp float; varying vec2 uv; void main(void) { gl_FragColor = uv.xyxy; }',
      'fragment',
      ['uv'],
      ['gl_FragColor'],
    ],
    [
      'in Data { vec2 uv; } data[]; void main() { gl_Position = vec4(0); EmitVertex(); }',
      'geometry',
      ['Data.uv'],
      ['gl_Position'],
    ],
    ['layout(local_size_x = 8) in; void main() { float[2] a = float[](1., .2); }', 'compute', [], []],
  ])('%s', (code, stage, inputs, outputs) => {
    const [entry] = entriesOf('a.glsl', code);
    expect([entry.stage, ...[entry.inputs, entry.outputs].map((list) => list.map(({ name }) => name))]).toEqual([
      stage,
      inputs,
      outputs,
    ]);
  });

  it('does not count a write as a read', () => {
    const [entry] = entriesOf(
      'a.comp',
      'layout(std430) buffer B { uint n; uint sum; } b; void main() { b.sum = b.n; }',
    );
    expect(fieldsRead(entry)).toEqual(['n']);
  });
});

describe('text that is not whole', () => {
  it('reads around holes in any position', () => {
    const text = stringShader('wgsl', [
      '__hole_1__',
      'struct U { a: f32, b: array<vec4f, __hole_2__>, __hole_3__ }',
      '@group(0) @binding(__hole_4__) var<uniform> u: U;',
      '@fragment fn main(__hole_5__) -> @location(0) vec4f {',
      '  __hole_6__',
      '  return vec4f(u.a * __hole_7__.0);',
      '}',
    ]);
    const { shaders, problems, layouts } = shadersOf({}, [text]);
    expect([problems, shaders[0].complete, shaders[0].entryPoints.map(fieldsRead)]).toEqual([[], false, [['a']]]);
    expect(layouts[0].fields).toMatchObject([{ offset: 0 }, { offset: 16, size: null }]);
    expect(shaders[0].functions[0].flow).toMatchObject([
      { line: 105, text: '${extra}' },
      { line: 106, kind: 'return' },
    ]);
  });

  it('reads alternative function heads and unbalanced braces', () => {
    const text = stringShader('hlsl', [
      'float4 tint; float4 fog;',
      ['lit', 'float4 PS(float3 n : NORMAL) : SV_Target {'],
      ['!(lit)', 'float4 PS() : SV_Target {'],
      'return tint; }',
      'float4 VS() : SV_Position { return fog; }',
    ]);
    const { shaders, problems } = shadersOf({}, [text]);
    expect([problems, shaders[0].entryPoints.map(fieldsRead)]).toEqual([[], [['tint'], ['fog']]]);
  });

  it.each(['ripple.wgsl', 'glow.fx', 'sky.frag', 'cloud.wgsl', 'fog.hlsl'])('survives %s cut and mutated', (name) => {
    const pieces = [
      '',
      ...'{ } ( ) [ ] < > ; , : @ # /* " ## __hole_1__ struct fn \n#if \n#endif \n#define \n#include'.split(' '),
    ];
    const edits = fc.array(fc.tuple(fc.nat(2000), fc.nat(40), fc.constantFrom(...pieces)), { maxLength: 8 });
    const rules = ALL_RULES.filter(({ id }) => /^(unused|stage|wasted|overlapping)/.test(id));
    const property = fc.property(edits, fc.nat(2000), (changes, length) => {
      const edit = (text: string, [at, cut, piece]: [number, number, string]): string => {
        const start = at % (text.length + 1);
        return `${text.slice(0, start)}${piece} ${text.slice(start + cut)}`;
      };
      const code = changes.reduce(edit, fixture(name)).slice(0, length);
      const analysis = shadersOf({ [name]: code });
      const found = rules.flatMap((rule) => [...rule.check(analysis as Model, rule.thresholds ?? {})]);
      for (const { line } of [...analysis.problems, ...found])
        expect(line).toBeLessThanOrEqual(code.split('\n').length);
      expect(JSON.parse(JSON.stringify(analysis.shaders))).toEqual(analysis.shaders);
    });
    fc.assert(property, { seed: 8, numRuns: 250 });
  });
});
