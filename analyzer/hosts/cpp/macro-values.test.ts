import { expect, it } from 'vitest';
import { offsetsOf } from '../../host-layouts/test-support/layouts-of.ts';
import { onlyShader } from '../../shader-strings/test-support/strings-of.ts';
import { fileFacts } from '../test-support/show.ts';

const MACROS = String.raw`#define QUOTE(x) #x
#define STR(x) QUOTE(x)
#define LIGHTS 4
#define LINE(text) text "\n"
#define UNIFORM(type, name) "uniform " #type " " #name ";\n"
`;

it.each([
  ['"uniform vec4 a[" STR(LIGHTS) "];" "void main() {}\\0"', 'uniform vec4 a[4];void main() {}'],
  [
    'LINE("#version 330") UNIFORM(vec4, tint) LINE("void main() {}")',
    '#version 330\nuniform vec4 tint;\nvoid main() {}\n',
  ],
  ['"uniform vec4 a[" ELSEWHERE(LIGHTS) "];void main() {}"', 'uniform vec4 a[__hole_1__];void main() {}'],
])('joins strings with macros: %s', async (written, code) =>
  expect((await onlyShader({ 'a.cpp': `${MACROS}const char* source = ${written};` })).code).toBe(code),
);

it('works out a formula', async () => {
  const code = '#define ROWS(n) (((n) + 3) / 4)\nstruct S { float a[ROWS(9)]; float b; };';
  expect(await offsetsOf('S', { 'a.h': code })).toBe('a 0, b 12; 16');
});

it('leaves alone a macro after a linkage', async () => {
  const { functions } = await fileFacts('a.cpp', 'extern "C" RESULT(int) draw() { return 0; }');
  expect(functions.map(({ name }) => name)).toEqual(['draw']);
});
