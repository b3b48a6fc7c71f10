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

it('finds headers that include each other, which a guard does not mend', async () => {
  const files = { 'a.h': '#pragma once\n#include "b.h"\nstruct A { B* b; };', 'b.h': '#pragma once\n#include "a.h"' };
  expect(await violationsOf(importCycle, files)).toEqual([
    { file: 'a.h', line: 2, message: 'These files include each other: a.h → b.h → a.h.' },
  ]);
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
  ['inline definitions', { 'a.h': '#include "a.inl"', 'a.inl': '#include "a.h"' }],
  ['an include after the types', { 'a.h': 'struct A {};\n#include "b.h"', 'b.h': '#include "a.h"' }],
])('is quiet on %s', async (_, files) => {
  expect(await violationsOf(importCycle, files)).toEqual([]);
});
