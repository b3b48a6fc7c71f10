import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deriveHostModel } from '../derive/host-model.ts';
import { extractFacts } from '../hosts/extract-facts.ts';
import { factsOf } from '../hosts/test-support/facts-of.ts';
import type { CommentReport } from '../model/comments.ts';
import { isHostLanguage } from '../sources/languages.ts';
import { looksLikeCode } from './looks-like-code.ts';
import { reportComments } from './report-comments.ts';

async function reportOf(files: Record<string, string>): Promise<CommentReport> {
  const { sources, context } = await factsOf(files);
  const hostFiles = sources.filter(({ language }) => isHostLanguage(language));
  const shaderFiles = sources.filter((source) => !hostFiles.includes(source));
  const { facts, comments } = await extractFacts(hostFiles, context);
  return reportComments(
    { hostComments: comments, shaderFiles, host: deriveHostModel(facts, hostFiles, context) },
    context,
  );
}

it.each([
  ['literals.js', 6, 1],
  ['verbatim.cs', 6, 1],
  ['nested.wgsl', 1, 4],
])('counts %s', async (name, code, comment) => {
  const text = readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
  expect((await reportOf({ [name]: text })).total).toMatchObject({ code, comment, blank: 0 });
});

it.each([
  ['a.ts', 'a = b / c; /* x\ny */ d = e / f;\n\n// z', [2, 1, 1]],
  ['a.ts', 'a = `${b /* x\ny\n*/}\n\n// text`;', [4, 1, 0]],
  ['a.js', 'if (a) /\\/*/.test(b);\nc();\na = /x// 2; /*\n*/', [3, 1, 0]],
  ['a.jsx', "a = <p>it's\n// text\n{\n/* x */\n}</p>;", [4, 1, 0]],
  ['a.cs', 's = """\n// text\n""";\n// x', [3, 1, 0]],
  ['a.cs', 's = $"{f("/*")}" + \'"\';\n// x\n#region it\'s /* odd\na();', [3, 1, 0]],
  ['a.cpp', 's = R"x(\n)" // text\n)x";\nn = 1\'000; /* x\n*/', [4, 1, 0]],
  ['a.cpp', '// x \\\ncontinued\n#include <a/*.h>\nint a;', [2, 2, 0]],
  ['a.hlsl', '/* /* */\nfloat a;\n#include "a/*.h"\nfloat b;', [3, 1, 0]],
  ['a.glsl', '// x \\\ny\n/*\n\n*/', [0, 5, 0]],
  ['a.wgsl', '// x \\\nfn f() {}\n', [1, 1, 0]],
  ['a.cs', '', [0, 0, 0]],
])('counts by tokens in %s: %j', async (path, text, expected) => {
  const { code, comment, blank } = (await reportOf({ [path]: text })).total;
  expect([code, comment, blank]).toEqual(expected);
});

it('tells documentation, licences and old code apart', async () => {
  const text = `// Copyright 2020 The Authors
    // See the file beside this one.

    /// <summary>Draws, as in a.Draw();</summary>
    class A {
      // Metres per second.
      // speed = Measure(a, b);
      float speed;
    }`;
  expect((await reportOf({ 'a.cs': text })).total).toMatchObject({
    comment: 5,
    licence: 2,
    documentation: 1,
    commentedOut: 1,
  });
  const [{ doc, types }] = (await factsOf({ 'a.cs': text })).facts;
  expect([doc, types[0].fields[0].doc]).toEqual([undefined, 'Metres per second.']);
});

it('knows code from prose', () => {
  const code = [
    'a.b = f(c);',
    'if (a > b)',
    '}',
    'return x;',
    'float4 tint;',
    '#include "a.h"',
    'public static void Draw(int n)',
  ];
  const prose = [
    'if the buffer is full (or lost), wait',
    'Keep the order;',
    'see draw()',
    'n = number of lights',
    'TODO: call f();',
    '---',
  ];
  expect([...code, ...prose].filter(looksLikeCode)).toEqual(code);
});

it('sums folders, and rates the whole by lines', async () => {
  const { folders, total } = await reportOf({
    'a/b/x.wgsl': '// x\nfn f() {}',
    'a/y.wgsl': 'fn f() {}\nfn g() {}',
    'z.wgsl': 'fn f() {}',
  });
  expect(folders.map(({ path, ratio }) => [path, ratio])).toEqual([
    ['a', 1 / 4],
    ['a/b', 1 / 2],
  ]);
  expect(total.ratio).toBe(1 / 5);
});

it('measures coverage, and wants a comment most on what is large and much used', async () => {
  const body = `{${'\n'.repeat(9)}}`;
  const { coverage, wanted } = await reportOf({
    'a.ts': `export function lonely() ${body}
      /** Has one. */
      export function known() ${body}
      export function busy() ${body}
      function a() { busy(); known(); }
      function b() { busy(); }`,
  });
  expect(coverage).toEqual({ symbols: 3, documented: 1 });
  expect(wanted.map(({ name, lines, uses }) => [name, lines, uses])).toEqual([
    ['busy', 10, 2],
    ['lonely', 10, 0],
  ]);
});

it("wants no comment in a third party's code", async () => {
  const source = (name) => `export function ${name}() {${'\n'.repeat(9)}}`;
  const { wanted } = await reportOf({ 'a.ts': source('ours'), 'third_party/b.ts': source('theirs') });
  expect(wanted.map(({ name }) => name)).toEqual(['ours']);
});

it('gives every line of any text one kind', async () => {
  const pieces = fc.array(
    fc.constantFrom('/*', '*/', '//', '"', "'", '@"', '$"{', '"""', 'R"(', '`', '\\', '\n', ' ', 'a', '}', '#'),
  );
  const property = fc.asyncProperty(
    fc.constantFrom('a.ts', 'a.cs', 'a.cpp', 'a.wgsl', 'a.hlsl'),
    pieces,
    async (path, parts) => {
      const text = `${parts.join('')}\n`;
      const { code, comment, blank, documentation, licence, commentedOut } = (await reportOf({ [path]: text })).total;
      expect(code + comment + blank).toBe(text.split('\n').length - 1);
      expect(documentation + licence + commentedOut).toBeLessThanOrEqual(comment);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});
