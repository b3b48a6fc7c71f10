import { expect, it } from 'vitest';
import { scanTokens } from '../../comments/scan-tokens.ts';
import type { FrontEndOptions } from '../host-file.ts';
import { evaluateCondition } from './condition.ts';
import { preprocess } from './preprocess.ts';

/** The code that is left, for lines given with `|` between them. */
function kept(lines: string, defines: FrontEndOptions['defines'] = {}): string {
  const text = lines.replaceAll(' | ', '\n');
  const { code } = preprocess(text, scanTokens(text, 'cpp'), 'cpp', defines);
  expect(code).toHaveLength(text.length);
  return code.replace(/\s+/g, ' ').trim();
}

it.each([
  ['1 + 2 * 3 == 7', true],
  ['defined(A) && !defined B', true],
  ['A >= 0x10 || (B)', false],
  ['NEXT == 4', true],
  ['LOOP', false],
  ['__has_include(<x.h>) || 1', true],
])('evaluates %s', (condition, holds) => {
  const symbols = new Map(Object.entries({ A: '3', NEXT: 'A + 1', LOOP: 'LOOP' }));
  expect(evaluateCondition(condition, symbols).holds).toBe(holds);
});

it('takes one branch, by the config and by the file', () => {
  const text = '#if LEVEL > 1 | a | #elif defined(B) | b | #else | c | #endif';
  expect([kept(text, { LEVEL: 2 }), kept(`#define B | ${text}`), kept(text)]).toEqual(['a', 'b', 'c']);
  expect(kept('#ifndef G | #define G | a | #if 0 | #if 1 | b | #endif | #endif | #endif')).toBe('a');
});

it('reads whole declarations under an unknown symbol, unless it is set to false', () => {
  const text = 'namespace n { | #ifdef VULKAN | class A {}; | #endif | }';
  expect(kept(text)).toBe('namespace n { class A {}; }');
  expect(kept(text, { VULKAN: false })).toBe('namespace n { }');
  expect(kept('#if 0 | class A {}; | #endif')).toBe('');
});

it('takes the first platform where the file allows no other way', () => {
  expect(kept('#if WIN | a | #elif MAC | b | #else | #error Unknown. | #endif')).toBe('a');
  expect(kept('#if WIN | a | #elif MAC | b | #else | #error Unknown. | #endif', { MAC: true })).toBe('b');
});

it('leaves out fields and statements under an unknown symbol, as a compiler would', () => {
  expect(kept('struct S { | #ifdef X | struct { int a; } b; | #endif | };')).toBe('struct S { };');
  expect(kept('void f() { | #ifdef X | if (a) { b(); } | #endif | }')).toBe('void f() { }');
});

it('leaves the directives of a shader in a string alone', () => {
  expect(kept('s = R"( | #if 0 | a | #endif | )"; | /* | #if 0 | */ b')).toBe('s = R"( #if 0 a #endif )"; b');
});
