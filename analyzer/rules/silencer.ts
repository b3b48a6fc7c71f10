import type { SourceText } from '../model/source.ts';

/** A comment that starts with the directive; then rule ids, or none for all; then, after `--`, a reason. */
const DIRECTIVE = /(?:\/\/|\/\*)[/*!\s]*renderscope-disable-(line|next-line|file)\b((?:[ \t,]+\w[\w-]*)*)/g;

interface Silence {
  /** Absent for the whole file. */
  line?: number;
  rules: string[];
}

/** Says whether a `renderscope-disable-line`, `-next-line` or `-file` comment covers a finding. */
export function silencer(sources: SourceText[]): (rule: string, file: string, line: number) => boolean {
  const silences = new Map(
    sources
      .filter(({ text }) => text.includes('renderscope-disable'))
      .map(({ path, text }) => [path, silencesIn(text)]),
  );
  return (rule, file, line) =>
    (silences.get(file) ?? []).some(
      (silence) => (silence.line ?? line) === line && (silence.rules.length === 0 || silence.rules.includes(rule)),
    );
}

function silencesIn(text: string): Silence[] {
  return text.split('\n').flatMap((content, index) =>
    [...content.matchAll(DIRECTIVE)].map(([, scope, rules]) => ({
      line: scope === 'file' ? undefined : index + (scope === 'line' ? 1 : 2),
      rules: rules.match(/[\w-]+/g) ?? [],
    })),
  );
}
