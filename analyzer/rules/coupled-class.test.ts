import { expect, it } from 'vitest';
import { violationsOf } from '../derive/test-support/violations-of.ts';
import { coupledClass } from './coupled-class.ts';

const SMALL = { fanOut: 1, fanIn: 1 };
const USERS = 'class U { Hub hub; } class V { Hub hub; }';

it('reports a class that uses many and that many use', async () => {
  const files = { 'a.cs': `class Hub { A a; B b; } class A {} class B {} ${USERS}` };
  expect(await violationsOf(coupledClass, files, SMALL)).toEqual([
    { file: 'a.cs', line: 1, message: 'Hub uses 2 other classes, and 2 types use it.' },
  ]);
});

it('is quiet on a class that only wires others together, or that uses only enums', async () => {
  expect(await violationsOf(coupledClass, { 'a.cs': 'class Hub { A a; B b; } class A {} class B {}' }, SMALL)).toEqual(
    [],
  );
  expect(
    await violationsOf(coupledClass, { 'a.cs': `class Hub { A a; B b; } enum A {} enum B {} ${USERS}` }, SMALL),
  ).toEqual([]);
});
