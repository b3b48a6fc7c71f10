/** Calls and constructions: the project's own code is run, the standard libraries are imitated, the rest is unknown. */
import type { Expression, ExpressionOf, Parameter, Statement, TypeRef } from '../facts/syntax.ts';
import { dottedPath } from '../facts/walk.ts';
import { startGenerator } from './generators.ts';
import { callLibraryFunction } from './library-functions.ts';
import { callLibraryMethod, emptyOfType, libraryObject } from './library-types.ts';
import { type Call, type Frame, unknownResult } from './machine.ts';
import { cellOf, fieldCell, frameOf, openInstance, readMember, unknownFrom } from './names.ts';
import { joinTexts } from './operators.ts';
import { CONSTRUCTOR, type FunctionEntry, isScript, type TypeEntry } from './project-index.ts';
import { certainValues, type Closure, itemsOf, listOf, NULL, type RecordValue, type Value } from './values.ts';

const DEEPEST_CALLS = 24;

function evaluateArguments(nodes: Expression[], frame: Frame): Pick<Call, 'args' | 'written'> {
  const isSpread = (node: Expression): boolean => node.kind === 'unary' && node.operator === '...';
  const args = nodes.flatMap((node) => {
    // A named argument of C#.
    const value = frame.machine.evaluate(
      node.kind === 'assign' && frame.file.language === 'csharp' && !node.postfix ? node.value : node,
      frame,
    );
    return (isSpread(node) && certainValues(value)) || [value];
  });
  const spread = nodes.findIndex(isSpread);
  return { args, written: spread < 0 ? nodes : nodes.slice(0, spread) };
}

export function evaluateCall(node: ExpressionOf<'call'>, frame: Frame, used: boolean): Value {
  const { machine } = frame;
  const { callee } = node;
  if (callee.kind !== 'member') {
    const target = callee.kind === 'super' ? inherited(CONSTRUCTOR, frame) : machine.evaluate(callee, frame);
    const call = {
      name: callee.kind === 'name' ? callee.name : '',
      ...evaluateArguments(node.args, frame),
      node,
      frame,
    };
    return machine.observer.call?.(call) ?? machine.store.distribute(target, (each) => applyValue(each, call, used));
  }
  const receiver = machine.evaluate(callee.object, frame);
  const { args, written } = evaluateArguments(node.args, frame);
  return machine.store.distribute(receiver, (each) => {
    const call = { name: callee.name, args, written, node, frame, receiver: each };
    return (
      machine.observer.call?.(call) ??
      callLibraryMethod(call) ??
      callExtension(call, callee, used) ??
      applyValue(methodOf(each, callee, frame), call, used)
    );
  });
}

/** A C# extension method on a string, a builder or a list. */
function callExtension(call: Call, { object }: ExpressionOf<'member'>, used: boolean): Value | undefined {
  const { receiver, name, args, written, frame } = call;
  const overloads = frame.machine.index.extensionsNamed(name);
  if (
    overloads.length === 0 ||
    (receiver?.kind !== 'builder' && receiver?.kind !== 'text' && receiver?.kind !== 'list')
  )
    return undefined;
  return applyValue(
    { kind: 'function', overloads },
    { ...call, args: [receiver, ...args], written: [object, ...written] },
    used,
  );
}

function inherited(name: string, frame: Frame): Value {
  const bases = frame.owner ? frame.machine.index.lineage(frame.owner).slice(1) : [];
  const overloads = bases.find(({ methods }) => methods.has(name))?.methods.get(name);
  return overloads ? { kind: 'function', overloads, self: frame.self } : NULL;
}

function methodOf(receiver: Value, callee: ExpressionOf<'member'>, frame: Frame): Value {
  if (callee.object.kind === 'super') return inherited(callee.name, frame);
  const object = callee.object.kind === 'this' ? frame.declaration?.owner : dottedPath(callee.object);
  const attached =
    object && !frame.passed?.has(object) ? frame.machine.index.attachedTo(object, callee.name, frame) : [];
  if (attached.length > 0) return { kind: 'function', overloads: attached, self: receiver };
  const method = readMember(receiver, callee.name, callee, frame);
  if (method.kind === 'function' && receiver.kind === 'type' && !isScript(frame.file))
    return { ...method, self: frame.self };
  if (method.kind === 'closure' && receiver.kind === 'record' && !method.surroundings.self) {
    return { ...method, surroundings: { ...method.surroundings, self: receiver } };
  }
  if (method.kind !== 'unknown' || receiver.kind !== 'unknown' || !receiver.type) return method;
  const declared = frame.machine.index.member(receiver.type, callee.name);
  // An override that we cannot tell may be the one that runs.
  if (declared?.kind !== 'function' || declared.overloads.some(({ facts }) => facts.virtual)) return method;
  return { ...declared, self: openInstance(receiver.type, receiver) };
}

export function applyValue(callee: Value, call: Call, used: boolean): Value {
  const { machine } = call.frame;
  if (callee.kind === 'closure' && canEnter(callee.lambda.body, call.frame)) return applyClosure(callee, call);
  if (callee.kind === 'type') return construct(callee.type, call);
  if (callee.kind === 'function') {
    const entry = pickOverload(callee.overloads, call.args);
    if (canEnter(entry.facts.body, call.frame) && machine.observer.follows(entry, call, used)) {
      return invoke(entry.facts.parameters, entry.facts.body ?? [], frameOf(entry, machine, callee.self), call);
    }
    markChanges(entry.facts.parameters, call);
  } else if (call.node.kind === 'call') {
    const result = callLibraryFunction(dottedPath(call.node.callee) ?? call.name, call);
    if (result) return result;
  }
  return opaque(call);
}

export function applyClosure({ lambda, surroundings }: Closure, call: Call): Value {
  const { machine } = call.frame;
  machine.uncalled.delete(lambda);
  const frame = { ...surroundings, machine, scope: { cells: new Map(), parent: surroundings.scope } };
  return invoke(lambda.parameters, lambda.body, frame, call);
}

/** Recursion is followed only while no unknown test stands between the calls, as it would have no known end. */
function canEnter(code: Statement[] | undefined, { machine }: Frame): boolean {
  if (!code || machine.exhausted || machine.stack.length >= DEEPEST_CALLS) return false;
  const running = machine.stack.find((each) => each.code === code);
  return !running || running.assumed === machine.store.assumed.length;
}

function opaque(call: Call): Value {
  const { frame, node, name, receiver, args } = call;
  frame.machine.observer.opaqueCall?.(call);
  const isChanging = !/^(get|is|to|length|size|tellp|flush|precision|setf|imbue|ensure)/i.test(name);
  for (const builder of receiver && isChanging ? [receiver, ...args] : args) {
    if (builder.kind !== 'builder') continue;
    const added = unknownResult(call, `${name}() may add text, and is not evaluated`);
    frame.machine.store.write(builder.cell, joinTexts([builder, added], node, frame));
  }
  return unknownFrom(name, receiver ? [receiver, ...args] : args, `the result of ${name}() is not known`, node, frame);
}

/** A function that is not evaluated may add to the strings, the lists of lines and the objects that it is given. */
function markChanges(parameters: Parameter[], call: Call): void {
  const { receiver, args, written, node, frame, name } = call;
  const { store } = frame.machine;
  for (const value of [receiver, ...args]) if (value?.kind === 'record') value.open ??= unknownResult(call);
  args.forEach((value, at) => {
    const added = (): Value => unknownResult(call, `${name}() may add text, and is not evaluated`);
    const cell =
      value.kind === 'text' && parameters[at]?.byReference && written[at] ? cellOf(written[at], frame) : undefined;
    if (cell) store.write(cell, joinTexts([value, added()], node, frame));
    if (value.kind === 'list' && itemsOf(value).some((item) => item.value.kind === 'text')) {
      store.write(value.cell, { kind: 'items', items: [...itemsOf(value), { value: added(), when: [] }] });
    }
  });
}

function pickOverload(overloads: FunctionEntry[], args: Value[]): FunctionEntry {
  if (overloads.length === 1) return overloads[0];
  const fit = ({ facts: { parameters } }: FunctionEntry): number => {
    const needed = parameters.filter((parameter) => !parameter.default && !parameter.rest).length;
    if (args.length < needed || (args.length > parameters.length && !parameters.at(-1)?.rest)) return -1;
    const isText = ({ type }: Parameter): boolean => /string|char/i.test(type?.name ?? '');
    return parameters.filter((parameter, at) => isText(parameter) === (args[at]?.kind === 'text')).length;
  };
  return overloads.reduce((best, each) => (fit(each) > fit(best) ? each : best));
}

/** Runs a body in `frame`, with its parameters bound to the call's arguments. */
export function invoke(parameters: Parameter[], body: Statement[], frame: Frame, call: Call): Value {
  const { machine } = frame;
  frame.passed = new Map(parameters.map(({ name }, at) => [name, at]));
  frame.caller = call;
  parameters.forEach((parameter, at) => {
    const named = call.written.findIndex(
      (node) => node.kind === 'assign' && dottedPath(node.target) === parameter.name,
    );
    const position = named >= 0 && frame.file.language === 'csharp' ? named : at;
    const written = call.written.at(position);
    const isShared = written && (parameter.byReference || (parameter.type?.pointer && written.kind === 'unary'));
    const shared = isShared ? cellOf(written, call.frame) : undefined;
    frame.scope.cells.set(
      parameter.name,
      shared ?? { value: argumentFor(parameter, call.args.slice(position), frame) },
    );
  });
  machine.stack.push({ code: body, assumed: machine.store.assumed.length });
  try {
    const yielded = startGenerator(body, frame);
    const returns = machine.execute(body, frame).filter(({ kind }) => kind === 'return');
    if (yielded) return yielded;
    return returns.reduceRight<Value>(
      (otherwise, { when, value = NULL }) => (when ? machine.store.merge(when, value, otherwise) : value),
      NULL,
    );
  } finally {
    machine.stack.pop();
  }
}

function argumentFor(parameter: Parameter, args: Value[], frame: Frame): Value {
  const [first = NULL] = args;
  if (parameter.rest) return args.length === 1 && first.kind === 'list' && !isScript(frame.file) ? first : listOf(args);
  if (first.kind === 'null' && parameter.default) return frame.machine.evaluate(parameter.default, frame);
  return first.kind === 'list' && frame.file.language === 'cpp' ? fromBraces(parameter.type, first, frame) : first;
}

export function evaluateNew(node: ExpressionOf<'new'>, frame: Frame): Value {
  const { machine } = frame;
  const call = { name: node.type.name, ...evaluateArguments(node.args, frame), node, frame };
  const foreign = machine.observer.call?.(call);
  if (foreign) return foreign;
  const initial = node.initializer && machine.evaluate(node.initializer, frame);
  const type = node.type.shape ? undefined : machine.index.typeNamed(node.type.name, frame);
  if (!type) return libraryObject(node.type, initial, call) ?? initial ?? opaque(call);
  if (initial?.kind === 'list') return fromBraces(node.type, initial, frame);
  const instance = construct(type, call);
  if (initial?.kind === 'record') for (const [name, cell] of initial.fields) instance.fields.set(name, cell);
  return instance;
}

function construct(type: TypeEntry, call: Call): RecordValue {
  const { machine } = call.frame;
  const instance: RecordValue = { kind: 'record', fields: new Map(), type };
  const overloads = machine.index
    .lineage(type)
    .find(({ methods }) => methods.has(CONSTRUCTOR))
    ?.methods.get(CONSTRUCTOR);
  if (!overloads) return instance;
  const entry = pickOverload(overloads, call.args);
  if (!canEnter(entry.facts.body, call.frame) || !machine.observer.follows(entry, call, true)) {
    machine.observer.opaqueCall?.(call);
    return openInstance(type, unknownResult(call));
  }
  invoke(entry.facts.parameters, entry.facts.body ?? [], frameOf(entry, machine, instance), call);
  return instance;
}

/** A brace list or a designated initialiser, as a value of the type that it initialises. */
export function fromBraces(typeRef: TypeRef | undefined, braces: Value, frame: Frame): Value {
  const values = certainValues(braces);
  if (!typeRef || isScript(frame.file)) return braces;
  const type = typeRef.shape ? undefined : frame.machine.index.typeNamed(typeRef.name, frame);
  if (braces.kind === 'record' && !braces.type && type) return { ...braces, type };
  if (!values) return braces;
  if (!type) {
    const empty = emptyOfType(typeRef, frame);
    if (empty?.kind === 'text') return values[0] ?? empty;
    const isSequence = empty?.kind === 'list' && typeRef.args.length > 0;
    return isSequence ? listOf(values.map((value) => fromBraces(typeRef.args[0], value, frame))) : braces;
  }
  const instance: RecordValue = { kind: 'record', fields: new Map(), type };
  const span = { line: type.facts.line, start: 0, end: 0 };
  const fields = type.fields.filter(({ facts }) => !facts.static).slice(0, values.length);
  fields.forEach(({ facts }, at) => (fieldCell(instance, facts.name, span, frame).value = values[at]));
  return instance;
}
