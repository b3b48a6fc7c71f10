import { describe, expect, it } from 'vitest';
import type { Model } from '../model/model.ts';
import { offsetsOf } from '../shaders/test-support/shaders-of.ts';
import { analyzeFiles } from '../test-support/analyze-files.ts';

const entriesOf = ({ shaders }: Model): string[] =>
  shaders.map(
    ({ name, entryPoints }) =>
      `${name}: ${entryPoints.map((entry) => `${entry.stage} ${entry.name} ${entry.line}`).join(', ')}`,
  );
const faultsOf = ({ findings }: Model): string[] =>
  findings.filter(({ severity }) => severity !== 'note').map(({ rule, line }) => `${rule} ${line}`);

describe('a web page', () => {
  const page = `<!doctype html><p>It's at http://example.org
    <!-- <script type="x-shader/x-vertex">void main() { old; }</script> -->
    <script id="sky-vs" type="x-shader/x-vertex">
      // Passes the corner on.
      attribute vec2 corner; varying vec2 uv;
      void main() { uv = corner; gl_Position = vec4(corner, 0, 1); }
    </script>
    <SCRIPT type=notjs id='sky-fs'>varying vec3 uv;
      void main() { if (uv.x < 0.5) gl_FragColor = uv.xyzz; }</SCRIPT>
    <script type="text/wgsl"><![CDATA[@compute @workgroup_size(1) fn step() {}]]></script>
    <script type="text/x-handlebars">{{#each rows}} a; {{/each}}</script>
    <script>const vec3 = 1;</script>`;

  it('gives each script that holds a shader, at its lines, and links the stages', async () => {
    const model = await analyzeFiles({ 'a.html': page });
    expect(entriesOf(model)).toEqual([
      'a.html (sky-vs): vertex main 6',
      'a.html (sky-fs): fragment main 9',
      'a.html (script 3): compute step 10',
    ]);
    expect(faultsOf(model)).toEqual(['stage-mismatch 9']);
    expect(model.comments.total).toMatchObject({ code: 5, comment: 1, blank: 0 });
  });

  it('is left out, with no finding, where it holds none', async () => {
    const { files, problems } = await analyzeFiles({ 'a.html': Buffer.from('<p>caf\xe9 cr\xe8me</p>', 'latin1') });
    expect([...files, ...problems]).toEqual([]);
  });
});

describe('a ShaderLab file', () => {
  const shader = `Shader "Demo/Glow" {
    Properties { _Tint ("CGPROGRAM {", Color) = (1, 1, 1, 1) _MainTex ("Map", 2D) = "white" {} }
    HLSLINCLUDE
      CBUFFER_START(UnityPerMaterial) float2 _Shift; fixed3 _Tint; float _Gain; CBUFFER_END
      float4 Vert(float4 p : POSITION) : SV_POSITION { return p + _Shift.xyxy; }
      float4 Plain() : SV_Target { return _Tint.rgbb; } // up to ENDHLSL
    ENDHLSL
    SubShader {
      Pass { Name "BASE" HLSLPROGRAM
        #pragma vertex Vert
        #pragma fragment Plain
      ENDHLSL }
      // Pass { HLSLPROGRAM broken ENDHLSL }
      Pass { HLSLPROGRAM
        #pragma vertex Vert
        #pragma fragment Bright
        float4 Bright() : SV_Target { return _Gain; }
      ENDHLSL }
    }
  }`;

  it('gives each program with the code that it shares, and its own entry points', async () => {
    const model = await analyzeFiles({ 'a.shader': shader });
    expect(entriesOf(model)).toEqual([
      'a.shader (BASE): vertex Vert 5, fragment Plain 6',
      'a.shader (program 2): vertex Vert 5, fragment Bright 17',
    ]);
    expect(model.layouts.map(offsetsOf)).toEqual(['_Shift 0, _Tint 16, _Gain 28; 32']);
    expect(faultsOf(model)).toEqual([]);
  });

  it('has its faults at their lines', async () => {
    const model = await analyzeFiles({ 'a.shader': shader.replace('return _Gain;', 'return _Gain +;') });
    expect(faultsOf(model)).toEqual(['shader-syntax 17']);
  });

  it('includes from its own package, and from no other', async () => {
    const program = (name: string): string =>
      `Shader "A" { CGPROGRAM\n#include "Packages/${name}/lib/b.cginc"\nENDCG }`;
    const { shaders } = await analyzeFiles({
      'fx/package.json': '{ "name": "org.demo.fx" }',
      'fx/lib/b.cginc': 'float b;',
      'fx/own/a.shader': program('org.demo.fx'),
      'fx/own/c.shader': program('org.demo.other'),
    });
    expect(shaders.slice(1).map(({ includes }) => includes)).toEqual([['fx/lib/b.cginc'], []]);
  });
});

it('reads HLSL in a file that is named after its stage', async () => {
  const model = await analyzeFiles({
    'a.frag': 'float4 main(float2 uv : TEXCOORD0) : SV_TARGET { return uv.xyxy; }',
    'b.frag': '// Ported from a float4 shader.\nout vec4 c; void main() { c = vec4(1); }',
  });
  expect(model.shaders.map(({ language }) => language)).toEqual(['hlsl', 'glsl']);
  expect(faultsOf(model)).toEqual([]);
});
