import type { Rule } from './rule.ts';
import { problemsOfKind } from './rule-for-problem.ts';

export const unreadableFile: Rule = {
  id: 'unreadable-file',
  severity: 'warning',
  reason: 'What the file declares is missing from every model and page.',
  remedy: 'Make the file readable, or add it to "exclude" in the config.',
  check: problemsOfKind('unreadable'),
};
