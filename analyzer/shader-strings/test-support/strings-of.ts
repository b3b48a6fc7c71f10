import { factsOf } from '../../hosts/test-support/facts-of.ts';
import type { ShaderText } from '../../model/shader.ts';
import type { AnalysisContext } from '../../options.ts';
import { findShaderStrings } from '../find-shader-strings.ts';

export async function stringsOf(
  files: Record<string, string>,
  settings: Partial<AnalysisContext> = {},
): Promise<ReturnType<typeof findShaderStrings>> {
  const { facts, sources, context } = await factsOf(files, settings);
  return findShaderStrings(facts, sources, context);
}

/** The one shader in these files. */
export async function onlyShader(files: Record<string, string>): Promise<ShaderText> {
  const { texts, problems } = await stringsOf(files);
  if (texts.length === 1 && problems.length === 0) return texts[0];
  throw new Error(
    `Expected one shader and no problem: ${JSON.stringify({ texts: texts.map(({ name, code }) => ({ name, code })), problems }, null, 1)}`,
  );
}

/** Each line that is not blank, trimmed, then its conditions in brackets and a star if it repeats. */
export function annotated({ code, lines = [] }: ShaderText): string[] {
  return code.split('\n').flatMap((text, at) => {
    const { conditions = [], repeating } = lines[at];
    const notes = [...conditions.map((condition) => `[${condition}]`), ...(repeating ? ['*'] : [])];
    return text.trim() === '' ? [] : [[text.trim(), ...notes].join(' ')];
  });
}
