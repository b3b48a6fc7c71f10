/** The files that back a verdict: pictures, the capture, and the baseline that accepting the case would write. */
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeCapture } from '../../analyzer/capture/capture-file.ts';
import type { Capture } from '../../analyzer/capture/format.ts';
import { encodePng, type RgbaImage } from '../../platform/image.ts';
import { type Baseline, baselineFiles } from '../baseline/baseline-files.ts';
import { slugOf } from '../loading/case-id.ts';
import type { CaseFiles } from '../results.ts';

export interface Evidence {
  capture: Capture;
  /** PNG. */
  actual?: Uint8Array;
  expected?: Uint8Array;
  difference?: RgbaImage;
  candidate?: Baseline;
}

export async function writeEvidence(folder: string, id: string, evidence: Evidence): Promise<CaseFiles> {
  const base = `cases/${slugOf(id)}`;
  const write = async (name: string, content: Uint8Array | string | undefined): Promise<string | undefined> => {
    if (content === undefined) return undefined;
    await mkdir(dirname(join(folder, base, name)), { recursive: true });
    await writeFile(join(folder, base, name), content);
    return `${base}/${name}`;
  };
  const { capture, actual, expected, difference, candidate } = evidence;
  await mkdir(join(folder, base), { recursive: true });
  await writeCapture(join(folder, base, 'capture.json'), capture);
  for (const [name, content] of candidate ? baselineFiles(candidate) : []) await write(`candidate/${name}`, content);
  return {
    actual: await write('actual.png', actual),
    expected: await write('expected.png', expected),
    difference: await write('difference.png', difference && (await encodePng(difference))),
    capture: `${base}/capture.json`,
    candidate: candidate && `${base}/candidate`,
  };
}
