/** The analysed project's regular expressions, which may take for ever to match. */
import { createContext, Script } from 'node:vm';
import type { Value } from './values.ts';

const TIMEOUT_MS = 250;

/** The value of a regular-expression literal, given as written. */
export function patternOf(written: string): Value | undefined {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/.exec(written) ?? [];
  try {
    return source === undefined ? undefined : { kind: 'pattern', pattern: new RegExp(source, flags) };
  } catch {
    return undefined;
  }
}

/** Words that every match contains. Looking for them is far cheaper than starting a timer. */
function requiredWords({ source, ignoreCase }: RegExp): string[] {
  let outline = source.replace(/\\(u\{?\w+|[pPk][{<]\w+|x\w\w|c?.)/g, ' ').replace(/\[[^\]]*\]/g, ' ');
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, ' ');
  return ignoreCase || outline.includes('|')
    ? []
    : (outline.replace(/.(\{[^}]*\}|[*?])/g, ' ').match(/[A-Za-z_]{2,}/g) ?? []);
}

let sandbox: { script: Script; context: object } | undefined;
const runaways = new Set<string>();

/** Every match, whatever the pattern's flags say; undefined where matching does not end. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] | undefined {
  if (runaways.has(pattern.source)) return undefined;
  const everywhere = new RegExp(pattern, pattern.global ? pattern.flags : `${pattern.flags}g`);
  const match = (): RegExpExecArray[] => [...text.matchAll(everywhere)];
  if (!/[*+?{|]/.test(pattern.source)) return match();
  if (!requiredWords(pattern).every((word) => text.includes(word))) return [];
  // Only a script's timeout can interrupt a match.
  sandbox ??= { script: new Script('match()'), context: createContext() };
  try {
    return sandbox.script.runInContext(Object.assign(sandbox.context, { match }), {
      timeout: TIMEOUT_MS,
    }) as RegExpExecArray[];
  } catch {
    runaways.add(pattern.source);
    return undefined;
  }
}
