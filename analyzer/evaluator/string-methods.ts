/** Methods of strings, by their lower-cased names in any of the host languages. */
import { not } from './conditions.ts';

import { type Call, siteOf, unknownResult } from './machine.ts';
import { cellOf } from './names.ts';
import { joinTexts, stringify } from './operators.ts';
import { matchesOf } from './patterns.ts';
import { isScript } from './project-index.ts';
import { computedText, EMPTY_TEXT, literalsOf, mapRuns, plainText, textOfPieces, trimPieces } from './text.ts';
import {
  booleanValue,
  certainValues,
  type Item,
  listOf,
  listOfItems,
  numberOf,
  numberValue,
  type Piece,
  type Text,
  type Value,
} from './values.ts';

type Method = (text: Text, call: Call) => Value | undefined;

const same: Method = (text) => text;

/** A method that needs all of its string. */
function onPlain(
  compute: (text: string, first: string | undefined, call: Call) => string | number | boolean | undefined,
): Method {
  return (text, call) => {
    const plain = plainText(text);
    const result = plain === undefined ? undefined : compute(plain, plainText(call.args[0]), call);
    if (typeof result === 'string') return computedText(result, siteOf(call.node, call.frame));
    if (typeof result === 'boolean') return booleanValue(result);
    return result === undefined ? undefined : numberValue(result, !isScript(call.frame.file));
  };
}

const indexOf = onPlain((text, sought, { args }) =>
  sought === undefined ? undefined : text.indexOf(sought, numberOf(args[1])),
);

const contains: Method = (text, { args }) => {
  const sought = plainText(args[0]);
  if (sought === undefined) return undefined;
  const isSurely = text.pieces.some((piece) => piece.kind === 'literal' && piece.text.includes(sought));
  const found = isSurely || plainText(text)?.includes(sought);
  return found === undefined ? undefined : booleanValue(found);
};

const METHODS = new Map<string, Method>([
  ...['tostring', 'c_str', 'data', 'str', 'valueof', 'normalize', 'text'].map((name) => [name, same] as const),
  ['trim', (text) => textOfPieces(trimPieces(trimPieces(text.pieces, 'start'), 'end'))],
  ['trimstart', (text) => textOfPieces(trimPieces(text.pieces, 'start'))],
  ['trimend', (text) => textOfPieces(trimPieces(text.pieces, 'end'))],
  ['concat', (text, { args, node, frame }) => joinTexts([text, ...args], node, frame)],
  ['replace', replace],
  ['replaceall', replace],
  ['split', split],
  ['matchall', matchAll],
  ['find', indexOf],
  ['slice', slice],
  ['substring', slice],
  ['substr', slice],
  ['repeat', repeat],
  ['includes', contains],
  ['contains', contains],
  ['startswith', onPlain((text, start) => (start === undefined ? undefined : text.startsWith(start)))],
  ['endswith', onPlain((text, end) => (end === undefined ? undefined : text.endsWith(end)))],
  ['indexof', indexOf],
  ['charat', onPlain((text, _, { args }) => text[numberOf(args[0]) ?? -1])],
  ['empty', onPlain((text) => text === '')],
  ...['size', 'length'].map((name) => [name, onPlain((text) => text.length)] as const),
  ...['touppercase', 'toupper', 'toupperinvariant'].map(
    (name) => [name, onPlain((text) => text.toUpperCase())] as const,
  ),
  ...['tolowercase', 'tolower', 'tolowerinvariant'].map(
    (name) => [name, onPlain((text) => text.toLowerCase())] as const,
  ),
]);

export function callStringMethod(text: Text, call: Call): Value | undefined {
  const { name, node, frame } = call;
  const changed = frame.file.language === 'cpp' ? changeInPlace(text, call) : undefined;
  if (!changed) return METHODS.get(name.toLowerCase())?.(text, call);
  // In a chain of appends, the variable is at the head.
  let head = node;
  while (head.kind === 'call' && head.callee.kind === 'member') head = head.callee.object;
  const cell = cellOf(head, frame);
  if (cell) frame.machine.store.write(cell, changed);
  return changed;
}

/** What a std::string becomes. A change at an unknown position leaves a hole at the end. */
function changeInPlace(text: Text, call: Call): Value | undefined {
  const { name, args, node, frame } = call;
  if (name === 'append' || name === 'push_back') return joinTexts([text, ...args.slice(-1)], node, frame);
  if (name !== 'replace' && name !== 'insert' && name !== 'erase') return undefined;
  const [at, count] = [numberOf(args[0]), name === 'insert' ? 0 : numberOf(args[1])];
  const cut = (...range: number[]): Value | undefined =>
    slice(text, { ...call, name: 'slice', args: range.map((position) => numberValue(position)) });
  const [before, after] = at === undefined || count === undefined || at < 0 ? [] : [cut(0, at), cut(at + count)];
  if (before?.kind !== 'text' || !after)
    return joinTexts([text, unknownResult(call, `${name}() changes the text at an unknown position`)], node, frame);
  const marked = before.pieces.map((piece, each, all) => (each === all.length - 1 ? { ...piece, fills: 1 } : piece));
  return joinTexts([textOfPieces(marked), ...(name === 'erase' ? [] : args.slice(-1)), after], node, frame);
}

export function repeat(text: Text, { args, node, frame }: Call): Value | undefined {
  const count = numberOf(args[0]);
  // An indentation of unknown depth changes nothing.
  if (count === undefined && plainText(text)?.trim() === '') return EMPTY_TEXT;
  if (count === undefined || count < 0) return undefined;
  frame.machine.checked({ ...text, length: Math.max(text.length, 1) * count });
  return joinTexts(
    Array.from({ length: count }, () => text),
    node,
    frame,
  );
}

/** Where what to replace is unknown, so is the result; where only the replacement is, it becomes a hole. */
export function replace(text: Text, call: Call): Value | undefined {
  const { name, args, node, frame } = call;
  const [sought, replacement] = args;
  if (!replacement) return undefined;
  const literal = plainText(sought)?.replace(/[^\w\s]/g, '\\$&');
  const pattern = sought.kind === 'pattern' ? sought.pattern : literal ? new RegExp(literal) : undefined;
  if (!pattern) return undefined;
  let left = name === 'replace' && !pattern.global ? 1 : Infinity;
  let [isRunaway, length] = [false, text.length];
  const pieces = mapRuns(text.pieces, (run) => {
    const matches = matchesOf(pattern, run.text)?.slice(0, left);
    isRunaway ||= !matches;
    left -= matches?.length ?? 0;
    const parts = (matches ?? []).flatMap((match) => {
      const { before } = run.takeBefore(match);
      const filling = replacementFor(match, replacement, call);
      frame.machine.checked({ ...filling, length: (length += filling.length) });
      return [before, filling.pieces];
    });
    return [...parts, run.takeUntil(run.text.length)].flat();
  });
  return isRunaway ? undefined : joinTexts([textOfPieces(pieces)], node, frame);
}

function replacementFor(match: RegExpExecArray, replacement: Value, call: Call): Text {
  const { node, frame } = call;
  if (replacement.kind === 'closure' || replacement.kind === 'function') {
    const groups = match.map((group) => computedText(group ?? '', siteOf(node, frame)));
    return stringify(frame.machine.apply(replacement, groups, call), node, frame);
  }
  const text = stringify(replacement, call.written[1] ?? node, frame);
  if (!isScript(frame.file)) return text;
  const expand = (written: string): string =>
    written.replace(/\$([&\d])/g, (_, group: string) => match[Number(group) || 0] ?? '');
  return textOfPieces(
    text.pieces.map((piece) => (piece.kind === 'literal' ? { ...piece, text: expand(piece.text) } : piece)),
  );
}

function matchAll(text: Text, { args: [pattern], node, frame }: Call): Value | undefined {
  const plain = plainText(text);
  const matches = plain !== undefined && pattern?.kind === 'pattern' ? matchesOf(pattern.pattern, plain) : undefined;
  const site = siteOf(node, frame);
  return matches && listOf(matches.map((match) => listOf(match.map((group) => computedText(group ?? '', site)))));
}

export function testPattern({ pattern }: { pattern: RegExp }, { args }: Call): Value | undefined {
  const plain = plainText(args[0]);
  const matches = plain === undefined ? undefined : matchesOf(pattern, plain);
  return matches && booleanValue(matches.length > 0);
}

function slice(text: Text, { name, args }: Call): Value | undefined {
  const [from, second] = args.map(numberOf);
  if (plainText(text) === undefined || from === undefined || (args.length > 1 && second === undefined))
    return undefined;
  const position = (at: number): number => (at < 0 ? Math.max(text.length + at, 0) : at);
  const isCount = name === 'substr' || name === 'Substring';
  const end = second === undefined ? text.length : isCount ? position(from) + second : position(second);
  const pieces = mapRuns(text.pieces, (run) => {
    run.takeUntil(position(from));
    return run.takeUntil(end);
  });
  return textOfPieces(pieces);
}

function split(text: Text, { args }: Call): Value | undefined {
  const [first] = certainValues(args[0]) ?? args;
  const literal = plainText(first)?.replace(/[^\w\s]/g, '\\$&');
  const separator = first?.kind === 'pattern' ? first.pattern : literal ? new RegExp(literal) : undefined;
  return separator && listOfItems(splitPieces(text.pieces, separator));
}

/** A branch that holds whole parts gives conditional elements. Any other stays inside its part. */
function splitPieces(pieces: Piece[], separator: RegExp): Item[] {
  const items: Item[] = [];
  let part: Piece[] = [];
  const isBlank = (some: Piece[]): boolean => plainText(textOfPieces(some))?.trim() === '';
  for (const piece of pieces) {
    if (piece.kind === 'literal') {
      const rest = mapRuns([piece], (run) => {
        for (const match of matchesOf(separator, run.text) ?? []) {
          items.push({ value: textOfPieces([...part, ...run.takeUntil(match.index)]), when: [] });
          run.takeUntil(match.index + match[0].length);
          part = [];
        }
        return run.takeUntil(run.text.length);
      });
      part.push(...rest);
    } else if (
      piece.kind === 'branch' &&
      isBlank(part) &&
      literalsOf([piece]).some(({ text }) => matchesOf(separator, text)?.length)
    ) {
      for (const [arm, condition] of [
        [piece.then, piece.condition],
        [piece.else, not(piece.condition)],
      ] as const) {
        const inner = splitPieces(arm, separator).filter(({ value }) => plainText(value)?.trim() !== '');
        for (const { value, when } of inner) items.push({ value, when: [condition, ...when] });
      }
    } else {
      part.push(piece);
    }
  }
  return [...items, { value: textOfPieces(part), when: [] }];
}
