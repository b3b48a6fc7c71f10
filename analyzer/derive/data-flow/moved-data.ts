/** What to call the data that a call moves, and whether it is worth an arrow. */
import type { CodeBase } from '../code-base.ts';
import { lastName } from '../inference/api-calls.ts';
import { isCollection, itemOf, PRIMITIVES } from '../inference/library-types.ts';
import type { ApiUse, Argument, CallUse } from '../inference/uses.ts';
import { typeNameOf, type Value } from '../inference/values.ts';
import { describe } from '../structure/holdings.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';

/** The handles that nearly every function passes on, and that are no data. */
const PLUMBING = /(Device|Context|Encoder|Queue|CommandList|EventArgs|Event)\d?$/;
/** Vectors, matrices, colours and their like: single values, as a number is. */
const SMALL_VALUE =
  /^(XM|FXM|CXM|GXM|HXM|[idfub]?(vec|mat|float|quat)\d|(Vec|Vector|Mat|Matrix|Cartesian|Point|Size|Color|Colour|Quat|Quaternion|Rect|Rectangle)(\d(x\d)?[a-zA-Z]?|F)?$)/;
const NUMERIC = /^(number|float|double|u?(byte|short|int)(\d+_t)?|(Vec|vec|Cartesian|XMFLOAT).*)$/;
const BULK = /(Array|Buffer|Bitmap|Image|ImageData|Texture(\dD)?|Stream|Blob|Response|Resource|View|Document)$/;

/** Objects of the project's own types, collections, and bulk data. Not numbers, flags, strings or devices. */
export function matters(value: Value | undefined): boolean {
  if (isCollection(value)) return matters(itemOf(value)) || NUMERIC.test(typeNameOf(itemOf(value)) ?? '');
  const name = typeNameOf(value);
  if (!name || PLUMBING.test(name) || SMALL_VALUE.test(name)) return false;
  if (value?.kind !== 'instance') return BULK.test(name);
  const { facts, fields, bases } = value.type;
  return (
    facts.kind !== 'enum' &&
    (facts.kind !== 'alias' ||
      fields.size + bases.length > 0 ||
      facts.aliased?.args.every(({ shape }) => shape !== 'literal') === true)
  );
}

/** Its type, where that says more than its name. */
function labelOf({ node, operand: { value } }: Argument, isScript: boolean): string | undefined {
  const isPlain = value?.kind === 'library' && PRIMITIVES.has(value.name);
  const name = lastName(node);
  return (!isPlain && describe(value, isScript)) || (isScript && name === 'buffer' ? 'ArrayBuffer' : name);
}

/** The arguments that matter. With `orAny`, the others will do where none does. */
export function dataOfCall({ callee, args }: CallUse, orAny: boolean, code: CodeBase): string[] {
  const isScript = callee.file.family === 'script';
  const passed = code.inference
    .parametersOf(callee)
    .slice(0, args.length)
    .map((written, at) => written ?? args[at].operand.value);
  const telling = passed.filter(matters).flatMap((value) => describe(value, isScript) ?? []);
  if (telling.length > 0 || !orAny) return telling;
  return passed.flatMap((value, at) => {
    const { name } = callee.facts.parameters[at];
    if (PLUMBING.test(typeNameOf(value) ?? name.charAt(0).toUpperCase() + name.slice(1))) return [];
    return describe(value, isScript) ?? (name || []);
  });
}

export function dataOfResult(callee: FunctionSymbol, orAny: boolean, code: CodeBase): string[] {
  const value = code.inference.resultOf(callee);
  const isData =
    matters(value) ||
    (orAny && !/^(void|HRESULT|never)$/.test(typeNameOf(value) ?? '') && !PLUMBING.test(typeNameOf(value) ?? ''));
  return isData ? [describe(value, callee.file.family === 'script') ?? []].flat() : [];
}

const WORDS = new Map([
  ['input-assembly', 'vertices'],
  ['output-merger', 'pixels'],
  ['texture', 'texels'],
  ['buffer', 'contents'],
  ['canvas', 'frame'],
  ['disk', 'file'],
  ['network', 'bytes'],
]);

export function dataOfAccess({ row, args, resource, call }: ApiUse, symbol: FunctionSymbol): string[] {
  if (row.action === 'create') return [`new ${row.subject}`];
  const word = /Index/.test(call)
    ? 'indices'
    : /Constant/.test(call)
      ? 'constants'
      : (WORDS.get(row.stage ?? '') ?? WORDS.get(row.subject ?? '') ?? 'arguments');
  if (
    row.action !== 'write' ||
    row.stage ||
    /[cC]opy(Buffer|Texture|Image)|(Blit|Resolve)Image|^(Copy|Resolve|Map)/.test(call)
  )
    return [word];
  // The first argument of a call for files or the network is the place.
  const isTransfer = /^(disk|network)$/.test(row.subject ?? '');
  const others = isTransfer
    ? args.slice(1)
    : args.slice(row.objectFirst ? 1 : 0).filter(({ node }) => node !== resource);
  const payload =
    others.find(({ operand }) => matters(operand.value)) ?? others.find((arg) => !isTransfer && isPayload(arg, symbol));
  return [(payload && labelOf(payload, symbol.file.family === 'script')) ?? word];
}

/** Not a size, a flag or a constant of the API. */
function isPayload({ node, operand: { value } }: Argument, { file }: FunctionSymbol): boolean {
  // In C++, a number's type is also that of a pointer to many.
  const isPlain = file.family !== 'cpp' && PRIMITIVES.has(typeNameOf(value) ?? '');
  const name = lastName(node);
  if (name === undefined || /^[A-Z0-9_]+$/.test(name) || isPlain) return false;
  return !/(offset|size|length|count|target|level|path|name|format|type|width|height)$/i.test(name);
}
