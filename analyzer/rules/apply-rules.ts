/** Runs every rule, under the config's settings and the sources' own `renderscope-disable` comments. */
import { closest } from 'fastest-levenshtein';
import { RenderscopeError } from '../../platform/errors.ts';
import type { Finding, Model, Severity } from '../model/model.ts';
import type { SourceText } from '../model/source.ts';
import type { AnalysisSettings, RuleSetting } from '../options.ts';
import { ALL_RULES } from './all-rules.ts';
import type { Rule } from './rule.ts';
import { silencer } from './silencer.ts';

const SEVERITY_ORDER: Severity[] = ['error', 'warning', 'note'];

/** Errors first, then by place. */
export function applyRules(
  model: Omit<Model, 'findings'>,
  sources: SourceText[],
  { rules = {} }: AnalysisSettings,
): Finding[] {
  refuseUnknown(
    Object.keys(rules),
    ALL_RULES.map(({ id }) => id),
    'rule',
  );
  const isSilenced = silencer(sources);
  const findings = new Map<string, Finding>();
  for (const rule of ALL_RULES) {
    const { severity, thresholds } = settingOf(rule, rules[rule.id]);
    if (severity === 'off') continue;
    for (const { message, file, line, severity: own } of rule.check(model, thresholds)) {
      if (isSilenced(rule.id, file, line)) continue;
      const { id, reason, remedy } = rule;
      // A shader that many others include is seen many times.
      findings.set(JSON.stringify([id, file, line, message]), {
        rule: id,
        severity: severity ?? own ?? rule.severity,
        message,
        file,
        line,
        reason,
        remedy,
      });
    }
  }
  return [...findings.values()].sort(compareFindings);
}

export function compareFindings(a: Finding, b: Finding): number {
  const byFile = a.file < b.file ? -1 : Number(a.file > b.file);
  return SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) || byFile || a.line - b.line;
}

function settingOf(
  rule: Rule,
  setting: RuleSetting = {},
): { severity?: Severity | 'off'; thresholds: Record<string, number> } {
  const { severity, ...given } = typeof setting === 'string' ? { severity: setting } : setting;
  refuseUnknown(
    Object.keys(given),
    ['severity', ...Object.keys(rule.thresholds ?? {})],
    `setting of the rule ${rule.id}`,
  );
  return { severity, thresholds: { ...rule.thresholds, ...(given as Record<string, number>) } };
}

function refuseUnknown(names: string[], known: string[], kind: string): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new RenderscopeError(
      `"${unknown}", under "rules" in the config, is not a ${kind}.`,
      `Did you mean "${closest(unknown, known)}"?`,
    );
  }
}
