import { expect, it } from 'vitest';
import { functionNamed, modelOf } from '../test-support/model-of.ts';

it('keeps structure, comments and fall-through', async () => {
  const model = await modelOf({
    'a.ts': `function run(items, mode) {
      // Start empty
      const { a, b } = items;
      for (const item of items) if (!item) continue;
      switch (mode) { case 1: case 2: first(); case 3: second(); break; default: return; }
      while (true) { try { step(); } catch { break; } }
    }`,
  });
  const { flow, complexity } = functionNamed(model, 'run');
  expect(flow).toMatchObject([
    { kind: 'action', line: 3, text: 'const { a, b } = items', comment: 'Start empty' },
    { kind: 'loop', text: 'item of items', body: [{ kind: 'branch', text: '!item', then: [{ kind: 'continue' }] }] },
    {
      kind: 'switch',
      cases: [
        { label: '1, 2', fallsThrough: true },
        { label: '3', fallsThrough: undefined, body: [{ text: 'second()' }] },
        { isDefault: true, body: [{ kind: 'return' }] },
      ],
    },
    { kind: 'loop', endless: true, body: [{ kind: 'try', catches: [[{ kind: 'break' }]] }] },
  ]);
  // One, the loop, its test, two cases and the catch.
  expect(complexity).toBe(6);
});

it('shows a long else-if ladder as a switch', async () => {
  const ladder = Array.from({ length: 100 }, (_, at) => `if (x == ${at}) f(${at});`).join(' else ');
  const { flow, complexity } = functionNamed(await modelOf({ 'a.cpp': `void run(int x) { ${ladder} }` }), 'run');
  expect(flow).toMatchObject([{ kind: 'switch', cases: { length: 101 } }]);
  expect(complexity).toBe(101);
});
