import { expect, it } from 'vitest';
import { analyzeFiles } from '../test-support/analyze-files.ts';

async function findingsOf(files: Record<string, string>, maxFiles = 10): Promise<string[]> {
  const { findings } = await analyzeFiles(files, { rules: { 'comment-ratio': 'off', 'skipped-code': { maxFiles } } });
  return findings.map(({ severity, rule, file, line, message }) => `${severity} ${rule} ${file}:${line} ${message}`);
}

const BROKEN = 'class A {\n void f() {\n  int x = = 1;\n  int y = = 2;\n }\n};';

it.each(['a.cs', 'a.cpp'])('notes the first stretch of %s that is not read, and counts the others', async (path) => {
  expect(await findingsOf({ [path]: BROKEN })).toEqual([
    `note skipped-code ${path}:3 The parser cannot read "=", nor code on 1 more line. The rest of the file was read.`,
  ]);
});

it('is quiet where a macro is involved', async () => {
  const code = 'void f() { CHECK_EQ(a, <, b); FOR_EACH(int x, xs) { g(x); } DECLARE(int, unsigned *); }';
  expect(await findingsOf({ 'a.cpp': code })).toEqual([]);
});

it('leaves a file with an open bracket to host-syntax', async () => {
  expect(await findingsOf({ 'a.cs': BROKEN.slice(0, -2) })).toEqual([expect.stringMatching(/^warning host-syntax/)]);
});

it("is quiet on a third party's code", async () => {
  expect(await findingsOf({ 'a.cs': BROKEN, 'external/b.cs': BROKEN })).toEqual([expect.stringContaining(' a.cs:3 ')]);
});

it('lists only the first few files', async () => {
  expect(await findingsOf({ 'a.cs': BROKEN, 'b.cs': BROKEN, 'c.cs': BROKEN }, 1)).toEqual([
    expect.stringMatching(/a\.cs:3 .* 2 more files have such code/),
  ]);
});

it.each([
  {
    'a.cs':
      'class A { unsafe int F(float x) { int bits = *(int*)&x; *(int*)&x = bits; *(p++) = 2 *(bits); return *(p + 1); } }',
  },
  { 'a.cs': 'class A {\n#if false\n#elif ONE\nvoid F()\n#elif TWO\nint F()\n#else\n#error Which?\n#endif\n{ } }' },
  { 'a.cpp': 'void f() { Copy c{ .at = 1, .size { 2, 3 } };\n UNROLL\n for (int i = 0; i < 2; i++) g(i); }' },
  { 'a.h': 'Texture2D map : register(t0); void f(out float x) {}', 'a.hlsl': '#include "a.h"' },
])('has nothing to note in %j', async (files) => expect(await findingsOf(files as Record<string, string>)).toEqual([]));
