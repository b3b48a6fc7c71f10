import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { globSync } from 'tinyglobby';
import which from 'which';
import { inTurn, type Sample, timeCommand, timeRenderscope } from '../measure.ts';
import { type Comparison, peakBytes, type Row } from '../row.ts';

const NO_CORPUS = 'give a large renderer as the first argument';

/** A build of `source` into `work`, which also holds its cache: cold if `work` is new. */
export function timeBuild(source: string, work: string): Promise<Sample> {
  return timeRenderscope(['build', source, '--out', join(work, 'site')], {
    cwd: work,
    env: { RENDERSCOPE_CACHE: join(work, 'cache') },
  });
}

export const siteRow: Row = async ({ site, rounds, scratch }) => {
  const work = 'Cold site';
  if (site === undefined) return [{ work, missing: NO_CORPUS }];
  if (!(await which('doxygen', { nothrow: true }))) return [{ work, missing: 'Doxygen is not on PATH' }];

  const [ours, plain] = await inTurn(
    rounds,
    () => timeBuild(site, scratch()),
    () => timeDoxygen(site, scratch(), false),
  );
  const withoutGraphs: Comparison = { work, peer: 'Doxygen, graphs off', ours, theirs: plain };
  if (!(await which('dot', { nothrow: true }))) return [{ work, missing: 'Graphviz is not on PATH' }, withoutGraphs];
  // It takes minutes, so it runs once.
  const theirs = [await timeDoxygen(site, scratch(), true)];
  const checks = [{ claim: 'under 2 GB', holds: peakBytes(ours) > 0 && peakBytes(ours) < 2e9 }];
  return [{ work, peer: 'Doxygen with Graphviz', ours, theirs, target: { faster: 10 }, checks }, withoutGraphs];
};

export const rebuildRow: Row = async ({ site, rounds, scratch }) => {
  const work = 'Rebuild after one file changes';
  if (site === undefined) return [{ work, missing: NO_CORPUS }];
  const copy = join(scratch(), basename(site));
  cpSync(site, copy, { recursive: true, filter: (path) => basename(path) !== '.git' });
  const sources = globSync('**/*.{cs,cpp}', { cwd: copy, absolute: true })
    .sort()
    .sort((a, b) => statSync(a).size - statSync(b).size);
  const changed = sources[sources.length >> 1];

  const warm = scratch();
  await timeBuild(copy, warm);
  let edits = 0;
  let sameBytes = true;
  const rebuild = (): Promise<Sample> => {
    appendFileSync(changed, `\nstruct AddedByTheBenchmark${++edits} { int value; };\n`);
    return timeBuild(copy, warm);
  };
  const coldBuild = async (): Promise<Sample> => {
    const cold = scratch();
    const sample = await timeBuild(copy, cold);
    sameBytes &&= hashOfFolder(join(cold, 'site')) === hashOfFolder(join(warm, 'site'));
    return sample;
  };
  const [ours, theirs] = await inTurn(rounds, rebuild, coldBuild);
  return [
    {
      work,
      peer: 'Our cold build',
      ours,
      theirs,
      target: { faster: 5 },
      checks: [{ claim: 'same bytes', holds: sameBytes }],
    },
  ];
};

function timeDoxygen(source: string, work: string, graphs: boolean): Promise<Sample> {
  const enabled = ['RECURSIVE', 'EXTRACT_ALL', 'EXTRACT_PRIVATE', 'UML_LOOK', 'SOURCE_BROWSER', 'QUIET'].map(
    (name) => `${name} = YES`,
  );
  const settings = [
    `INPUT = "${source}"`,
    ...enabled,
    'GENERATE_LATEX = NO',
    'WARNINGS = NO',
    'DOT_IMAGE_FORMAT = svg',
    `HAVE_DOT = ${graphs ? 'YES' : 'NO'}`,
  ];
  writeFileSync(join(work, 'Doxyfile'), `${settings.join('\n')}\n`);
  return timeCommand('doxygen', ['Doxyfile'], { cwd: work });
}

function hashOfFolder(folder: string): string {
  const hash = createHash('sha1');
  for (const name of globSync('**', { cwd: folder, dot: true }).sort())
    hash.update(`${name}\0`).update(readFileSync(join(folder, name)));
  return hash.digest('hex');
}
