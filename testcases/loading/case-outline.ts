/** What is known of a case before it runs, as plain data that can pass between processes. */
import type { Case, Tolerance } from '../case.ts';
import type { Failure, Sheet } from '../results.ts';

export interface CaseOutline {
  id: string;
  /** From the config's folder. */
  file: string;
  sheet: Sheet;
  /** Why it cannot run. A file that does not load has one such outline, with its path as the id. */
  fault?: Failure;
  size?: [width: number, height: number];
  page?: string;
  tolerance?: Tolerance;
  allowOneColor?: boolean;
  timeout?: number;
  skip?: boolean | string;
}

export function outlineOf(definition: Case, file: string): CaseOutline {
  const { id, size, tolerance, allowOneColor, timeout, skip } = definition;
  const sheet: Sheet = {
    item: definition.item ?? '',
    title: definition.title ?? id,
    priority: String(definition.priority ?? ''),
    preconditions: [definition.preconditions ?? []].flat(),
    input: [definition.input ?? []].flat(),
    steps: [definition.steps ?? []].flat(),
    expected: [definition.expected ?? []].flat(),
    actual: [],
  };
  const page = 'page' in definition ? definition.page : undefined;
  return { id, file, sheet, size: [size[0], size[1]], page, tolerance, allowOneColor, timeout, skip };
}

export function faultyOutline(id: string, file: string, fault: Failure): CaseOutline {
  const sheet = {
    item: '',
    title: id,
    priority: '',
    preconditions: [],
    input: [],
    steps: [],
    expected: [],
    actual: [],
  };
  return { id, file, sheet, fault };
}
