/** The standard libraries' strings, builders and collections: how they start, and where their methods are. */
import type { TypeRef } from '../facts/syntax.ts';
import { callBuilderMethod } from './builder-methods.ts';
import { callDictionaryMethod, callListMethod } from './collection-methods.ts';
import { type Call, type Frame, siteOf } from './machine.ts';
import { fieldNameOf } from './names.ts';
import { stringify } from './operators.ts';
import { isScript } from './project-index.ts';
import { callStringMethod, repeat, testPattern } from './string-methods.ts';
import { computedText, EMPTY_TEXT, plainText } from './text.ts';
import { certainValues, type Item, itemsOf, listOf, listOfItems, NULL, numberOf, type Value } from './values.ts';

const STRINGS = /^(w?string|string_view|String|[FQ]String)$/;
const BUILDERS = /^(StringBuilder|StringWriter|TextWriter|w?o?stringstream|w?ostream)$/;
const LISTS = /^(Array|I?List|Set|HashSet|vector|array|list|deque|initializer_list)$/;
const DICTIONARIES = /^(Map|I?Dictionary|(unordered_)?map)$/;
/** A longer array holds data, not code. */
const LONGEST_FILLED_ARRAY = 1024;

/** A new, empty value of a library type. */
export function emptyOfType({ name, shape, args }: TypeRef, frame: Frame): Value | undefined {
  if (shape === 'array')
    return args[0]?.name === 'char' && frame.file.language === 'cpp' && !args[0].pointer ? EMPTY_TEXT : listOf([]);
  if (STRINGS.test(name)) return EMPTY_TEXT;
  if (BUILDERS.test(name)) return { kind: 'builder', cell: { value: EMPTY_TEXT } };
  if (LISTS.test(name)) return { ...listOf([]), unique: name.endsWith('Set') };
  return DICTIONARIES.test(name) ? { kind: 'record', fields: new Map(), dictionary: true } : undefined;
}

/** `new T(…) { … }` for a library type. */
export function libraryObject(type: TypeRef, initializer: Value | undefined, call: Call): Value | undefined {
  const { node, frame } = call;
  const empty = emptyOfType(type, frame);
  const first: Value | undefined = initializer ?? call.args.at(0);
  if (!empty || !first) return empty;
  switch (empty.kind) {
    case 'text':
      return stringOf({ ...call, args: certainValues(first) ?? (initializer ? [first] : call.args) });
    case 'builder':
      return first.kind === 'text' ? { kind: 'builder', cell: { value: stringify(first, node, frame) } } : empty;
    case 'list':
      if (first.kind === 'list')
        return { ...listOfItems(empty.unique ? withoutRepeats(itemsOf(first)) : itemsOf(first)), unique: empty.unique };
      return type.name === 'List' && first.kind === 'number' ? empty : filledList(first);
    default: {
      if (first.kind === 'record') return { ...first, dictionary: true };
      const rows = certainValues(first)?.map((row) => certainValues(row) ?? []);
      const entries = rows?.map(([key = NULL, value = NULL]) => [fieldNameOf(key) ?? '', { value }] as const);
      return entries && { kind: 'record', fields: new Map(entries), dictionary: true };
    }
  }
}

/** `string(text)`, and a repeated character: `std::string(count, c)` or `new string(c, count)`. */
export function stringOf(call: Call): Value | undefined {
  const [first, second] = call.args;
  if (second?.kind === 'text') return repeat(second, { ...call, args: [first] });
  return second && first.kind === 'text' && first.length === 1 ? repeat(first, { ...call, args: [second] }) : first;
}

function withoutRepeats(items: Item[]): Item[] {
  const seen = new Set<unknown>();
  return items.filter(({ value, when }) => {
    const key = fieldNameOf(value) ?? value;
    if (seen.has(key)) return false;
    if (when.length === 0) seen.add(key);
    return true;
  });
}

/** A list of `length` nulls. */
export function filledList(length: Value | undefined): Value | undefined {
  const count = numberOf(length);
  return count === undefined || count > LONGEST_FILLED_ARRAY
    ? undefined
    : listOf(Array.from({ length: count }, () => NULL));
}

export function callLibraryMethod(call: Call): Value | undefined {
  const { receiver, name, args, node, frame } = call;
  switch (receiver?.kind) {
    case 'text':
      return callStringMethod(receiver, call);
    case 'builder':
      return callBuilderMethod(receiver, call);
    case 'list':
      return callListMethod(receiver, call);
    case 'record':
      return receiver.dictionary ? callDictionaryMethod(receiver, call) : undefined;
    case 'pattern':
      return name === 'test' ? testPattern(receiver, call) : undefined;
    case 'boolean':
    case 'number': {
      if (!/^to(String|Fixed)$/i.test(name)) return undefined;
      const fixed =
        name === 'toFixed' ? (numberOf(args[0]) ?? 0) : Number(/^[FN](\d+)$/i.exec(plainText(args[0]) ?? '')?.[1]);
      const hasDigits = receiver.kind === 'number' && fixed >= 0 && fixed <= 100;
      if (hasDigits) return computedText(receiver.value.toFixed(fixed), siteOf(node, frame));
      return isScript(frame.file) && args.length > 0 ? undefined : stringify(receiver, node, frame);
    }
    case 'unknown':
      return mapUnknown(call);
    default:
      return undefined;
  }
}

/** A callback over a collection made at run time gives one element, which repeats. */
function mapUnknown(call: Call): Value | undefined {
  const { name, args, node, frame } = call;
  const { machine } = frame;
  if (!/^(map|flatMap|forEach|Select|ForEach)$/.test(name) || args[0]?.kind !== 'closure') return undefined;
  const element = machine.unknown(siteOf(node, frame), 'it is an element of a collection made at run time');
  const condition = { key: element.key, text: '', negated: false, repeating: true };
  const first: Value = { kind: 'number', value: 0 };
  const [value] = machine.store.fork(condition, [() => machine.apply(args[0], [element, first], call), () => NULL]);
  return listOfItems([{ value, when: [condition] }]);
}
