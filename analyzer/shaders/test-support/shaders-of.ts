import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Layout } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import type { ShaderText } from '../../model/shader.ts';
import type { ShaderLanguage } from '../../model/source.ts';
import { type AnalysisContext, DEFAULT_LIMITS } from '../../options.ts';
import type { Rule } from '../../rules/rule.ts';
import { languageOfPath } from '../../sources/languages.ts';
import { analyzeShaders, type ShaderAnalysis } from '../analyze-shaders.ts';

export type Files = Record<string, string>;

/** Analyses files that exist only in memory. */
export function shadersOf(
  files: Files,
  texts: ShaderText[] = [],
  settings: Partial<AnalysisContext> = {},
): ShaderAnalysis {
  const sources = Object.entries(files).map(([path, text]) => ({ path, text, language: languageOfPath(path)! }));
  const readInclude = (name: string, from: string): { path: string; text: string } | { refused: string } =>
    sources.find(({ path }) => path === posix.join(posix.dirname(from), name)) ?? { refused: 'it was not found' };
  return analyzeShaders(
    { files: sources, texts, readInclude },
    { root: '/project', limits: DEFAULT_LIMITS, ...settings },
  );
}

/** Text from a host file, starting at its line 101. A line given as a pair is emitted under that condition. */
export function stringShader(
  language: ShaderLanguage,
  lines: (string | [condition: string, code: string])[],
  name = 'source',
): ShaderText {
  const code = lines.map((line) => (typeof line === 'string' ? line : line[1])).join('\n');
  const place = { file: 'host.ts', line: 101 };
  return {
    name,
    language,
    origin: 'string',
    ...place,
    code,
    lines: lines.map((line, index) => ({
      ...place,
      line: 101 + index,
      ...(typeof line !== 'string' && { conditions: [line[0]] }),
    })),
    holes: (code.match(/__hole_\d+__/g) ?? []).map((marker) => ({
      ...place,
      marker,
      expression: 'extra',
      reason: 'a parameter',
    })),
  };
}

export function fixture(name: string): string {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
}

/** `a 0, b 16; 32`: each field's offset, then the size. */
export function offsetsOf({ fields, size }: Layout): string {
  return `${fields.map(({ name, offset }) => `${name} ${offset}`).join(', ')}; ${size}`;
}

/** `file:line message` for each violation. The shader rules read only the shaders' part of the Model. */
export function violationsOf(rule: Rule, files: Files, texts: ShaderText[] = []): string[] {
  const violations = rule.check(shadersOf(files, texts) as Model, rule.thresholds ?? {});
  return [...violations].map(({ file, line, message }) => `${file}:${line} ${message}`);
}
