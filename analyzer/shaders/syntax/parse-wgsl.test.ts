import { expect, it } from 'vitest';
import { parseWgsl } from './parse-wgsl.ts';
import { tokenize } from './tokens.ts';
import { type Expression, printExpression, type Variable } from './tree.ts';

function valueOf(code: string): Expression {
  const { declarations, faults } = parseWgsl(`const a = ${code};`);
  expect(faults).toEqual([]);
  return (declarations[0] as Variable).initializer!;
}

it.each([
  ['1 + 2 * -b.c[0] - 4', '(1 + (2 * -b.c[0])) - 4'],
  ['a < b || c > d', '(a < b) || (c > d)'],
  ['array<vec2<f32>, (4 >> 1)>()', 'array<vec2<f32>, 4 >> 1>()'],
  ['select(a, b, c < d) >= bitcast<u32>(*&e)', 'select(a, b, c < d) >= bitcast<u32>(*&e)'],
])('parses %s', (code, printed) => expect(printExpression(valueOf(code))).toBe(printed));

it.each([
  ['12u', 'int', 12, 'u'],
  ['0x1f', 'int', 31, ''],
  ['1f', 'float', 1, 'f'],
  ['.5e1h', 'float', 5, 'h'],
  ['0x1.8p-1f', 'float', 0.75, 'f'],
])('reads the literal %s', (code, type, value, suffix) => expect(valueOf(code)).toMatchObject({ type, value, suffix }));

it('splits the brackets that close a template', () => {
  expect(parseWgsl('var<private> a: array<vec2<f32>>= b;')).toMatchObject({
    faults: [],
    declarations: [{ qualifiers: ['var', 'private'] }],
  });
});

it('loses only the statement that is broken', () => {
  expect(parseWgsl('fn f() {\n let = 1;\n _ = g();\n}\nfn g() {}')).toMatchObject({
    faults: [{ line: 2 }],
    declarations: [{ body: [{ kind: 'gap' }, { line: 3, expression: { kind: 'assign' } }] }, { name: 'g' }],
  });
});

it('nests comments in WGSL only', () => {
  expect(tokenize('/* /* */\n a */ b', 'wgsl')).toMatchObject([{ text: 'b', line: 2 }]);
  expect(tokenize('/* /* */\n a', 'glsl')).toMatchObject([{ text: 'a', line: 2 }]);
});
