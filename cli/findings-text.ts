import { resolve } from 'node:path';
import type { Finding, Severity } from '../analyzer/model/model.ts';
import { counted, shownPath } from './output.ts';

/** Warnings and notes of one rule that are listed before the rest are only counted. Errors are always listed. */
const SHOWN_PER_RULE = 10;

/** Findings by rule, each with a `file:line` that a terminal can follow, then the rule's reason and remedy once. */
export function findingsText(findings: Finding[], root: string, all = false): string {
  const blocks = [...new Set(findings.map(({ rule }) => rule))].map((rule) => {
    const ofRule = findings.filter((finding) => finding.rule === rule);
    const shown = ofRule.filter(({ severity }, index) => all || severity === 'error' || index < SHOWN_PER_RULE);
    const lines = shown.map(
      ({ file, line, severity, message }) =>
        `${shownPath(resolve(root, file))}:${line}: ${severity}: ${message} [${rule}]`,
    );
    if (shown.length < ofRule.length)
      lines.push(`… and ${ofRule.length - shown.length} more; "renderscope check" lists them all.`);
    return [...lines, `  Why: ${ofRule[0].reason}`, `  Remedy: ${ofRule[0].remedy}`].join('\n');
  });
  const count = (severity: Severity): string =>
    counted(findings.filter((finding) => finding.severity === severity).length, severity);
  return [...blocks, `${count('error')}, ${count('warning')}, ${count('note')}`].join('\n\n');
}
