/** Methods of arrays, lists, sets and dictionaries, by their lower-cased names in any of the host languages. */
import { type Call, siteOf } from './machine.ts';
import { fieldCell, fieldNameOf } from './names.ts';
import { areEqual, stringify, truthOf } from './operators.ts';
import { isScript } from './project-index.ts';
import { computedText, joinItems } from './text.ts';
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
  const mapped = (): Item[] =>
    items.map(({ value, when }, at) => {
      let result = NULL;
      const run = (): Value =>
        (result = machine.apply(args[0] ?? NULL, [value, numberValue(at, !isScript(frame.file))], call));
      when.reduceRight((inner, condition) => () => machine.store.choose(condition, inner, () => NULL), run)();
      return { value: result, when };
    });
  switch (call.name.toLowerCase()) {
    case 'push':
    case 'add':
    case 'push_back':
    case 'emplace_back':
      return become([...items, ...args.map(certain)]);
    case 'addrange':
      return become([...items, ...args.map(certain).flatMap(flatten)]);
    case 'unshift':
      return become([...args.map(certain), ...items]);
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
      return listOfItems(items.map(({ value, when }, at) => ({ value: listOf([numberValue(at), value]), when })));
    case 'keys':
      return values && listOf(values.map((_, at) => numberValue(at)));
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
    case 'has': {
      const equal = values?.map((value) => areEqual(value, args[0] ?? NULL)) ?? [undefined];
      return equal.includes(undefined) && !equal.includes(true) ? undefined : booleanValue(equal.includes(true));
    }
    default:
      return undefined;
  }
}

/** The items whose test holds. An unknown callback, such as `Boolean`, is taken to test the element itself. */
function keep(items: Item[], tests: Item[], { node, frame }: Call): Item[] {
  return items.flatMap((item, at) => {
    const test = tests[at].value;
    // Text that is empty under some condition adds nothing then, whether it is kept or not.
    const truth =
      test === item.value &&
      (test.kind === 'text' || test.kind === 'unknown') &&
      (test.kind !== 'text' || test.length > 0)
        ? true
        : truthOf(test, node, frame);
    if (typeof truth === 'boolean') return truth ? [item] : [];
    return [{ value: item.value, when: [...item.when, truth] }];
  });
}

export function callDictionaryMethod(dictionary: RecordValue, { name, args, node, frame }: Call): Value | undefined {
  const method = name.toLowerCase();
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
