import { expect, it } from 'vitest';
import { factsOf } from '../hosts/test-support/facts-of.ts';
import type { Statement } from './syntax.ts';
import { dottedPath, nodesOfKind, operandsOf, walk } from './walk.ts';

async function bodyOf(code: string): Promise<Statement[] | undefined> {
  return (await factsOf({ 'a.js': `function f() { ${code} }` })).facts[0].functions[0].body;
}

it('visits in source order, into lambdas unless told not to', async () => {
  const body = await bodyOf('for (a(); b(); this.c.d()) try { e(() => g()); } finally { h[0].i(); }');
  expect(nodesOfKind(body, 'call').map(({ callee }) => dottedPath(callee))).toEqual([
    'a',
    'b',
    'this.c.d',
    'e',
    'g',
    undefined,
  ]);
  const names: string[] = [];
  walk(body, (node) => {
    if (node.kind === 'name') names.push(node.name);
    return node.kind !== 'lambda';
  });
  expect(names).toEqual(['a', 'b', 'e', 'h']);
});

it('lists the operands of one operator', async () => {
  const [sum] = nodesOfKind(await bodyOf('a + (b + c) + d * e'), 'binary');
  expect(operandsOf(sum).map(dottedPath)).toEqual(['a', 'b', 'c', undefined]);
});
