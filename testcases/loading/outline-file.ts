import { resolve } from 'node:path';
import type { Case } from '../case.ts';
import { describeThrown } from '../runner/describe-thrown.ts';
import { type CaseOutline, faultyOutline, outlineOf } from './case-outline.ts';
import { faultsOfCase } from './case-schema.ts';
import { importCases } from './import-cases.ts';

/** Loads a case file and checks each case in it. An invalid case does not cost the others. */
export async function outlineFile(root: string, file: string): Promise<CaseOutline[]> {
  try {
    return (await importCases(resolve(root, file))).map((value, index) => {
      const faults = faultsOfCase(value);
      if (faults.length === 0) return outlineOf(value as Case, file);
      const id = (value as Partial<Case> | null | undefined)?.id;
      const message = `Case ${index + 1} of ${file} is not valid: ${faults.join('; ')}`;
      return faultyOutline(typeof id === 'string' && id ? id : `${file}:${index + 1}`, file, {
        kind: 'invalid-case',
        message,
      });
    });
  } catch (error) {
    return [
      faultyOutline(file, file, { kind: 'load', message: `${file} did not load: ${describeThrown(error, root)}` }),
    ];
  }
}
