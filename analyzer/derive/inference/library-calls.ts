/** Calls to what is not analysed: containers, smart pointers, promises, and the table of APIs. */
import type { Expression, ExpressionOf } from '../../facts/syntax.ts';
import { applyApi } from './api-calls.ts';
import { evaluateLambda } from './lambdas.ts';
import {
  contentOf,
  IDENTITIES,
  INSERTS,
  isCollection,
  itemOf,
  ITERATORS,
  LOOKUPS,
  REMOVALS,
  SAME_VALUE,
} from './library-types.ts';
import type { Scan } from './scan.ts';
import { copyInto } from './slots.ts';
import type { Argument, FieldUse } from './uses.ts';
import { library, type Operand, UNKNOWN } from './values.ts';

type Call = ExpressionOf<'call'>;

export function callLibrary(scan: Scan, node: Call, name: string, receiver: Operand | undefined): Operand {
  const args = node.args.map((arg, at) => ({
    node: arg,
    operand: evaluateArgument(scan, arg, name, receiver, at === node.args.length - 1),
  }));
  const fromApi = applyApi(scan, node, { form: 'call', name, receiver, args });
  if (fromApi) return fromApi;
  if (!receiver || receiver.value?.kind === 'path') {
    if (!IDENTITIES.has(name) || args.length !== 1) return UNKNOWN;
    const { operand } = args[0];
    return node.typeArgs?.length ? { ...operand, value: scan.typed(node.typeArgs[0], node.line) } : operand;
  }
  noteContainerUse(scan, node, name, receiver, args);
  return resultOf(name, receiver, args);
}

function evaluateArgument(
  scan: Scan,
  node: Expression,
  method: string,
  receiver: Operand | undefined,
  isLast: boolean,
): Operand {
  const item = itemOf(receiver?.value);
  if (node.kind === 'lambda' && method === 'then') return evaluateLambda(scan, node, receiver);
  if (node.kind === 'lambda' && ITERATORS.has(method))
    return evaluateLambda(scan, node, { value: item, slots: receiver?.slots });
  const operand = scan.evaluate(node, isLast && INSERTS.has(method) ? item : undefined);
  if (isLast && /^Try(Get|Dequeue|Pop|Peek|Remove)/.test(method) && operand !== UNKNOWN) {
    operand.value ??= item;
    copyInto(operand.slots, receiver?.slots);
  }
  return operand;
}

function noteContainerUse(scan: Scan, { callee }: Call, name: string, receiver: Operand, args: Argument[]): void {
  const given = args.at(-1);
  // Only a smart pointer is reset, and its value is the type that it points to.
  const holds = isCollection(receiver.value) || !receiver.value || /^(reset|Attach|[sS]wap)$/.test(name);
  if (!holds) return;
  if (INSERTS.has(name)) copyInto(receiver.slots, given?.operand.slots);
  const { field } = receiver;
  if (!field || callee.kind !== 'member') return;
  const note = (access: FieldUse['access']): void => {
    scan.uses.fields.push({ node: callee.object, field, access, given, fresh: given?.operand.fresh });
  };
  if (LOOKUPS.has(name)) note('look-up');
  if (INSERTS.has(name) && given) {
    note('insert');
    learnItem(scan, receiver, given.operand);
  } else if (REMOVALS.has(name)) note('change');
}

/** An untyped collection holds what is put in it. What has been put there is no longer fresh. */
export function learnItem(scan: Scan, { field, value }: Operand, item: Operand): void {
  if (item.fresh) item.fresh = undefined;
  if (!field || !item.value || !isCollection(value) || itemOf(value)) return;
  scan.project.learn(
    field,
    /Map$/.test(value.name) ? library(value.name, undefined, item.value) : library(value.name, item.value),
  );
}

function resultOf(name: string, receiver: Operand, args: Argument[]): Operand {
  const callback = args[0]?.operand.value;
  if (callback?.kind === 'lambda' && name === 'then') return callback.result;
  if (callback?.kind === 'lambda' && /^(map|Select)$/.test(name)) {
    return { ...callback.result, value: library('Array', callback.result.value), field: undefined };
  }
  const { value, slots } = receiver;
  if (isCollection(value)) return { value: contentOf(value, name), slots };
  return SAME_VALUE.has(name) && (args.length === 0 || /^(catch|finally|ConfigureAwait)$/.test(name))
    ? receiver
    : UNKNOWN;
}
