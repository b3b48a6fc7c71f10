/** Measures each kind of work beside its peer, in one run, and prints a Markdown table. See docs/performance.md. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../platform/errors.ts';
import type { Row } from './row.ts';
import { analyzeRow } from './rows/analyze.ts';
import { captureRow } from './rows/capture.ts';
import { casesRow } from './rows/cases.ts';
import { encodeRow } from './rows/encode.ts';
import { explainRow } from './rows/explain.ts';
import { scalingRow } from './rows/scaling.ts';
import { rebuildRow, siteRow } from './rows/site.ts';
import { startRow } from './rows/start.ts';
import { TABLE_HEAD, tableLine } from './table.ts';

const ROWS: Record<string, Row> = {
  site: siteRow,
  rebuild: rebuildRow,
  analyze: analyzeRow,
  cases: casesRow,
  encode: encodeRow,
  capture: captureRow,
  explain: explainRow,
  scaling: scalingRow,
  start: startRow,
};

function parseRounds(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

// npm runs scripts from the package's folder, and remembers where it was called.
const folder = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

const program = new Command('npm run bench --')
  .argument('[site-corpus]', 'a large C# or C++ renderer', folder)
  .argument('[typescript-corpus]', 'a TypeScript project of 50,000 lines or more', folder)
  .addOption(new Option('--only <rows...>', 'run only these rows').choices(Object.keys(ROWS)))
  .option('--rounds <count>', 'how often to run each contender', parseRounds, 3)
  .parse();
const [site, typescript] = program.processedArgs as (string | undefined)[];
const { only = Object.keys(ROWS), rounds } = program.opts<{ only?: string[]; rounds: number }>();

console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${process.platform}, Node ${process.version}\n\n${TABLE_HEAD}`,
);
for (const name of only) {
  const root = mkdtempSync(join(tmpdir(), 'renderscope-bench-'));
  try {
    const results = await ROWS[name]({ site, typescript, rounds, scratch: () => mkdtempSync(join(root, 'run-')) });
    console.log(results.map(tableLine).join('\n'));
  } catch (error) {
    console.error(`The row "${name}" failed: ${messageOf(error)}`);
    process.exitCode = 1;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
