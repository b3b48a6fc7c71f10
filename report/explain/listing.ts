/** The functions that a shader ran, with the values that each line gave. */
import { parseWgsl } from '../../analyzer/shaders/syntax/parse-wgsl.ts';
import type { NamedValue, PixelHistory, ShaderRun } from '../../replay/history.ts';
import { shaderValue } from './phrases.ts';

export interface ListedLine {
  number: number;
  code: string;
  /** Each variable with its values in turn: several in a loop, or in a function that was called again. */
  variables: { name: string; values: string[] }[];
}

/** Gives a run's functions in the order in which they began. */
export function listingsOf({ shaders }: PixelHistory): (run: ShaderRun) => ListedLine[][] {
  const sources = new Map(shaders.map(({ id, code }) => [id, sourceOf(code)]));
  return ({ shader, entryPoint, steps }) => {
    const source = sources.get(shader);
    return [...new Set([entryPoint, ...steps.map((step) => step.function)])].map((name) =>
      (source?.get(name) ?? []).map(({ number, code }) => {
        const values = steps
          .filter((step) => step.line === number && step.function === name)
          .flatMap((step) => step.values);
        return { number, code, variables: byName(values) };
      }),
    );
  };
}

function sourceOf(code: string): Map<string, { number: number; code: string }[]> {
  const lines = code.split(/\r\n?|\n/).map((text, at) => ({ number: at + 1, code: text }));
  const functions = parseWgsl(code).declarations.filter((declaration) => declaration.kind === 'function');
  return new Map(functions.map(({ name, line, endLine }) => [name, unindented(lines.slice(line - 1, endLine))]));
}

/** A shader in a template string is indented as deeply as the code round it. */
function unindented<Line extends { code: string }>(lines: Line[]): Line[] {
  const indent = new RegExp(`^\\s{0,${Math.max(lines[0]?.code.search(/\S/) ?? 0, 0)}}`);
  return lines.map((line) => ({ ...line, code: line.code.replace(indent, '') }));
}

function byName(values: NamedValue[]): ListedLine['variables'] {
  const names = [...new Set(values.map(({ name }) => name))];
  return names.map((name) => ({ name, values: values.filter((value) => value.name === name).map(shaderValue) }));
}
