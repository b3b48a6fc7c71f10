import { inTurn, REPOSITORY, timeRenderscope } from '../measure.ts';
import type { Row } from '../row.ts';

export const explainRow: Row = async ({ rounds, scratch }) => {
  const [ours, theirs] = await inTurn(
    rounds,
    () => timeRenderscope(['explain', 'earth-clouds', '--pixel', '256,256', '--out', scratch()], { cwd: REPOSITORY }),
    () => timeRenderscope(['test', 'earth-clouds', '--out', scratch()], { cwd: REPOSITORY }),
  );
  return [
    { work: 'Explaining one pixel of `earth-clouds`', peer: 'Testing that case', ours, theirs, target: { within: 3 } },
  ];
};
