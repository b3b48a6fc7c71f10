import type { Rule } from './rule.ts';
import { problemsOfKind } from './rule-for-problem.ts';

export const limitExceeded: Rule = {
  id: 'limit-exceeded',
  severity: 'warning',
  reason: 'Input past a limit is left out, so that one file cannot stall the run.',
  remedy: 'Raise the named setting under "limits" in the config, or add the file to "exclude".',
  check: problemsOfKind('limit'),
};
