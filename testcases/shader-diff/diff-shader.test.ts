import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareShaders } from './compare-shaders.ts';
import { describeDiff, diffShader } from './diff-shader.ts';

const SHADER = readFileSync(new URL('../fixtures/scene.wgsl', import.meta.url), 'utf8');
const edited = (from: string | RegExp, to: string) => diffShader(SHADER, SHADER.replace(from, to));
const messages = (from: string | RegExp, to: string): string[] =>
  edited(from, to).meaning.map(({ message }) => message);

describe('what counts as a change', () => {
  it('ignores the kind of line break', () => {
    expect(edited(/\n/g, '\r\n').change).toBe('none');
  });

  it.each([
    ['a comment', 'Mixes', 'Blends'],
    ['a nested comment', '@vertex', '/* a /* b */ fn c() {} */ @vertex'],
    ['indentation', /^ {2}/gm, '\t'],
    ['a line break', 'position, 0.0', 'position,\n0.0'],
  ])('shows %s as cosmetic', (_, from, to) => {
    const { change, hunks, meaning } = edited(from, to);
    expect([change, meaning]).toEqual(['cosmetic', []]);
    expect(hunks.length).toBeGreaterThan(0);
  });

  it.each([
    ['alias A = array<vec2<f32> >;', 'alias A = array<vec2<f32>>;', 'cosmetic'],
    ['fn f() { a = b - -c; }', 'fn f() { a = b--c; }', 'code'],
    ['const a = 1; // b\nconst c = 2;', 'const a = 1; // b const c = 2;', 'code'],
    ['// a\u2028const c = 1;', '// a\u2028const c = 2;', 'code'],
  ])('%j against %j is %s', (before, after, change) => {
    expect(diffShader(before, after).change).toBe(change);
  });
});

describe('by line', () => {
  it('numbers lines on both sides, and describes the code and not the comment', () => {
    const diff = diffShader(SHADER, `// New.\n${SHADER.replace('0.75', '0.5')}`);
    expect(
      diff.hunks
        .flat()
        .filter(({ kind }) => kind !== 'same')
        .map(({ oldLine, newLine }) => [oldLine, newLine]),
    ).toEqual([
      [undefined, 1],
      [23, undefined],
      [undefined, 24],
    ]);
    expect(describeDiff(diff)).toBe(
      'line 24: `return vec4f(mix(texel, fog.color, fog.density), 0.75);` → `return vec4f(mix(texel, fog.color, fog.density), 0.5);`',
    );
  });

  it('describes the line that changed, not those that moved', () => {
    const constants = [...'abcdefgh'].map((name) => `const ${name} = 1;\n`);
    const after = [...constants.slice(4), ...constants.slice(0, 4), 'const z = 2;\n'];
    expect(describeDiff(diffShader(constants.join(''), after.join('')))).toBe('line 9 added: `const z = 2;`');
  });

  it('shows the part of a very long line that changed', () => {
    const line = (value: number): string => `fn f() { ${'a++; '.repeat(500)} b = ${value}; }`;
    expect(describeDiff(diffShader(line(7), line(8)))).toMatch(/^line 1: `….{60,150}b = 7; }` → `….{60,150}b = 8; }`$/);
  });
});

describe('by meaning', () => {
  it('names a function whose body changed, and no other', () => {
    expect(messages('position * 0.5', '\n\nposition * 0.25')).toEqual(['Function vertexMain has a different body']);
  });

  it('names a binding that moved', () => {
    expect(messages('@binding(1)', '@binding(2)')).toEqual([
      'Binding ground went from `@group(0) @binding(1) var ground: texture_2d<f32>` to `@group(0) @binding(2) var ground: texture_2d<f32>`',
    ]);
  });

  it('names a new field, and the offsets that it moves', () => {
    // A vec3f aligns to 16 and takes 12 bytes.
    expect(messages('struct Fog {', 'struct Fog { start: f32,')).toEqual([
      'Field Fog.start was added: `start: f32`',
      'The offset of Fog.color went from 0 to 16',
      'The offset of Fog.density went from 12 to 28',
      'The size of Fog went from 16 bytes to 32 bytes',
    ]);
  });

  it('names constants, and a struct without each of its fields', () => {
    expect(
      diffShader('const constructor = 1; struct S { a: f32 }', 'const constructor = 2;').meaning.map(
        ({ message }) => message,
      ),
    ).toEqual([
      'Constant constructor went from `const constructor = 1` to `const constructor = 2`',
      'Struct S was removed',
    ]);
  });
});

describe('pairing shaders', () => {
  const shader = (name: string, value: number, label = name) => ({ name, label, code: `const a = ${value};` });
  const changes = (...sides: Parameters<typeof compareShaders>): string[] =>
    compareShaders(...sides).map(({ name, change }) => `${name} ${change}`);

  it('takes a new order or label for no change', () => {
    expect(changes([shader('s-1', 1, ''), shader('s-2', 2, '')], [shader('s-1', 2, ''), shader('sky', 1)])).toEqual([
      's-1 none',
      'sky none',
    ]);
  });

  it('reports changed, added and removed ones', () => {
    expect(changes([shader('a', 1), shader('b', 2)], [shader('c', 3), shader('a', 4), shader('b', 2)])).toEqual([
      'c added',
      'a code',
      'b none',
    ]);
    expect(changes([shader('a', 1), shader('b', 2)], [shader('b', 2)])).toEqual(['b none', 'a removed']);
  });
});

it('gives true line numbers for any cut or mutated shader', () => {
  const place = fc.nat(SHADER.length);
  fc.assert(
    fc.property(
      place,
      fc.nat(60),
      fc.string({ unit: fc.constantFrom(...'{}()<>@/*;,\n a1') }),
      (start, length, insert) => {
        const mutated = SHADER.slice(0, start) + insert + SHADER.slice(start + length);
        const diff = diffShader(SHADER, mutated);
        for (const { text, oldLine, newLine } of diff.hunks.flat()) {
          if (oldLine) expect(SHADER.split('\n')[oldLine - 1]).toBe(text);
          if (newLine) expect(mutated.split('\n')[newLine - 1]).toBe(text);
        }
        expect(describeDiff(diff) === '').toBe(mutated === SHADER);
      },
    ),
    { seed: 5, numRuns: 150 },
  );
});
