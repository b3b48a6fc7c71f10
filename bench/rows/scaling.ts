import { cpSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { inTurn } from '../measure.ts';
import { peakBytes, type Row } from '../row.ts';
import { timeBuild } from './site.ts';

/** Ten times the source is the whole corpus, twice. The usual size is a fifth of its bytes, in files taken evenly. */
export const scalingRow: Row = async ({ site, rounds, scratch }) => {
  const work = 'Cold site of ten times the source';
  if (site === undefined) return [{ work, missing: 'give a large renderer as the first argument' }];
  const files = globSync('**/*.{cs,cpp,h,hlsl,fx}', { cwd: site }).sort();
  const [usual, tenfold] = [scratch(), scratch()];
  const copy = (file: string, folder: string): void => cpSync(join(site, file), join(folder, file));
  let [seenBytes, takenBytes] = [0, 0];
  for (const file of files) {
    const { size } = statSync(join(site, file));
    seenBytes += size;
    if (takenBytes + size / 2 <= seenBytes / 5) {
      takenBytes += size;
      copy(file, usual);
    }
    for (const twin of ['first', 'second']) copy(file, join(tenfold, twin));
  }
  const [ours, theirs] = await inTurn(
    rounds,
    () => timeBuild(tenfold, scratch()),
    () => timeBuild(usual, scratch()),
  );
  const checks = [
    { claim: 'at most 10× the memory', holds: peakBytes(ours) > 0 && peakBytes(ours) <= 10 * peakBytes(theirs) },
  ];
  return [{ work, peer: 'The usual size', ours, theirs, target: { within: 12 }, checks }];
};
