import { type CaseResult, RESULTS_FORMAT_VERSION, type SuiteResults } from '../../testcases/results.ts';

export const MARKUP =
  '</title></td><script>window.markupRan = 1</script><img src=x onerror="window.markupRan = 1"> &amp; ]]> \'"';

export function sampleCase(id: string, fields: Partial<CaseResult> = {}, title = id): CaseResult {
  const sheet = { item: '', title, priority: '', preconditions: [], input: [], steps: [], expected: [], actual: [] };
  return {
    id,
    file: 'cases/a.case.ts',
    status: 'passed',
    failures: [],
    causes: [],
    sheet,
    assertions: [],
    shaders: [],
    frames: [],
    files: {},
    ...fields,
  };
}

export function sampleResults(cases: CaseResult[], fields: Partial<SuiteResults> = {}): SuiteResults {
  return {
    formatVersion: RESULTS_FORMAT_VERSION,
    name: 'sample',
    cases,
    stale: [],
    pruned: [],
    filters: [],
    ...fields,
  };
}
