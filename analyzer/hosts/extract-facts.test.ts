import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { FileFacts } from '../facts/facts.ts';
import { nodesOfKind, walk } from '../facts/walk.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import type { FileResult } from './host-file.ts';
import { unpack } from './packing.ts';
import { factsOf } from './test-support/facts-of.ts';
import { fileFacts, show } from './test-support/show.ts';
import { readInWorkers } from './workers.ts';

const WRAPPERS: Record<string, (body: string) => string> = {
  'a.js': (body) => `class A { f() {\n${body}\n} }`,
  'a.ts': (body) => `class A { f(): void {\n${body}\n} }`,
  'a.cs': (body) => `class A { void f() {\n${body}\n} }`,
  'a.cpp': (body) => `class A { void f() {\n${body}\n} };`,
};
const bodyOf = (facts: FileFacts) => facts.types[0].methods[0].body ?? [];

const COMMON = `// Set up.
  for (i = 0; i < n; i++) { if (a && !b) continue; else if (c) break; else g(i, "x"); }
  do { x[1] += y.z ? 2 : -w; } while (x); // Settle.
  switch (m) { case 1: case 2: { h(); break; } default: return; }`;

describe.each(Object.entries(WRAPPERS))('%s', (path, wrap) => {
  it('gives the same facts as the other languages', async () => {
    const body = bodyOf(await fileFacts(path, wrap(COMMON)));
    expect(body.map(show)).toEqual([
      'for (i = 0; (i < n); i += 1) {if (a && (! b)) {continue} else {if c {break} else {g(i, "x")}}}',
      'do (; x; ) {x[1] += (y.z ? 2 : (- w))}',
      'switch m 1, 2: {h(); break} default: {return}',
    ]);
    expect(body.map(({ line, comment }) => [line, comment])).toEqual([
      [3, 'Set up.'],
      [4, 'Settle.'],
      [5, undefined],
    ]);
  });

  it('points into the text, past characters of any width', async () => {
    const text = wrap('/* 星 🌍 */ s = "🌍"; draw(1);');
    const [call] = nodesOfKind(bodyOf(await fileFacts(path, text)), 'call');
    expect(text.slice(call.start, call.end)).toBe('draw(1)');
  });

  it('reads long chains and ladders', async () => {
    const ladder = Array.from({ length: 800 }, (_, n) => `if (a == ${n}) g();`).join(' else ');
    const facts = await fileFacts(
      path,
      wrap(`s = "a"${' + g()'.repeat(5000)}; n = 1${' - g()'.repeat(2000)}; b${'.g()'.repeat(300)}; ${ladder}`),
    );
    expect(facts.problems).toEqual([]);
    expect(nodesOfKind(bodyOf(facts), 'call')).toHaveLength(5000 + 2000 + 300 + 800);
  });

  it.each([600, 20_000])('refuses %i levels of nesting by the name of the limit', async (depth) => {
    for (const body of [`x = ${'('.repeat(depth)}1${')'.repeat(depth)};`, '{'.repeat(depth) + '}'.repeat(depth)]) {
      const { facts } = await factsOf({ [path]: wrap(body), [`ok/${path}`]: wrap('') });
      expect(facts[0].problems).toMatchObject([
        { kind: 'limit', message: expect.stringContaining('limits.nestingDepth') },
      ]);
      expect(facts[1].types).toHaveLength(1);
    }
  });

  it('keeps what comes before the end of a half-written file, and says so', async () => {
    const facts = await fileFacts(path, wrap('g();\nif (a) { h();').replace(/\n\} \};?$/, ''));
    expect(facts.problems).toMatchObject([{ kind: 'syntax' }]);
    expect(show(bodyOf(facts))).toBe('g(); if a {h()} else {}');
  });

  it('drops the items of a large table of numbers', async () => {
    const items = '1, -2, '.repeat(500);
    const table = { 'a.cs': `t = new[] { ${items} };`, 'a.cpp': `t = { ${items} };` }[path] ?? `t = [${items}];`;
    expect(show(bodyOf(await fileFacts(path, wrap(table))))).toBe('t = other()');
  });

  it('survives cut and mutated text', async () => {
    const extras = {
      'a.cs':
        '#if X\nnamespace N { [S(1)] record R(int A) : B(A) { int P => a switch { 1 or 2 => $"{b}", _ => @"c" }; } }\n#endif',
      'a.cpp':
        '#define N 4\n#pragma pack(1)\ntemplate <class T> struct API S : B<T> { union { int a : N; }; S() : a(1) {} }; typedef struct { T* p[N]; } U;',
    }[path];
    const text = `${extras ?? 'import a from "a"; function B() { this.x = `${/[/]/}`; } B.prototype = Object.create(A.prototype); reg([B, { f() {} }, A]); Object.defineProperty(B.prototype, "p", { get() {} }); const { c = 1 } = require("c");'}\n${wrap(COMMON)}`;
    const insert = fc.constantFrom(
      '',
      '{',
      '}',
      '(',
      ')',
      '"',
      '/*',
      '<',
      '::',
      '\n#if ',
      '\\',
      '`',
      ',',
      ';',
      '[',
      'class ',
      '$"{',
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(30), insert), { maxLength: 4 });
    const property = fc.asyncProperty(edits, fc.nat(text.length * 2), async (changes, cut) => {
      const mutated = changes
        .reduce((all, [at, length, added]) => all.slice(0, at) + added + all.slice(at + length), text)
        .slice(0, cut);
      const facts = await fileFacts(path, mutated);
      expect(facts.problems.filter(({ kind }) => kind !== 'syntax')).toEqual([]);
      for (const { body } of [...facts.functions, ...facts.types.flatMap(({ methods }) => methods)])
        walk(body, ({ line }) => expect(line).toBeLessThanOrEqual(mutated.split('\n').length));
    });
    await fc.assert(property, { seed: 7, numRuns: 150 });
  });
});

it('gives the same facts from worker threads', async () => {
  const { facts, sources } = await factsOf({ 'a.cs': WRAPPERS['a.cs'](COMMON), 'b.cs': 'enum E { A }' });
  const delivered = new Map<string, FileFacts>();
  await readInWorkers(sources, { defines: {}, nestingDepth: DEFAULT_LIMITS.nestingDepth }, 2, ({ path }, packed) =>
    delivered.set(path, unpack<FileResult>(packed).facts),
  );
  expect(sources.map(({ path }) => delivered.get(path))).toEqual(facts);
});

it('caches by text and options, and mends a damaged entry', async () => {
  const cacheFolder = mkdtempSync(join(tmpdir(), 'renderscope-test-'));
  vi.stubEnv('RENDERSCOPE_CACHE', cacheFolder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(cacheFolder, { recursive: true });
  });
  const text = '#if X\nclass A {}\n#else\nclass B {}\n#endif';
  const names = async (source: string, defines = {}): Promise<string> =>
    (await fileFacts('a.cs', source, { cacheFolder, defines })).types[0].name;
  expect(await names(text)).toBe('B');
  const entry = join(cacheFolder, 'facts', readdirSync(join(cacheFolder, 'facts'))[0]);
  const { ino, size } = statSync(entry);

  expect(await names(text)).toBe('B');
  expect(statSync(entry).ino).toBe(ino);
  expect([await names(text, { X: true }), await names(text.replace('B', 'C'))]).toEqual(['A', 'C']);

  writeFileSync(entry, 'damaged');
  expect(await names(text)).toBe('B');
  expect(statSync(entry).size).toBe(size);
});
