import { expect, it } from 'vitest';
import { findCauses } from './find-causes.ts';
import { MAX_LISTED_DRAWS } from './fold-draws.ts';
import { formatSummary } from './summary-text.ts';
import { runScene, type SCENE } from './test-support/scene.ts';

it('keeps a crowded pass small, and still gives one cause for one change', async () => {
  const draws: typeof SCENE.draws = [...Array<'sky'>(MAX_LISTED_DRAWS).fill('sky'), 'terrain'];
  const before = await runScene({ draws });
  const causesOf = async (changes: Partial<typeof SCENE>) => findCauses(before, await runScene({ draws, ...changes }));
  expect(formatSummary(before.summary).length).toBeLessThan(5000);
  expect(await causesOf({ terrainShift: 0.3 })).toEqual([
    { kind: 'uniform', message: "`placement.shift` changed in the draw 'sky' or the 1200 after it" },
  ]);
  expect(await causesOf({ density: 0.2 })).toMatchObject([{ message: expect.stringContaining('from 0.1 to 0.2') }]);
  expect(await causesOf({ draws: [...draws, 'water'] })).toMatchObject([{ kind: 'draws' }]);
});
