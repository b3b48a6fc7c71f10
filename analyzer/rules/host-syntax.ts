import type { Rule } from './rule.ts';
import { problemsOfKind } from './rule-for-problem.ts';

export const hostSyntax: Rule = {
  id: 'host-syntax',
  severity: 'warning',
  reason: 'Code that does not parse is left out of the models. The rest of the file is still analysed.',
  remedy: 'Mend the code. If it depends on the preprocessor, give its symbols with "defines" in the config.',
  check: problemsOfKind('syntax'),
};
