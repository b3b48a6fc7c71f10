/** Commands that a report offers to be pasted into a shell. */
import type { SuiteResults } from '../testcases/results.ts';

type Context = Pick<SuiteResults, 'configArgument'>;

export function updateCommand(id: string, context: Context): string {
  return command(['test', id, '--update'], context);
}

/** It ends with `--pixel`, for the coordinates to follow. */
export function explainCommand(id: string, context: Context): string {
  return `${command(['explain', id], context)} --pixel`;
}

function command(words: string[], { configArgument }: Context): string {
  return ['npx', 'renderscope', ...words, ...(configArgument ? ['--config', configArgument] : [])]
    .map(quoted)
    .join(' ');
}

/** Double quotes work in every shell, Windows' too, but leave a few characters live. */
function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}
