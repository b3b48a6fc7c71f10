/** Methods of arrays, lists, sets and dictionaries, by their lower-cased names in any of the host languages. */
import { type Condition, decidedBy, joinConditions, not } from './conditions.ts';
import { type Call, siteOf } from './machine.ts';
import { fieldCell, fieldNameOf } from './names.ts';
import { areEqual, stringify, truthOf, valueOfTruth } from './operators.ts';
import { positionsOf } from './positions.ts';
import { computedText, joinItems, plainText } from './text.ts';
import {
  booleanValue,
  certainValues,
  type Item,
  itemsOf,
  listOf,
  listOfItems,
  type ListValue,
  NULL,
  numberOf,
  numberValue,
  type RecordValue,
  type Value,
} from './values.ts';

const certain = (value: Value): Item => ({ value, when: [] });

function flatten({ value, when }: Item): Item[] {
  if (value.kind !== 'list') return [{ value, when }];
  return itemsOf(value).map((inner) => ({ value: inner.value, when: [...when, ...inner.when] }));
}

export function joinList(items: Item[], separator: Value, { node, frame }: Call): Value {
  const convert = (value: Value): ReturnType<typeof stringify> =>
    value.kind === 'null' ? computedText('', siteOf(node, frame)) : stringify(value, node, frame);
  return frame.machine.checked(joinItems(items, convert(separator), convert));
}

export function callListMethod(list: ListValue, call: Call): Value | undefined {
  const { args, node, frame } = call;
  const { machine } = frame;
  const items = itemsOf(list);
  const values = certainValues(list);
  machine.steps += items.length >> 4;
  const become = (changed: Item[]): Value => {
    machine.checked({ kind: 'text', pieces: [], length: changed.length });
    machine.store.write(list.cell, { kind: 'items', items: changed });
    return list;
  };
  /** Calls the callback for each element, under that element's conditions. */
  const positions = (): Value[] => positionsOf(items, { line: node.line, start: 0, end: 0 }, frame);
  const mapped = (indices = positions()): Item[] =>
    items.map(({ value, when }, at) => {
      let result = NULL;
      const run = (): Value => (result = machine.apply(args[0] ?? NULL, [value, indices[at]], call));
      when.reduceRight((inner, condition) => () => machine.store.choose(condition, inner, () => NULL), run)();
      return { value: result, when };
    });
  switch (call.name.toLowerCase()) {
    case 'add':
      return list.unique ? addOnce(list, call) : become([...items, ...args.map(certain)]);
    case 'push':
    case 'push_back':
    case 'emplace_back':
      return become([...items, ...args.map(certain)]);
    case 'addrange':
      return become([...items, ...args.map(certain).flatMap(flatten)]);
    case 'unshift':
      return become([...args.map(certain), ...items]);
    case 'insert':
    case 'splice': {
      // An unknown position is taken to be the end, so that the text is not lost.
      const [at = items.length, removed = 0] = [numberOf(args[0]), call.name === 'splice' ? numberOf(args[1]) : 0];
      return become(items.toSpliced(at, removed, ...args.slice(call.name === 'splice' ? 2 : 1).map(certain)));
    }
    case 'shift':
      become(items.slice(1));
      return values?.[0];
    case 'clear':
      return become([]);
    case 'reverse':
      return become(items.toReversed());
    case 'fill':
      return become(items.map(({ when }) => ({ value: args[0] ?? NULL, when })));
    case 'pop':
      become(items.slice(0, -1));
      return values?.at(-1);
    case 'join':
      return joinList(items, args[0] ?? computedText(',', siteOf(node, frame)), call);
    case 'concat':
      return listOfItems([...items, ...args.map(certain).flatMap(flatten)]);
    case 'flat':
      return listOfItems(items.flatMap(flatten));
    case 'map':
    case 'select':
    case 'foreach':
      return listOfItems(mapped());
    case 'flatmap':
    case 'selectmany':
      return listOfItems(mapped().flatMap(flatten));
    case 'filter':
    case 'where':
      return listOfItems(keep(items, args[0]?.kind === 'unknown' ? items : mapped(), call));
    case 'reduce':
      return args.length > 1
        ? values?.reduce((sum, value, at) => machine.apply(args[0], [sum, value, numberValue(at)], call), args[1])
        : undefined;
    case 'slice':
      return args.every(({ kind }) => kind === 'number') && (values || args.length === 0)
        ? listOfItems(items.slice(numberOf(args[0]), numberOf(args[1])))
        : undefined;
    case 'entries':
      return listOfItems(
        positions().map((position, at) => ({ ...items[at], value: listOf([position, items[at].value]) })),
      );
    case 'keys':
      return values && listOf(values.map((_, at) => numberValue(at)));
    case 'sort': {
      const keys = args.length === 0 ? items.map(({ value }) => plainText(value)) : [undefined];
      const order = (a: Item, b: Item): number => ((plainText(a.value) ?? '') < (plainText(b.value) ?? '') ? -1 : 1);
      return keys.includes(undefined) ? undefined : become(items.toSorted(order));
    }
    case 'toarray':
    case 'tolist':
    case 'values':
    case 'data':
      return list;
    case 'at':
      return values?.at(numberOf(args[0]) ?? Infinity);
    case 'size':
    case 'count':
      return values && numberValue(values.length, true);
    case 'includes':
    case 'contains':
    case 'has':
      return membership(items, call);
    case 'some':
    case 'any':
      return anyOf(
        mapped().map(({ value, when }) => [...when, truthOf(value, node, frame)]),
        call,
      );
    case 'find': {
      const kept = keep(items, mapped(), call);
      return kept.length === 0 ? NULL : kept[0].when.length === 0 ? kept[0].value : undefined;
    }
    default:
      return undefined;
  }
}

/** Adds to a set, under the condition that the value is not in it yet. */
function addOnce(set: ListValue, call: Call): Value {
  const items = itemsOf(set);
  const { line, start, end } = call.node;
  const isThere = truthOf(membership(items, call) ?? NULL, { line, start, end }, call.frame);
  const added = { value: call.args[0] ?? NULL, when: typeof isThere === 'boolean' ? [] : [not(isThere)] };
  if (isThere !== true) call.frame.machine.store.write(set.cell, { kind: 'items', items: [...items, added] });
  return set;
}

function membership(items: Item[], call: Call): Value | undefined {
  const equal = items.map(({ value }) => areEqual(value, call.args[0] ?? NULL));
  if (equal.includes(undefined)) return undefined;
  return anyOf(
    items.flatMap(({ when }, at) => (equal[at] ? [when] : [])),
    call,
  );
}

/** Whether all the tests of some row hold. */
function anyOf(rows: (boolean | Condition)[][], { node, frame }: Call): Value {
  const { machine } = frame;
  const join = (operator: '&&' | '||', tests: Condition[]): Condition =>
    tests.reduce((a, b) => joinConditions(operator, [a, b], (key) => machine.shortKey(key)));
  const open = rows
    .map((row) =>
      row.map((test) => (typeof test === 'boolean' ? test : (decidedBy(machine.store.assumed, test) ?? test))),
    )
    .filter((row) => !row.includes(false))
    .map((row) => row.filter((test) => typeof test !== 'boolean'));
  if (open.length === 0 || open.some((row) => row.length === 0)) return booleanValue(open.length > 0);
  return valueOfTruth(
    join(
      '||',
      open.map((row) => join('&&', row)),
    ),
    node,
    frame,
  );
}

/** The items whose test holds. An unknown callback, such as `Boolean`, is taken to test the element itself. */
function keep(items: Item[], tests: Item[], { node, frame }: Call): Item[] {
  return items.flatMap((item, at) => {
    const test = tests[at].value;
    // Text that is empty under some condition adds nothing then, whether it is kept or not.
    const isText = test.kind === 'unknown' || (test.kind === 'text' && test.length > 0);
    const { line, start, end } = node;
    const truth = (test === item.value && isText) || truthOf(test, { line, start, end }, frame);
    if (typeof truth === 'boolean') return truth ? [item] : [];
    return [{ value: item.value, when: [...item.when, truth] }];
  });
}

export function callDictionaryMethod(dictionary: RecordValue, call: Call): Value | undefined {
  const { name, args, node, frame } = call;
  const method = name.toLowerCase();
  const keyText = (key: string): Value => computedText(key, siteOf(node, frame));
  if (method === 'keys') return listOf([...dictionary.fields.keys()].map(keyText));
  if (method === 'foreach') {
    for (const [key, { value }] of [...dictionary.fields])
      frame.machine.apply(args[0] ?? NULL, [value, keyText(key)], call);
    return NULL;
  }
  if (method === 'values') return listOf([...dictionary.fields.values()].map(({ value }) => value));
  if (method === 'entries') return dictionary;
  const key = fieldNameOf(args[0] ?? NULL);
  if (method === 'set' || method === 'add') {
    if (key === undefined)
      dictionary.open ??= frame.machine.unknown(siteOf(node, frame), 'its keys are made at run time');
    else frame.machine.store.write(fieldCell(dictionary, key, node, frame), args[1] ?? NULL);
    return dictionary;
  }
  const value =
    key === undefined ? undefined : (dictionary.fields.get(key)?.value ?? (dictionary.open ? undefined : NULL));
  if (method === 'get' || method === 'at') return value;
  const isAbsent = value && areEqual(value, NULL);
  return (method === 'has' || method === 'containskey') && isAbsent !== undefined ? booleanValue(!isAbsent) : undefined;
}
