import type { Model } from '../../model/model.ts';
import type { Rule, Violation } from '../../rules/rule.ts';
import { modelOf } from './model-of.ts';

/** What a rule that reads only the host model finds in small inline sources. */
export async function violationsOf(
  rule: Rule,
  files: Record<string, string>,
  thresholds: Record<string, number> = {},
): Promise<Violation[]> {
  return [...rule.check((await modelOf(files)) as Model, { ...rule.thresholds, ...thresholds })];
}
