import { expect, it } from 'vitest';
import { fileFacts, outline, show } from '../test-support/show.ts';

it.each([
  ['a.cs', 'class A { void F() { a(); if (x { } b(); } int G; }\nclass B : A { void H( }'],
  ['a.cpp', 'class A { int G; void F() { a(); draw(1, [; b(); } };\nclass B : A { void H('],
])('loses only the half-written statements of %s', async (path, code) => {
  const { types, problems } = await fileFacts(path, code);
  expect(types.map(outline)).toEqual(['class A { G: int; F() }', 'class B : A {  }']);
  expect(show(types[0].methods[0].body)).toBe('a(); b()');
  expect(problems).toMatchObject([{ kind: 'syntax', line: 1 }]);
});
