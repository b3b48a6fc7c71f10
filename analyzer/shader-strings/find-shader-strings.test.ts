import { describe, expect, it } from 'vitest';
import { annotated, onlyShader, stringsOf } from './test-support/strings-of.ts';

const MAIN = '@fragment fn main() -> @location(0) vec4f { return vec4f(1); }';

describe('a shader in a script', () => {
  it('is found in a template, with its lines in the host file', async () => {
    const shader = await onlyShader({ 'a.ts': `const other = 1;\nconst code = \`\nconst A = 1;\n${MAIN}\`;` });
    expect(shader).toMatchObject({ name: 'code', language: 'wgsl', file: 'a.ts', line: 2, holes: [] });
    expect(shader.code).toBe(`\nconst A = 1;\n${MAIN}`);
    expect(shader.lines?.map(({ line }) => line)).toEqual([2, 3, 4]);
  });

  it('takes constants, enums and helpers from other files, and is reported once', async () => {
    const shader = await onlyShader({
      'limits.ts': 'export const LIGHTS = 2 * 4; export enum Slot { Camera, Lights = 4, Fog }',
      'index.ts': "export * from './limits.js';",
      'chunk.ts': 'export default (n: number): string => `fn count() -> u32 { return ${n}u; }\\n`;',
      'main.ts': `import { LIGHTS as N, Slot } from './index';
        import chunk from './chunk';
        function source() { return chunk(N) + \`@group(0) @binding(\${Slot.Fog}) var<uniform> fog: vec4f;\\n${MAIN}\`; }
        export const a = (device) => device.createShaderModule({ code: source() });
        export const b = (device) => device.createShaderModule({ code: source() });`,
    });
    expect(annotated(shader)).toEqual([
      'fn count() -> u32 { return 8u; }',
      '@group(0) @binding(5) var<uniform> fog: vec4f;',
      MAIN,
    ]);
    expect(shader.lines?.map(({ file }) => file)).toEqual(['chunk.ts', 'main.ts', 'main.ts']);
  });

  it('keeps text added under a condition, with the condition', async () => {
    const shader = await onlyShader({
      'a.ts': `export function build(key) {
        const lines = ['@fragment fn main() -> @location(0) vec4f {', 'var c = vec4f(1);'];
        if (key.fog) lines.push('c *= 0.5;'); else if (key.mode === 2) lines.push('c *= 2.0;');
        lines.push(\`c.a = \${key.opaque ? '1.0' : '0.5'};\`);
        return [...lines, key.flip && 'c = c.bgra;', 'return c; }'].filter(Boolean).join('\\n');
      }`,
    });
    expect(annotated(shader).slice(2)).toEqual([
      'c *= 0.5; [key.fog]',
      'c *= 2.0; [!(key.fog)] [key.mode === 2]',
      'c.a = 1.0; [key.opaque]',
      'c.a = 0.5; [!(key.opaque)]',
      'c = c.bgra; [key.flip]',
      'return c; }',
    ]);
  });

  it('follows early returns, switches, guards and a helper that is given the condition', async () => {
    const shader = await onlyShader({
      'a.js': `const when = (test, text) => (test ? text : '');
        function tone(mode) { switch (mode) { case 'a': case 'b': return 'c = c / 2.0;\\n'; default: return 'c = c * 2.0;\\n'; } }
        function fog(o) { if (!o.fog) return ''; return 'c.r = 0.0;\\n'; }
        export function build(o) {
          if (!o) throw new Error('no options');
          return 'void main() {\\nvec4 c = vec4(1.0);\\n' + tone(o.tone) + fog(o) + when(o.a && o.b, 'c.g = 0.0;\\n') + 'gl_FragColor = c; }';
        }`,
    });
    expect(annotated(shader).slice(2, -1)).toEqual([
      "c = c / 2.0; [mode == 'a' || mode == 'b']",
      "c = c * 2.0; [!(mode == 'a' || mode == 'b')]",
      'c.r = 0.0; [o.fog]',
      'c.g = 0.0; [o.a && o.b]',
    ]);
  });

  it('unrolls known loops, and gives the first pass of the others', async () => {
    const shader = await onlyShader({
      'a.ts': `export function build(count: number, names: string[]) {
        let code = Array.from({ length: 2 }, (_, i) => \`const k\${i} = \${(i / 2).toFixed(1)};\`).join('\\n') + '\\n';
        for (let i = 0; i < count; i++) code += \`@group(0) @binding(\${i + 1}) var t\${i}: texture_2d<f32>;\\n\`;
        for (const [name, value] of Object.entries({ a: 1, b: 2 })) { if (value > 1) continue; code += \`const \${name} = \${value};\\n\`; }
        return code + names.map((name) => \`override \${name}: f32;\\n\`).join('') + '${MAIN}';
      }`,
    });
    expect(annotated(shader).slice(0, -1)).toEqual([
      'const k0 = 0.0;',
      'const k1 = 0.5;',
      '@group(0) @binding(1) var t0: texture_2d<f32>; [i < count] *',
      'const a = 1;',
      'override __hole_1__: f32; *',
    ]);
  });

  it('marks what stays unknown, unless a caller supplies it', async () => {
    const generator = `export function build(size) {\nreturn \`@compute @workgroup_size(\${size})\nfn main() { let a = \${size}; }\`; }`;
    const alone = await onlyShader({ 'a.ts': generator });
    expect(alone.code).toBe('@compute @workgroup_size(__hole_1__)\nfn main() { let a = __hole_1__; }');
    expect(alone.holes).toEqual([
      { marker: '__hole_1__', file: 'a.ts', line: 2, expression: 'size', reason: 'it depends on the parameter size' },
    ]);
    const called = await onlyShader({ 'a.ts': generator, 'b.ts': "import { build } from './a'; use(build(64));" });
    expect(called).toMatchObject({ name: 'build', file: 'a.ts', holes: [], code: expect.stringContaining('size(64)') });
  });

  it('does not take a variable that changes for its first value', async () => {
    const shader = await onlyShader({
      'a.ts': `let taps = 3; export function setTaps(n) { taps = n; }\nexport const build = () => \`const N = \${taps};\n${MAIN}\`;`,
    });
    expect(shader.holes.map(({ expression }) => expression)).toEqual(['taps']);
  });

  it('does not number an element that follows an optional one, and adds to a set once', async () => {
    const shader = await onlyShader({
      'a.ts': `export function build(key) { const inputs = new Set(['a']); if (key.b) inputs.add('b'); inputs.add('c').add('a');
        return 'struct In {\\n' + [...inputs].map((name, i) => \`@location(\${i}) \${name}: f32,\\n\`).join('') + '}\\n${MAIN}'; }`,
    });
    expect(annotated(shader).slice(1, -2)).toEqual([
      '@location(0) a: f32,',
      '@location(1) b: f32, [key.b]',
      '@location(__hole_1__) c: f32,',
    ]);
  });

  it('sees from another file what top-level statements have added', async () => {
    const shader = await onlyShader({
      'a.js': `let slot = 0; export let head = '';
        for (const name of ['a', 'b']) head += \`@group(0) @binding(\${slot++}) var<uniform> \${name}: f32;\\n\`;`,
      'b.js': `import { head } from './a.js'; export const code = () => head + '${MAIN}';`,
    });
    expect(shader.code.match(/binding\(.*?\)/g)).toEqual(['binding(0)', 'binding(1)']);
  });

  it.each([
    [
      'a setting that a function changes',
      'const o = { n: 1 }; export function set(n) { o.n = n; } export function build(x) {',
    ],
    ['a default that options replace', 'export function build(x) { const o = Object.assign({ n: 1 }, x);'],
    ['a field that is set under an unknown key', 'export function build(x) { const o = {}; o[x] = 1;'],
  ])('leaves a hole for %s', async (_, head) => {
    const shader = await onlyShader({ 'a.js': `${head} return \`const N = \${o.n}; ${MAIN}\`; }` });
    expect(shader.holes.map(({ expression }) => expression)).toEqual(['o.n']);
  });

  it('tells a string from an array, and counts lines after a continuation', async () => {
    const shader = await onlyShader({
      'a.js': `const join = (lines) => (Array.isArray(lines) ? lines.join('') : lines);
        export const code = join('\\\nconst A = 1;\\n\\\nconst B = 1;\\n') + join(['${MAIN}']);`,
    });
    expect(annotated(shader)).toEqual(['const A = 1;', 'const B = 1;', MAIN]);
    expect(shader.lines?.map(({ line }) => line)).toEqual([3, 4, 4]);
  });

  it('applies replace and trim', async () => {
    const shader = await onlyShader({
      'a.ts': `const base = \`  const A = $N; const B = $N; const C = {{c}};\n${MAIN}  \`;
        const values = { c: 7 };
        export const code = base.replaceAll('$N', '3').replace(/\\{\\{(\\w+)\\}\\}/g, (_, name) => values[name]).trim();`,
    });
    expect(shader.code).toBe(`const A = 3; const B = 3; const C = 7;\n${MAIN}`);
  });

  it('joins shader files that are imported or read as text, and leaves a lone one to its file', async () => {
    const shader = await onlyShader({
      'common.wgsl': 'const A = 1;\nconst B = 2;\n',
      'draw.wgsl': MAIN,
      'a.ts': `import common from './common.wgsl?raw';
        const draw = readFileSync(new URL('./draw.wgsl', import.meta.url), 'utf8');
        device.createShaderModule({ code: draw });
        device.createShaderModule({ code: common + draw });`,
    });
    expect(shader.lines).toEqual([
      { file: 'common.wgsl', line: 1 },
      { file: 'common.wgsl', line: 2 },
      { file: 'draw.wgsl', line: 1 },
    ]);
  });

  it('follows methods that add to a field', async () => {
    const shader = await onlyShader({
      'a.ts': `export class Writer {
        private code = '';
        private line(text: string) { this.code += text + '\\n'; }
        private header() { this.line('struct S { a: vec4f }'); }
        build() { this.header(); this.line('${MAIN}'); return this.code; }
      }`,
    });
    expect(shader).toMatchObject({
      code: `struct S { a: vec4f }\n${MAIN}\n`,
      hostType: 'Writer',
      name: 'Writer.build',
    });
  });

  it('tells shaders that share a chunk apart, and takes their stages from the host', async () => {
    const { texts } = await stringsOf({
      'a.js': `const common = 'float twice(float x) { return 2.0 * x; }\\nvarying vec2 uv;\\n';
        const a = common + 'void main() { gl_Position = vec4(twice(1.0)); }';
        window.onload = () => {
          compile(gl, gl.VERTEX_SHADER, a);
          new Material({ fragmentShader: common + 'void main() { gl_FragColor = vec4(1.0); }' });
        };`,
    });
    expect(texts.map(({ entryHints }) => entryHints?.[0].stage).sort()).toEqual(['fragment', 'vertex']);
  });

  it('gives two shaders for a choice between whole ones', async () => {
    const { texts } = await stringsOf({
      'a.ts': `export const pick = (hd) => hd ? 'const A = 1; ${MAIN}' : 'const B = 1; ${MAIN}';`,
    });
    expect(texts.map(({ lines }) => lines?.[0].conditions)).toEqual([['hd'], ['!(hd)']]);
  });

  it('is not seen in prose, in other code or in a few statements', async () => {
    const { texts } = await stringsOf({
      'a.ts': `const help = 'Pass a vec3 or a float4; the uniform is set {later}.';
        const script = 'function f(vec3) { return vec3; }';
        const fragment = 'vec3 n = normalize(normal);';`,
    });
    expect(texts).toEqual([]);
  });
});

it.each(['', ';'])('does not take a cache key for a shader %#', async (ending) => {
  const { texts } = await stringsOf({
    'a.js': `const vertex = 'void main() { gl_Position = vec4(0); }${ending}\\n';
      const fragment = 'void main() { gl_FragColor = vec4(1); }';
      export const key = \`\${vertex}:\${fragment}\`;`,
  });
  expect(texts.map(({ name }) => name)).toEqual(['vertex', 'fragment']);
});
