/** The scalars, vectors and matrices of each language. */
import type { Symbols } from '../symbols.ts';
import type { Name } from '../syntax/tree.ts';

export interface Numeric {
  /** As it is stored: `f32`, `u16` and so on. Only WGSL's `bool`, which no buffer can hold, keeps its name. */
  scalar: string;
  /** Of one scalar. */
  bytes: number;
  /** A vector has one column. */
  rows: number;
  columns: number;
  matrix: boolean;
}

const WGSL_SUFFIXES: Record<string, string> = { f: 'f32', h: 'f16', i: 'i32', u: 'u32' };
const GLSL_PREFIXES: Record<string, string> = { '': 'float', d: 'double', i: 'int', u: 'uint', b: 'bool' };
const SIZED_NAMES: Record<string, string> = { f: 'float', i: 'int', u: 'uint' };

/** Undefined for any other type. */
export function numericType(type: Name, symbols: Symbols): Numeric | undefined {
  if (symbols.language === 'wgsl') return wgslNumeric(type, symbols);
  return symbols.language === 'hlsl' ? hlslNumeric(type, symbols) : glslNumeric(type.name);
}

function numeric(written: string, rows: string | number = 1, columns?: string | number): Numeric {
  // `half` and the `min16` types are stored in 32 bits, unless HLSL is compiled with 16-bit types.
  const bits = written === 'double' ? 64 : Number(/^f(16)$|(\d+)_t$/.exec(written)?.slice(1).join('') ?? 32);
  const scalar = (/float|half|double|^f/.test(written) ? 'f' : /^(min\d+)?i/.test(written) ? 'i' : 'u') + bits;
  return { scalar, bytes: bits / 8, rows: Number(rows), columns: Number(columns ?? 1), matrix: columns !== undefined };
}

function wgslNumeric({ name, args }: Name, symbols: Symbols): Numeric | undefined {
  const match = /^(?:vec([234])|mat([234])x([234]))([fhiu])?$/.exec(name);
  const [, length, columns, rows, suffix] = match ?? [];
  const scalar = suffix
    ? WGSL_SUFFIXES[suffix]
    : match || name === 'atomic'
      ? symbols.resolveArgument(args[0]).name
      : name;
  if (scalar === 'bool') return { ...numeric(scalar, length), scalar };
  return /^([fiu]32|f16)$/.test(scalar) ? numeric(scalar, length ?? rows, columns) : undefined;
}

const HLSL =
  /^(float|half|double|u?int|dword|bool|min1[026](?:float|u?int)|(?:float|u?int)(?:16|32|64)_t)(?:([1-4])(?:x([1-4]))?)?$/;

function hlslNumeric({ name, args }: Name, symbols: Symbols): Numeric | undefined {
  if (name === 'vector' || name === 'matrix') {
    const scalar = args.length > 0 ? symbols.resolveArgument(args[0]).name : 'float';
    const [rows, columns] = [1, 2].map((index) => (args[index] ? symbols.count(args[index]) : 4));
    if (!HLSL.test(scalar) || typeof rows !== 'number' || typeof columns !== 'number') return undefined;
    return numeric(scalar, rows, name === 'matrix' ? columns : undefined);
  }
  const match = HLSL.exec(name);
  return match ? numeric(match[1], match[2], match[3]) : undefined;
}

function glslNumeric(name: string): Numeric | undefined {
  if (/^(float|double|u?int|bool|(float|u?int)(8|16|32|64)_t)$/.test(name)) return numeric(name);
  const match = /^(?:([diub]?)|([fiu])(8|16|32|64))(?:vec([234])|mat([234])(?:x([234]))?)$/.exec(name);
  if (!match) return undefined;
  const [, prefix, sized, bits, length, columns, rows] = match;
  return numeric(sized ? `${SIZED_NAMES[sized]}${bits}_t` : GLSL_PREFIXES[prefix], length ?? rows ?? columns, columns);
}
