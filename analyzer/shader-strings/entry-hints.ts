/** Entry points and their stages, as the host's compile calls and names give them. */
import type { Call } from '../evaluator/machine.ts';
import { plainText } from '../evaluator/text.ts';
import { dottedPath } from '../facts/walk.ts';
import type { ShaderText } from '../model/shader.ts';
import { stageNamedIn } from '../shaders/stage-names.ts';

export type EntryHint = NonNullable<ShaderText['entryHints']>[number];

/** What a call that is given `code` says of it: a function's name among its arguments, and a profile or a stage. */
export function entryHintOf(call: Call, code: string): EntryHint | undefined {
  const words = call.args.flatMap((value) =>
    value.kind === 'text' && value.length < 64 ? (plainText(value) ?? []) : [],
  );
  const profile = words.find((word) => /^[vpgchd]s_\d/.test(word));
  const names = call.written.flatMap((node) => dottedPath(node) ?? []);
  const entry = words.find((word) => /^[A-Za-z_]\w*$/.test(word) && new RegExp(`\\w\\s+${word}\\s*\\(`).test(code));
  if (entry) {
    const stage = [profile ?? '', ...names.filter((name) => /profile|target|model/i.test(name)), entry]
      .map(stageNamedIn)
      .find(Boolean);
    return stage && { name: entry, stage };
  }
  const stage = names
    .filter((name) => /[A-Z]_SHADER$|ShaderType\./.test(name))
    .map(stageNamedIn)
    .find(Boolean);
  return stage && /\bvoid\s+main\s*\(/.test(code) ? { name: 'main', stage } : undefined;
}
