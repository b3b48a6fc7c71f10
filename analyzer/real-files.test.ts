/** Files as people save them, and files past a limit, through the whole analysis. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { analyzeProject } from './analyze.ts';
import type { Model } from './model/model.ts';
import { DEFAULT_LIMITS } from './options.ts';
import { analyzeFiles } from './test-support/analyze-files.ts';

type Files = Record<string, string>;

/** One file in each language, with `note` in comments. Each host has `density` four bytes too late. */
const project = (note = 'mist'): Files => ({
  'Fog.cs': `/// ${note}\nstruct Fog {\n  Vector3 Tint; float Pad;\n  float Density;\n}\n`,
  'haze.cpp': `// ${note}\n#define WIDE \\\n  3\nstruct Haze { float tint[WIDE], pad; float density; };\n`,
  'murk.ts': `// ${note}\nexport function packMurk(tint, density) {\n  const a = new Float32Array(8); a.set(tint); a[4] = density;\n}\n`,
  'fog.hlsl': `// ${note}\ncbuffer Fog { float3 tint; float density; }\n`,
  'haze.frag': `#version 450\n// ${note}\nlayout(std140) uniform Haze { vec3 tint; float density; };\n`,
  'murk.wgsl': `// ${note}\nstruct Murk { tint: vec3f, density: f32 }\n@group(0) @binding(0) var<uniform> murk: Murk;\n`,
});
const MISMATCHES = ['Fog.cs:4', 'haze.cpp:4', 'murk.ts:3'];

const placesOf = ({ findings }: Model, rule: string): string[] =>
  findings.filter((finding) => finding.rule === rule).map(({ file, line }) => `${file}:${line}`);

const saved = (files: Files, save: (text: string) => string | Uint8Array): Record<string, string | Uint8Array> =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));

const renamed = (rename: (path: string) => string): Files =>
  Object.fromEntries(Object.entries(project()).map(([path, text]) => [rename(path), text]));

describe('files as people save them', () => {
  it.each<[string, (text: string) => string | Uint8Array]>([
    ['UTF-8 with a mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
  ])('give the same model in %s', async (_, save) => {
    const model = await analyzeFiles(saved(project('雾 café'), save));
    expect(placesOf(model, 'layout-mismatch')).toEqual(MISMATCHES);
    expect(model).toEqual(await analyzeFiles(project('雾 café')));
  });

  it.each([
    ['gbk', '雾的颜色', 'ceedb5c4d1d5c9ab'],
    // The last byte is a backslash's, which would join the next line to the comment.
    ['shift_jis', 'きりの表', '82ab82e882cc955c'],
    ['windows-1252', 'café – x', '636166e920962078'],
  ])('give the same model in %s, with a note unless the config names it', async (encoding, note, hex) => {
    const files = saved(project(Buffer.from(hex, 'hex').toString('latin1')), (text) => Buffer.from(text, 'latin1'));
    const clean = await analyzeFiles(project(note));
    expect(await analyzeFiles(files, { encoding })).toEqual(clean);
    const guessed = await analyzeFiles(files);
    expect(placesOf(guessed, 'guessed-encoding')).toHaveLength(6);
    expect({ ...guessed, problems: [], findings: clean.findings }).toEqual(clean);
  });

  it.each<[string, (path: string) => string]>([
    ['upper-case extensions', (path) => path.replace(/\.\w+/, (extension) => extension.toUpperCase())],
    ['spaces, #, % and Chinese', (path) => `着色器 #1/100% a%20b/${path}`],
  ])('may have %s in their paths', async (_, rename) => {
    const model = await analyzeFiles(renamed(rename));
    expect(placesOf(model, 'layout-mismatch')).toEqual(MISMATCHES.map(rename));
  });

  it('are read once where links loop', async () => {
    const root = tempProject(renamed((path) => `src/${path}`));
    symlinkSync(root, join(root, 'src/up'), 'junction');
    const { model } = await analyzeProject({ paths: [root] }, { root, limits: DEFAULT_LIMITS });
    expect(placesOf(model, 'layout-mismatch')).toEqual(MISMATCHES.map((place) => `src/${place}`));
  });

  it('may include each other', async () => {
    const model = await analyzeFiles({
      'a.hlsl': '#include "b.hlsli"\ncbuffer A { Light light; float gain; }',
      'b.hlsli': '#include "a.hlsl"\n#include "b.hlsli"\nstruct Light { float3 at; };',
      'a.h': '#include "b.h"\nstruct Near { Far far; };',
      'b.h': '#include "a.h"\nstruct Far { Near near; };',
    });
    expect(model.layouts[0]).toMatchObject({ name: 'A', size: 16, fields: [{ offset: 0 }, { offset: 12 }] });
    expect(placesOf(model, 'import-cycle')).toEqual(['a.h:1']);
  });

  it('may be empty', async () => {
    const model = await analyzeFiles(saved(project(), () => ''));
    expect(model.files.map(({ lines }) => lines)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(model.findings).toEqual([]);
  });

  it('keep what stands before half-written code', async () => {
    const cut = [
      'class B { void F(int',
      'void f() { g(1,',
      'function f( {',
      'float4 f( {',
      'void main() { a =',
      'fn f( {',
    ];
    const model = await analyzeFiles(
      Object.fromEntries(Object.entries(project()).map(([path, text], at) => [path, text + cut[at]])),
    );
    expect(placesOf(model, 'layout-mismatch')).toEqual(MISMATCHES);
    expect(placesOf(model, 'host-syntax')).toEqual(['Fog.cs:6', 'haze.cpp:5', 'murk.ts:5']);
    expect(placesOf(model, 'shader-syntax')).toEqual(['fog.hlsl:3', 'haze.frag:4', 'murk.wgsl:4']);
  });
});

describe('past a limit', () => {
  const deep = `${'('.repeat(5000)}1${')'.repeat(5000)}`;
  const doubled = (line: (name: string, half: string) => string): string =>
    Array.from({ length: 40 }, (_, at) => line(`A${at + 1}`, `A${at}`)).join('\n');
  const macros = `#define A0 x\n${doubled((name, half) => `#define ${name} ${half} + ${half}`)}\nfloat f() { return A40; }`;
  const strings = `const A0 = 'fn f() -> f32 { return 1.0; }';\n${doubled((name, half) => `const ${name} = ${half} + ${half};`)}`;

  it.each([
    ['fileBytes', 'z.cs', ' '.repeat(20_001)],
    ['nestingDepth', 'z.ts', `const a = ${deep};`],
    ['nestingDepth', 'z.cs', `class Z { int a = ${deep}; }`],
    ['nestingDepth', 'z.cpp', `int a = ${deep};`],
    ['nestingDepth', 'z.wgsl', `const a = ${deep};`],
    ['nestingDepth', 'z.hlsl', `static int a = ${deep};`],
    ['nestingDepth', 'z.glsl', `#if ${deep}\n#endif`],
    ['expansionChars', 'z.hlsl', macros],
    ['expansionChars', 'z.js', `${strings}\ndevice.createShaderModule({ code: A40 });`],
  ])('limits.%s refuses %s by name, and the other files go on', async (setting, path, text) => {
    const model = await analyzeFiles(
      { ...project(), [path]: text },
      { limits: { fileBytes: 20_000, expansionChars: 100_000 } },
    );
    expect(model.findings.filter(({ file, rule }) => file === path && rule !== 'comment-ratio')).toMatchObject([
      { rule: 'limit-exceeded', message: expect.stringContaining(`limits.${setting}`) },
    ]);
    expect(placesOf(model, 'layout-mismatch')).toEqual(MISMATCHES);
  });

  it('a host file whose macros and constants double is still read', async () => {
    const model = await analyzeFiles({
      'a.h': `#define A0(x) (x)\n${doubled((name, half) => `#define ${name}(x) (${half}(x) + ${half}(x))`)}
        struct S { float first; float rest[A40(1)]; };`,
    });
    expect(model.layouts).toMatchObject([{ size: null, fields: [{ offset: 0 }, { offset: 4 }] }]);
  });
});
