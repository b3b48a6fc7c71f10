import type { ShaderResult } from '../results.ts';
import { diffShader } from './diff-shader.ts';
import { codeOf } from './wgsl-code.ts';

export interface NamedShader {
  /** Unique in its case. */
  name: string;
  /** As the program gave it, which may be empty. */
  label: string;
  code: string;
}

/** Ways to tell that two shaders are one, the surest first. Code leads, so that a new label or order is no change. */
const IDENTITIES: ((shader: NamedShader) => string)[] = [
  ({ name, code }) => `${name}\n${code}`,
  ({ code }) => code,
  ({ code }) => codeOf(code),
  ({ name }) => name,
  ({ label }) => label,
];

/** Each emitted shader against its counterpart in the baseline, and then those that are no longer emitted. */
export function compareShaders(before: NamedShader[], after: NamedShader[]): ShaderResult[] {
  const counterparts = new Map<NamedShader, NamedShader>();
  const unclaimed = new Set(before);
  for (const identityOf of IDENTITIES) {
    const identities = new Map([...unclaimed].map((shader) => [shader, identityOf(shader)]));
    for (const shader of after.filter((candidate) => unclaimed.size > 0 && !counterparts.has(candidate))) {
      const identity = identityOf(shader);
      const counterpart = [...unclaimed].find((candidate) => identities.get(candidate) === identity);
      if (!counterpart) continue;
      counterparts.set(shader, counterpart);
      unclaimed.delete(counterpart);
    }
  }
  // One gone and one come is most likely a shader whose label names the options that it was built with.
  const newcomers = after.filter((shader) => !counterparts.has(shader));
  if (newcomers.length === 1 && unclaimed.size === 1) {
    counterparts.set(newcomers[0], [...unclaimed][0]);
    unclaimed.clear();
  }

  const emitted = after.map((shader): ShaderResult => {
    const counterpart = counterparts.get(shader);
    return counterpart
      ? { name: shader.name, code: shader.code, ...diffShader(counterpart.code, shader.code) }
      : uncompared(shader, 'added');
  });
  return [...emitted, ...[...unclaimed].map((shader) => uncompared(shader, 'removed'))];
}

export function uncompared({ name, code }: NamedShader, change: 'added' | 'removed' | 'new'): ShaderResult {
  return { name, code, change, hunks: [], meaning: [] };
}
