/** A baseline as files: `image.png`, one `.wgsl` for each shader, and `summary.json`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { checkFormatVersion, messageOf, RenderscopeError } from '../../platform/errors.ts';
import type { AdapterSummary } from '../../platform/gpu.ts';
import { decodeText } from '../../platform/text.ts';
import { type CaptureSummary, SUMMARY_FORMAT_VERSION } from '../causes/summary.ts';
import { formatSummary, parseSummary } from '../causes/summary-text.ts';
import { isWindowsDevice } from '../loading/case-id.ts';
import type { NamedShader } from '../shader-diff/compare-shaders.ts';

const BASELINE_FORMAT_VERSION = 1;
export const IMAGE_FILE = 'image.png';
export const SUMMARY_FILE = 'summary.json';

export interface Baseline {
  png: Uint8Array;
  adapter: AdapterSummary;
  shaders: NamedShader[];
  summary: CaptureSummary;
}

/** A file is missing or unreadable. Unlike a baseline in a newer format, it may be replaced. */
export class DamagedBaselineError extends RenderscopeError {
  constructor(problem: string) {
    super(problem, 'Restore the baseline from version control, or write a new one with --update.');
  }
}

const versioned = z.looseObject({ formatVersion: z.int().positive() });
const manifestSchema = z.object({
  adapter: z.object({
    vendor: z.string(),
    architecture: z.string(),
    device: z.string(),
    description: z.string(),
    software: z.boolean(),
  }),
  shaders: z.array(
    z.object({ name: z.string(), label: z.string(), file: z.string().regex(/^[\p{L}\p{N}_-]+\.wgsl$/u) }),
  ),
  capture: versioned,
});

/** By name, with the summary last. */
export function baselineFiles({ png, adapter, shaders, summary }: Baseline): Map<string, Uint8Array | string> {
  const files = new Map<string, Uint8Array | string>([[IMAGE_FILE, png]]);
  const listed = shaders.map(({ name, label, code }) => {
    const stem = fileStem(name);
    let file = `${stem}.wgsl`;
    for (let copy = 2; files.has(file); copy++) file = `${stem}-${copy}.wgsl`;
    files.set(file, code);
    return { name, label, file };
  });
  return files.set(
    SUMMARY_FILE,
    formatSummary({ formatVersion: BASELINE_FORMAT_VERSION, adapter, shaders: listed, capture: summary }),
  );
}

/** `shown` is the folder as messages name it. */
export function readBaselineFiles(folder: string, shown: string): Baseline {
  const readBytes = (file: string): Uint8Array => orDamaged(`${shown}/${file}`, () => readFileSync(join(folder, file)));
  const readText = (file: string): string =>
    orDamaged(`${shown}/${file}`, () => decodeText(readFileSync(join(folder, file)), 'it', 'utf-8').text);

  const summaryPath = `${shown}/${SUMMARY_FILE}`;
  const text = readText(SUMMARY_FILE);
  const stored = orDamaged(summaryPath, () => versioned.parse(JSON.parse(text)));
  checkFormatVersion(stored.formatVersion, BASELINE_FORMAT_VERSION, summaryPath);
  const { adapter, shaders, capture } = orDamaged(summaryPath, () => manifestSchema.parse(stored));
  checkFormatVersion(capture.formatVersion, SUMMARY_FORMAT_VERSION, summaryPath);
  return {
    png: readBytes(IMAGE_FILE),
    adapter,
    shaders: shaders.map(({ name, label, file }) => ({ name, label, code: readText(file) })),
    summary: orDamaged(summaryPath, () => parseSummary(capture, 'it')),
  };
}

function orDamaged<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new DamagedBaselineError(`${path} ${describeDamage(error)}.`);
  }
}

function describeDamage(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code) return code === 'ENOENT' ? 'is missing' : `cannot be read (${code})`;
  if (error instanceof z.ZodError) return `is damaged ("${error.issues[0].path.join('.')}" is not valid)`;
  return `is damaged (${error instanceof RenderscopeError ? error.problem : messageOf(error)})`;
}

function fileStem(name: string): string {
  const words = name
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{N}_]+/gu) ?? ['shader'];
  const stem = [...words.join('-')].slice(0, 48).join('');
  return isWindowsDevice(stem) ? `${stem}-shader` : stem;
}
