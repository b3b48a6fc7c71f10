import type { Rule } from './rule.ts';
import { problemsOfKind } from './rule-for-problem.ts';

export const guessedEncoding: Rule = {
  id: 'guessed-encoding',
  severity: 'note',
  reason: 'The file does not say how it is encoded. A wrong guess garbles its comments and names.',
  remedy: 'Save the file as UTF-8, or name its encoding with "encoding" in the config.',
  check: problemsOfKind('encoding'),
};
