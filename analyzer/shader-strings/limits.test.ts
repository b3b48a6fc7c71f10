import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../options.ts';
import { onlyShader, stringsOf } from './test-support/strings-of.ts';

const MAIN = '@fragment fn main() -> @location(0) vec4f { return vec4f(1); }';

describe('hostile string building', () => {
  it.each([
    ['doubling', `let s = '${MAIN}'; for (let i = 0; i < 99; i++) s += s; return s;`],
    ['repeat', `return '${MAIN}'.repeat(1e9);`],
    ['replace', `let s = '${MAIN}'; for (let i = 0; i < 9; i++) s = s.replaceAll(' ', s); return s;`],
  ])('by %s is refused by the name of the limit, and other shaders are still found', async (_, body) => {
    const files = { 'a.ts': `export function grow() { ${body} }`, 'b.ts': `export const fine = '${MAIN}';` };
    const { texts, problems } = await stringsOf(files, { limits: { ...DEFAULT_LIMITS, expansionChars: 50_000 } });
    expect(problems).toMatchObject([
      { kind: 'limit', file: 'a.ts', message: expect.stringContaining('limits.expansionChars') },
    ]);
    expect(texts.map(({ file }) => file)).toEqual(['b.ts']);
  });

  it.each([
    ['an endless loop', 'let n = 0; while (true) { n++; if (x) break; }'],
    ['nested long loops', 'let n = 0; for (let i = 0; i < 1e9; i++) for (let j = 0; j < 1e9; j++) n++;'],
    ['branching recursion', 'const f = (k) => f(k + 1) + f(k + 2) + f(k + 3); const n = f(0);'],
    ['a pattern that backtracks', `const n = '${'a'.repeat(60)}!'.replace(/(a+)+$/, '');`],
    ['many conditions', `let n = 0; ${Array.from({ length: 40 }, (_, i) => `if (x.f${i}) n += ${2 ** i};`).join(' ')}`],
  ])('ends %s with a hole', async (_, code) => {
    const shader = await onlyShader({
      'a.ts': `export function build(x) { ${code} return \`${MAIN}\nconst N = \${n};\`; }`,
    });
    expect(shader.code).toContain(MAIN);
    expect(shader.code).toContain('__hole_1__');
  });

  it('takes a chain of thousands of strings', async () => {
    const chain = Array.from({ length: 3000 }, (_, i) => `'const k${i} = 1;\\n'`).join(' +\n');
    const shader = await onlyShader({ 'a.js': `const code = ${chain} + '${MAIN}';` });
    expect(shader.lines?.[2999]).toEqual({ file: 'a.js', line: 3000 });
  });

  it('gives no meaning to names that objects inherit', async () => {
    const shader = await onlyShader({
      'a.js': `const table = { ['__proto__']: 'a', constructor: 'b' };
        export const code = \`const \${table.constructor} = 1; const \${table['__proto__']} = 2; ${MAIN}\`;`,
    });
    expect(shader.code).toContain('const b = 1; const a = 2;');
  });
});

const SOURCES = {
  'a.ts': `enum E { A, B } const T = { a: 'x', b: 'y' };
    class G { lines: string[] = []; add(s: string) { this.lines.push(s); }
      build(k, n = 2) { for (let i = 0; i < n; i++) { if (k.a) continue; this.add(\`let v\${i} = \${T[k.t]};\`); }
        switch (k.e) { case E.A: this.add('a();'); break; default: return ''; }
        return \`${MAIN}\`.replace(/x/g, 'y') + this.lines.map((l) => l.trim()).join('\\n').split(';').slice(1).join(); } }`,
  'a.cs': `class G { const int N = 2; static string F(params object[] a) => string.Format("float{0} a;", a);
    string B(Key k) { var b = new StringBuilder("cbuffer C { float4 x; };"); foreach (var s in new[] { "a", "b" }) b.AppendLine(s + F(N));
      do { b.Insert(0, $"float4 P() : SV_Target {{ return {k.c}; }}"); } while (k.more); return b.ToString().Substring(1); } }`,
  'a.cpp': `struct O { int n; bool f; }; void add(std::string& s) { s += "uniform vec4 c;"; }
    std::string b(const O& o) { std::string s; add(s); char l[9]; sprintf(l, "%d %s", o.n, "x"); std::ostringstream t;
      for (auto v : {1, 2}) t << v << l; return s + t.str() + (o.f ? "void main() { gl_Position = c; }" : "}"); }`,
};

describe('cut and mutated sources', () => {
  it.each(Object.entries(SOURCES))('in %s give one origin for each line, the same each time', async (path, source) => {
    const tokens = source.match(/\w+|\s+|./g) ?? [];
    const edit = fc.tuple(fc.nat(tokens.length), fc.nat(4), fc.option(fc.constantFrom(...tokens)));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
      const mutated = edits.reduce((all, [at, cut, put]) => all.toSpliced(at, cut, put ?? ''), tokens).join('');
      const found = await stringsOf({ [path]: mutated });
      expect(found.problems.filter(({ message }) => !message.includes('limits.'))).toEqual([]);
      for (const { code, lines, holes } of found.texts) {
        expect(lines).toHaveLength(code.split('\n').length);
        for (const { marker } of holes) expect(code).toContain(marker);
      }
      expect(await stringsOf({ [path]: mutated })).toEqual(found);
    });
    await fc.assert(property, { seed: 4, numRuns: 120 });
  });
});
