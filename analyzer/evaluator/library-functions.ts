/** Free and static functions of the standard libraries. */
import { callListMethod, joinList } from './collection-methods.ts';
import { formatBraces, formatPercents } from './formats.ts';
import { filledList, stringOf } from './library-types.ts';
import { type Call, siteOf, unknownResult } from './machine.ts';
import { cellOf, fieldCell } from './names.ts';
import { joinTexts, stringify } from './operators.ts';
import { patternOf } from './patterns.ts';
import { replace } from './string-methods.ts';
import { computedText, plainText } from './text.ts';
import {
  booleanValue,
  certainValues,
  itemsOf,
  listOf,
  listOfItems,
  NULL,
  numberOf,
  numberValue,
  type Text,
  type Value,
} from './values.ts';

type LibraryFunction = (call: Call) => Value | undefined;

const MATHS = new Map<string, (...operands: number[]) => number>(
  Object.entries({
    min: Math.min,
    max: Math.max,
    abs: Math.abs,
    floor: Math.floor,
    ceil: Math.ceil,
    ceiling: Math.ceil,
    round: Math.round,
    trunc: Math.trunc,
    sqrt: Math.sqrt,
    pow: Math.pow,
    exp: Math.exp,
    log2: Math.log2,
  }),
);

const firstArgument: LibraryFunction = ({ args }) => args[0];
const asText: LibraryFunction = ({ args, node, frame }) => args[0] && stringify(args[0], node, frame);

/** By the end of the callee's dotted name. */
const FUNCTIONS: [RegExp, LibraryFunction][] = [
  [/^(std\.)?(w?string|string_view)$/, stringOf],
  [/^(std\.size|_?countof|_?ARRAY_?SIZE)$/i, ({ args }) => lengthOf(args[0])],
  [/^(std\.)?move$|^(TEXT|_T|Object\.freeze|Promise\.resolve|Number)$/, firstArgument],
  [/^(String|Convert\.ToString)$/, asText],
  [/^(std\.)?to_w?string$/, toStringOfCpp],
  [/(^|\.)[sS]tring\.Format$|^(std\.|fmt\.)?format$/, (call) => formatted(call, formatBraces)],
  [/(^|\.)[sS]tring\.Concat$/, ({ args, node, frame }) => joinTexts(certainValues(args[0]) ?? args, node, frame)],
  [/(^|\.)[sS]tring\.Join$/, joinOfDotNet],
  [/(^|\.)[sS]tring\.IsNullOr(Empty|WhiteSpace)$/, isBlank],
  [
    /^(std\.)?_?sn?w?printf(_s)?$/,
    (call) => writeToFirst(call, formatted({ ...call, args: call.args.slice(1) }, formatPercents)),
  ],
  [/printf$|StrFormat$/i, (call) => formatted(call, formatPercents)],
  [
    /^(std\.)?strn?cat(_s)?$/,
    (call) =>
      writeToFirst(
        call,
        joinTexts(
          call.args.filter(({ kind }) => kind !== 'number'),
          call.node,
          call.frame,
        ),
      ),
  ],
  [
    /^(std\.)?strn?cpy(_s)?$/,
    (call) =>
      writeToFirst(
        call,
        call.args.findLast(({ kind }) => kind !== 'number'),
      ),
  ],
  [/^Object\.(keys|values|entries)$/, membersOfObject],
  [/^(std\.)?regex$/, ({ args }) => patternFrom(args[0])],
  [/^(std\.)?regex_replace$|^Regex\.Replace$/, replaceByPattern],
  [/^Object\.assign$/, assignFields],
  [/^Array\.isArray$/, isArray],
  [/^Array$/, ({ args }) => filledList(args[0])],
  [/^Array\.from$/, arrayFrom],
  [/^Enumerable\.Range$/, range],
  [/^(Math|MathF|std)\.\w+$|^(min|max)$/, calculate],
];

export function callLibraryFunction(path: string, call: Call): Value | undefined {
  return FUNCTIONS.find(([pattern]) => pattern.test(path))?.[1](call);
}

/** The format is the first text among the arguments: a culture or a buffer's size may come before it. */
function formatted(call: Call, format: (text: Text, args: Value[], call: Call) => Text): Value | undefined {
  const at = call.args.findIndex(({ kind }) => kind === 'text');
  return at < 0 ? undefined : format(stringify(call.args[at], call.node, call.frame), call.args.slice(at + 1), call);
}

function writeToFirst({ written, frame }: Call, value: Value | undefined): Value | undefined {
  const [target] = written;
  const cell = target && cellOf(target, frame);
  if (!cell || !value) return undefined;
  frame.machine.store.write(cell, value);

  return NULL;
}

export function lengthOf(list: Value | undefined): Value | undefined {
  const length = certainValues(list)?.length;
  return length === undefined ? undefined : numberValue(length, true);
}

function patternFrom(source: Value | undefined): Value | undefined {
  return source?.kind === 'pattern' ? source : patternOf(`/${plainText(source) ?? ''}/g`);
}

function replaceByPattern(call: Call): Value | undefined {
  const [text, source, replacement] = call.args;
  const pattern = patternFrom(source);
  return text?.kind === 'text' && pattern
    ? replace(text, { ...call, args: [pattern, replacement], written: call.written.slice(1) })
    : undefined;
}

function toStringOfCpp(call: Call): Value | undefined {
  const [value] = call.args;
  if (value?.kind !== 'number' || value.integer) return asText(call);
  return computedText(value.value.toFixed(6), siteOf(call.node, call.frame));
}

function joinOfDotNet(call: Call): Value | undefined {
  const [separator, ...rest] = call.args;
  return (
    separator &&
    joinList(itemsOf(rest.length === 1 && rest[0].kind === 'list' ? rest[0] : listOf(rest)), separator, call)
  );
}

function isBlank({ args: [value], name }: Call): Value | undefined {
  const text = value?.kind === 'null' ? '' : plainText(value);
  return text === undefined ? undefined : booleanValue((name.endsWith('Empty') ? text : text.trim()) === '');
}

function membersOfObject({ name, args: [object], node, frame }: Call): Value | undefined {
  if (object?.kind !== 'record' || object.open) return undefined;
  return listOf(
    [...object.fields].map(([field, { value }]) => {
      const key = computedText(field, siteOf(node, frame));
      return name === 'keys' ? key : name === 'values' ? value : listOf([key, value]);
    }),
  );
}

function assignFields(call: Call): Value | undefined {
  const {
    args: [target, ...sources],
    node,
    frame,
  } = call;
  if (target?.kind !== 'record') return undefined;
  for (const source of sources) {
    const unknown =
      source.kind === 'record'
        ? source.open
        : source.kind === 'null'
          ? undefined
          : unknownResult(call, 'it is set at run time');
    if (unknown) {
      target.open ??= unknown;
      for (const cell of target.fields.values()) frame.machine.store.write(cell, unknownResult(call, unknown.reason));
    }
    for (const [name, { value }] of source.kind === 'record' ? source.fields : [])
      frame.machine.store.write(fieldCell(target, name, node, frame), value);
  }
  return target;
}

function isArray({ args: [value = NULL], frame }: Call): Value | undefined {
  let isKnown = true;
  const result = frame.machine.store.distribute(value, ({ kind }) => {
    isKnown &&= kind !== 'unknown';
    return booleanValue(kind === 'list');
  });
  return isKnown ? result : undefined;
}

function arrayFrom(call: Call): Value | undefined {
  const [source, map] = call.args;
  const length = source?.kind === 'record' ? source.fields.get('length')?.value : undefined;
  const repeating = {
    key: length?.kind === 'unknown' ? `0<${length.key}` : '',
    text: '',
    negated: false,
    repeating: true,
  };
  const list = length ? (filledList(length) ?? listOfItems([{ value: NULL, when: [repeating] }])) : source;
  if (list?.kind !== 'list') return undefined;
  return map ? callListMethod(list, { ...call, name: 'map', args: [map] }) : listOfItems(itemsOf(list));
}

function range({ args }: Call): Value | undefined {
  const [start, slots] = [numberOf(args[0]), certainValues(filledList(args[1]))];
  return start === undefined ? undefined : slots && listOf(slots.map((_, at) => numberValue(start + at, true)));
}

function calculate({ name, args }: Call): Value | undefined {
  const numbers = args.filter((value) => value.kind === 'number');
  const result =
    numbers.length === args.length ? MATHS.get(name.toLowerCase())?.(...numbers.map(({ value }) => value)) : NaN;
  if (result === undefined || !Number.isFinite(result)) return undefined;
  return numberValue(result, Number.isInteger(result) && numbers.every(({ integer }) => integer));
}
