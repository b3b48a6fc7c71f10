/** Reads the results that a report's folder holds. */
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { readCapture } from '../analyzer/capture/capture-file.ts';
import type { NamedCapture } from '../analyzer/capture/format.ts';
import { checkFormatVersion, messageOf, RenderscopeError } from '../platform/errors.ts';
import { decodeText } from '../platform/text.ts';
import { RESULTS_FILE, RESULTS_FORMAT_VERSION, STATUSES, type SuiteResults, type SuiteRun } from './results.ts';

const REMEDY = 'Name a folder that "renderscope test" wrote.';

const texts = z.array(z.string());
const messages = z.array(z.object({ kind: z.string(), message: z.string() }));
/** Results come from other machines, and must not name a file outside their own folder. */
const ownPath = z.string().regex(/^cases(\/\w[\w.-]*){2}$/);

const schema = z.object({
  name: z.string(),
  cases: z.array(
    z.object({
      id: z.string(),
      file: z.string(),
      status: z.enum(STATUSES),
      failures: messages,
      causes: messages,
      sheet: z.object({
        item: z.string(),
        title: z.string(),
        priority: z.string(),
        preconditions: texts,
        input: texts,
        steps: texts,
        expected: texts,
        actual: texts,
      }),
      assertions: z.array(z.object({ name: z.string(), passed: z.boolean() })),
      shaders: z.array(
        z.object({
          name: z.string(),
          code: z.string(),
          hunks: z.array(z.array(z.object({ text: z.string() }))),
          meaning: z.array(z.object({ message: z.string() })),
        }),
      ),
      frames: z.array(z.object({ passes: z.array(z.object({})), resources: z.array(z.object({})) })),
      files: z.record(z.string(), ownPath),
    }),
  ),
  stale: texts,
  pruned: texts,
  filters: texts,
  shard: z.object({ index: z.int().positive(), count: z.int().positive(), selected: texts }).optional(),
});

export async function readResults(folder: string): Promise<SuiteRun> {
  const file = join(folder, RESULTS_FILE);
  let stored: Partial<SuiteResults> | null;
  try {
    stored = JSON.parse(decodeText(await readFile(file), file).text) as Partial<SuiteResults> | null;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const missing = code === 'ENOENT' || code === 'ENOTDIR';
    throw new RenderscopeError(
      missing ? `${file} does not exist.` : `${file} is damaged (${messageOf(error)}).`,
      REMEDY,
    );
  }
  checkFormatVersion(stored?.formatVersion, RESULTS_FORMAT_VERSION, file);
  const issue = schema.safeParse(stored).error?.issues[0];
  if (issue) throw new RenderscopeError(`${file} is damaged ("${issue.path.join('.')}" is not valid).`, REMEDY);
  return { ...(stored as SuiteResults), folder: resolve(folder) };
}

/** The capture of each case that was recorded, named by the case's id. */
export function readCaptures({ cases, folder }: SuiteRun): Promise<NamedCapture[]> {
  const read = async (name: string, path: string): Promise<NamedCapture> => ({
    name,
    capture: await readCapture(join(folder, path)),
  });
  return Promise.all(cases.flatMap(({ id, files }) => (files.capture ? [read(id, files.capture)] : [])));
}

export { reproducible } from './results.ts';
