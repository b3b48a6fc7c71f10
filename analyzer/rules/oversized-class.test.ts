import { expect, it } from 'vitest';
import { violationsOf } from '../derive/test-support/violations-of.ts';
import { oversizedClass } from './oversized-class.ts';

const SMALL = { lines: 5, methods: 3, complexity: 6 };

function classOf(body: string): string {
  return `class Big {\n${[1, 2, 3, 4].map((at) => `void M${at}(int x) { ${body} }\n`).join('')}}`;
}

it('reports a class that is long, has many methods and decides much', async () => {
  expect(await violationsOf(oversizedClass, { 'a.cs': classOf('if (x > 0) x--;') }, SMALL)).toEqual([
    { file: 'a.cs', line: 1, message: 'Big has 6 lines and 4 methods, with a total complexity of 8.' },
  ]);
});

it('is quiet on a class that is only long, and on generated code', async () => {
  expect(await violationsOf(oversizedClass, { 'a.cs': classOf('x--;') }, SMALL)).toEqual([]);
  expect(
    await violationsOf(oversizedClass, { 'a.Designer.cs': classOf('if (x > 0) x--;'), 'b.cs': '' }, SMALL),
  ).toEqual([]);
});
