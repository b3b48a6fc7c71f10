import type { Problem } from '../model/source.ts';
import type { Rule } from './rule.ts';

/** The check of a rule that reports each problem of one kind as it stands. */
export function problemsOfKind(kind: Problem['kind']): Rule['check'] {
  return ({ problems }) => problems.filter((problem) => problem.kind === kind);
}
