import { type CaseResult, countByStatus, type SuiteResults } from '../testcases/results.ts';
import { renderTemplate } from './templates.ts';

/** JUnit XML, with one suite to a case file. */
export function junitReport(results: SuiteResults): string {
  const totals = (cases: CaseResult[]): object => ({
    tests: cases.length,
    ...countByStatus({ ...results, cases }),
    time: seconds(cases),
  });
  const suites = [...new Set(results.cases.map(({ file }) => file))].map((file) => {
    const cases = results.cases.filter((result) => result.file === file);
    return {
      file,
      ...totals(cases),
      cases: cases.map((result) => ({ result, time: seconds([result]), details: details(result) })),
    };
  });
  return renderTemplate('junit', { name: results.name, ...totals(results.cases), suites });
}

function seconds(cases: CaseResult[]): string {
  return (cases.reduce((sum, { durationMs = 0 }) => sum + durationMs, 0) / 1000).toFixed(3);
}

function details({ failures, causes }: CaseResult): string {
  return [
    ...failures.map(({ message }) => message),
    ...causes.map(({ kind, message }) => `Cause (${kind}): ${message}`),
  ].join('\n');
}
