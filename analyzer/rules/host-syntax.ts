import { isRefusedCode } from '../hosts/tree-sitter/refused-code.ts';
import type { Rule } from './rule.ts';

export const hostSyntax: Rule = {
  id: 'host-syntax',
  severity: 'warning',
  reason: 'Code that does not parse is left out of the models. The rest of the file is still analysed.',
  remedy: 'Mend the code. If it depends on the preprocessor, give its symbols with "defines" in the config.',
  check: ({ problems }) => problems.filter((problem) => problem.kind === 'syntax' && !isRefusedCode(problem)),
};
