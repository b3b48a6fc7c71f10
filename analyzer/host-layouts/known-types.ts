/** Sizes of the scalar, vector and matrix types of host languages and their common libraries. */
import { readFileSync } from 'node:fs';
import { addTo } from '../evaluator/project-index.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { Compiler } from './compilers.ts';
import { roundUp, scalarBytes, type Shape } from './shape.ts';

/**
 * A row of known-types.json. In a name, `{n}` stands for a vector's length, `{m}` for a square matrix's, and `{c}`
 * and `{r}` for the number of vectors in a matrix and their length, each from 2 to 4.
 */
interface Row {
  library: string;
  language: FileFacts['language'];
  names: string[];
  scalar: string;
  rows?: number;
  columns?: number;
  align?: number;
  /** The alignment of those types whose size is a multiple of it. */
  alignWhole?: number;
  /** A pattern that the type's qualifier or one of the file's imports must have, as the name alone is ambiguous. */
  within?: string;
  /** It has this size with one family of C++ compilers alone. */
  compiler?: Compiler;
  /** It holds an address. */
  pointer?: boolean;
}

let table: Map<string, { row: Row; shape: Shape }[]> | undefined;

export function knownType(
  name: string,
  qualifier: string | undefined,
  file: FileFacts,
  compiler: Compiler,
): Shape | undefined {
  table ??= readTable();
  const places = qualifier ? [qualifier] : file.imports.map(({ specifier }) => specifier);
  const fitting = table
    .get(`${file.language} ${name}`)
    ?.filter(({ row }) => (row.compiler ?? compiler) === compiler)
    .filter(({ row: { within } }) => !within || places.some((place) => new RegExp(within).test(place)));
  return fitting?.length === 1 ? fitting[0].shape : undefined;
}

function readTable(): NonNullable<typeof table> {
  const entries: NonNullable<typeof table> = new Map();
  for (const row of JSON.parse(readFileSync(new URL('known-types.json', import.meta.url), 'utf8')) as Row[]) {
    for (const [name, rows, columns] of row.names.flatMap((pattern) => expand(pattern, row))) {
      addTo(entries, `${row.language} ${name}`, { row, shape: shapeOf(name, row, rows, columns) });
    }
  }
  return entries;
}

function expand(pattern: string, { rows = 1, columns = 1 }: Row): [name: string, rows: number, columns: number][] {
  const lengths = [2, 3, 4];
  if (pattern.includes('{n}')) return lengths.map((n) => [pattern.replace('{n}', `${n}`), n, 1]);
  if (pattern.includes('{m}')) return lengths.map((m) => [pattern.replace('{m}', `${m}`), m, m]);
  if (!pattern.includes('{c}')) return [[pattern, rows, columns]];
  return lengths.flatMap((c) =>
    lengths.map((r): [string, number, number] => [pattern.replace('{c}', `${c}`).replace('{r}', `${r}`), r, c]),
  );
}

/** The vectors and matrices that are no classes. */
const BUILT_IN = /^(simd_|vector_|matrix_|__m|XMVECTOR$|\w+_t$)/;

function shapeOf(
  name: string,
  { scalar, align: fixed, alignWhole, pointer }: Row,
  rows: number,
  columns: number,
): Shape {
  const bytes = scalarBytes(scalar);
  const packed = bytes * rows * columns;
  const align = fixed ?? (alignWhole && packed % alignWhole === 0 ? alignWhole : bytes);
  const numeric = columns > 1 ? { scalar, rows, columns, vectorStride: bytes * rows } : { scalar, rows, columns };
  const isClass = rows > 1 && !BUILT_IN.test(name);
  return {
    size: roundUp(packed, align),
    align,
    numeric,
    indirect: pointer,
    requiredAlign: align > bytes ? align : 1,
    isClass,
  };
}
