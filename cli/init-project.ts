/** Writes the starter files into a project. Nothing that exists is ever overwritten. */
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { EXIT, RenderscopeError } from '../platform/errors.ts';
import { BaselineStore } from '../testcases/baseline/baseline-store.ts';
import { listCases } from '../testcases/loading/list-cases.ts';
import { runCase } from '../testcases/runner/run-case.ts';
import { judgeCase } from '../testcases/verdict/judge-case.ts';
import { configFileIn } from './load-config.ts';
import { shownPath } from './output.ts';

const CONFIG = 'renderscope.config.mjs';
const CASE = 'cases/triangle.case.mjs';
const SHADER = 'cases/triangle.wgsl';

export interface Initialised {
  written: string[];
  kept: string[];
  /** Why no baseline could be drawn. */
  unavailable?: string;
}

export async function initProject(folder: string, onProgress: (message: string) => void): Promise<Initialised> {
  const root = resolve(folder);
  const config = configFileIn(root);
  if (config) {
    throw new RenderscopeError(
      `${shownPath(config)} already exists, so nothing was written.`,
      'Edit it, or run init in another folder.',
    );
  }
  // A case of that name is the user's own: it is kept, and not run.
  const kept = [CASE, SHADER].filter((name) => existsSync(join(root, name)));
  const written = kept.length > 0 ? [CONFIG] : [CASE, SHADER, CONFIG];
  for (const name of written) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    await writeFile(join(root, name), await readFile(new URL(`./starter/${name}`, import.meta.url)), { flag: 'wx' });
  }
  const shown = (names: string[]): string[] => names.map((name) => shownPath(join(root, name)));
  if (kept.length > 0) return { written: shown(written), kept: shown(kept) };

  onProgress('Drawing the first baseline');
  const baseline = await drawBaseline(root);
  return { ...baseline, written: shown([...written, ...baseline.written]), kept: shown(baseline.kept) };
}

/** Drawn here and not shipped, so that it notes this machine's adapter. */
async function drawBaseline(root: string): Promise<Initialised> {
  const suite = { root, settings: { cases: [CASE] } };
  const [outline] = await listCases(suite);
  const path = new BaselineStore(suite).shownPath(outline.id);
  if (existsSync(join(root, path))) return { written: [], kept: [path] };

  const { observed, refusal, failure } = await runCase(suite, outline);
  if (refusal?.exitCode === EXIT.unavailable) return { written: [], kept: [], unavailable: refusal.message };
  const fault = observed ? (await judgeCase(suite, outline, observed, true)).result.failures[0] : (refusal ?? failure);
  if (fault)
    throw new RenderscopeError(
      `The starter case did not pass: ${fault.message}\n`,
      'Run "renderscope doctor".',
      EXIT.failed,
    );
  return { written: [path], kept: [] };
}
