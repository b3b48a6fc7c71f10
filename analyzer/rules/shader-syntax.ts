import type { Rule } from './rule.ts';
import { problemsOfKind } from './rule-for-problem.ts';

export const shaderSyntax: Rule = {
  id: 'shader-syntax',
  severity: 'error',
  reason: 'A shader that does not parse does not compile, and its part of the models is incomplete.',
  remedy: 'Mend the code. If it needs macros from the build, give them with "defines" in the config.',
  check: problemsOfKind('shader-syntax'),
};
