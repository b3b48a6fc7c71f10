import { expect, it } from 'vitest';
import { violationsOf } from '../derive/test-support/violations-of.ts';
import { importCycle } from './import-cycle.ts';

const A = `\nimport { B } from './b';\nexport class A { b = new B(); }`;

it('names the files that load each other, at the import', async () => {
  const files = { 'a.ts': A, 'b.ts': `import { A } from './a'; export class B extends A {}` };
  expect(await violationsOf(importCycle, files)).toEqual([
    { file: 'a.ts', line: 2, message: 'These files load each other at run time: a.ts → b.ts → a.ts.' },
  ]);
});

it('finds headers that include each other without a guard', async () => {
  expect(await violationsOf(importCycle, { 'a.h': '#include "b.h"', 'b.h': '#include "a.h"' })).toHaveLength(1);
});

it.each<[string, Record<string, string>]>([
  ['a type import', { 'a.ts': A, 'b.ts': `import type { A } from './a'; export class B { a?: A }` }],
  ['an import used only as a type', { 'a.ts': A, 'b.ts': `import { A } from './a'; export class B { f(a: A) {} }` }],
  ['a dynamic import', { 'a.ts': A, 'b.ts': `export class B { f() { return import('./a'); } }` }],
  ['a late require', { 'a.js': `require('./b');`, 'b.js': `function f() {\n  require('./a');\n}` }],
  [
    'usings',
    { 'a.cs': 'using B; namespace A { class X : Y {} }', 'b.cs': 'using A; namespace B { class Y { X x; } }' },
  ],
  ['guarded headers', { 'a.h': '#pragma once\n#include "b.h"', 'b.h': '#ifndef B\n#define B\n#include "a.h"\n#endif' }],
])('is quiet on %s', async (_, files) => {
  expect(await violationsOf(importCycle, files)).toEqual([]);
});
