/** Calls and `new`: to analysed functions here, to everything else in `library-calls.ts`. */
import type { Expression, ExpressionOf, Parameter } from '../../facts/syntax.ts';
import type { FunctionSymbol, TypeSymbol } from '../symbols/symbols.ts';
import { applyApi, labelIn } from './api-calls.ts';
import { callLibrary } from './library-calls.ts';
import { isCollection, MAKERS, mayBeResource } from './library-types.ts';
import { byArity, byTypes } from './overloads.ts';
import { noteCall, noteCallback, read, resolve } from './references.ts';
import { noteFirst, type Scan } from './scan.ts';
import { copyInto, newSlot, type Slot } from './slots.ts';
import type { Argument } from './uses.ts';
import { instanceOf, type Operand, UNKNOWN, type Value } from './values.ts';
import { asSeenFrom } from './written-types.ts';

type Call = ExpressionOf<'call'>;
type Callees = Omit<Value & { kind: 'functions' }, 'kind'>;

export function evaluateCall(scan: Scan, node: Call): Operand {
  const { callee } = node;
  if (callee.kind === 'super' || callee.kind === 'this') return chainConstructor(scan, node);
  const reference = resolve(scan, callee);
  if (reference.kind === 'unresolved') {
    const { object, name } = reference;
    return callIndirectly(scan, node, object.value, name) ?? callLibrary(scan, node, name, object);
  }
  const isMethod = reference.kind === 'members' && !reference.field && !isAccessor(reference.functions[0]);
  const { value } = isMethod ? { value: { ...reference, kind: 'functions' as const } } : read(scan, callee, reference);
  if (value?.kind === 'type') return construct(scan, node, instanceOf(value.type), node.args);
  if (value?.kind === 'lambda') {
    evaluateAll(scan, node.args).forEach(({ operand }, at) =>
      copyInto(value.parameters.slice(at, at + 1), operand.slots),
    );
    return value.result;
  }
  const name = callee.kind === 'name' || callee.kind === 'member' ? callee.name : '';
  if (value?.kind === 'functions') {
    const { receiver, functions } = value;
    // A header or declaration file of a graphics API may be among the sources.
    const isApi =
      functions.every(({ facts }) => !facts.body) && scan.project.api.declares(name, functions[0].owner?.name);
    const fitting = isApi ? [] : byArity(functions, node.args);
    if (fitting.length > 0) return invoke(scan, node, { ...value, functions: fitting }, node.args);
    return callLibrary(scan, node, name, receiver && { value: receiver });
  }
  const made = MAKERS.has(name) ? scan.typed(node.typeArgs?.[0], node.line) : undefined;
  if (made) return construct(scan, node, made, node.args);
  if (value?.kind === 'path') return callByPath(scan, node, value.name);
  // OpenGL loaders declare each function as a variable.
  return callLibrary(scan, node, /^gl[A-Z]/.test(name) ? name : '', undefined);
}

function isAccessor(method: FunctionSymbol | undefined): boolean {
  return method?.facts.kind === 'getter' || method?.facts.kind === 'setter';
}

function callByPath(scan: Scan, node: Call, path: string): Operand {
  const dot = path.lastIndexOf('.');
  return callLibrary(
    scan,
    node,
    path.slice(dot + 1),
    dot < 0 ? undefined : { value: { kind: 'path', name: path.slice(0, dot) } },
  );
}

/** `f.call(self, …)`, `f.apply(self, …)`, `f.bind(self)`, and `Base.call(this, …)`. */
function callIndirectly(scan: Scan, node: Call, target: Value | undefined, how: string): Operand | undefined {
  if (!/^(call|apply|bind)$/.test(how) || (target?.kind !== 'functions' && target?.kind !== 'type')) return undefined;
  const callees = target.kind === 'type' ? { functions: target.type.constructors, exact: true } : target;
  if (how === 'call' && callees.functions.length > 0) {
    evaluateAll(scan, node.args.slice(0, 1));
    return invoke(scan, node, callees, node.args.slice(1));
  }
  evaluateAll(scan, node.args);
  if (how === 'bind') noteCallback(scan, node, callees.functions);
  else for (const callee of callees.functions) noteCall(scan, node, callee, [], callees);
  return how === 'bind' ? { value: target } : UNKNOWN;
}

function chainConstructor(scan: Scan, node: Call): Operand {
  const { owner } = scan.function;
  const type = node.callee.kind === 'this' ? owner : owner?.bases.find(({ facts }) => facts.kind !== 'interface');
  const others = constructorsOf(type).filter((other) => other !== scan.function);
  invoke(scan, node, { functions: byArity(others, node.args) }, node.args);
  return UNKNOWN;
}

/** A class that declares none runs its base's. */
function constructorsOf(type: TypeSymbol | undefined): FunctionSymbol[] {
  let at = type;
  while (at && at.constructors.length === 0) at = at.bases[0];
  return at?.constructors.filter(({ facts }) => !facts.static) ?? [];
}

export function evaluateNew(scan: Scan, node: ExpressionOf<'new'>, expected: Value | undefined): Operand {
  const isLocalClass = scan.scope.find(node.type.name) && scan.function.file.family === 'script';
  if (scan.function.file.family === 'script')
    scan.uses.globals.add(node.type.qualifier?.split('.')[0] ?? node.type.name);
  const written = isLocalClass ? undefined : scan.typed(node.type, node.line);
  // `new Map()` takes its arguments, and C#'s `new()` its whole type, from the context.
  const isBare =
    node.type.text === '' || (isCollection(written) && written.args.length === 0 && isCollection(expected));
  const made = construct(scan, node, isBare ? expected : written, node.args);
  const contents = node.initializer && scan.evaluate(node.initializer, made.value);
  return made.slots || !contents?.slots ? made : { ...made, slots: contents.slots };
}

function construct(scan: Scan, node: Expression, value: Value | undefined, written: Expression[]): Operand {
  if (value?.kind === 'instance') {
    const { type } = value;
    // `Kind(3)` converts, and makes nothing.
    if (type.facts.kind !== 'enum') noteFirst(scan.uses.creates, type, node.line);
    for (const callee of type.initializers) if (!callee.facts.static) scan.uses.calls.push({ node, callee, args: [] });
    invoke(scan, node, { functions: byArity(constructorsOf(type), written) }, written);
    return { value, fresh: true };
  }
  const args = evaluateAll(scan, written);
  if (value?.kind !== 'library') return { value, fresh: true };
  const result = applyApi(scan, node, { form: 'new', name: value.name, args });
  // `ComPtr<T> a(b)` and `new Float32Array(mapped)` are their argument by another name.
  return { value, fresh: true, slots: result?.slots ?? (args.length === 1 ? args[0].operand.slots : undefined) };
}

export function evaluateAll(scan: Scan, nodes: Expression[], expected: (Value | undefined)[] = []): Argument[] {
  return nodes.map((node, at) => ({ node, operand: scan.evaluate(node, expected[at]) }));
}

function invoke(scan: Scan, node: Expression, callees: Callees, written: Expression[]): Operand {
  const { project } = scan;
  const { functions, receiver } = callees;
  const args = evaluateAll(scan, written, functions.length === 1 ? project.parametersOf(functions[0]) : []);
  const best = byTypes(functions, args, project);
  if (best.length === 0) return UNKNOWN;
  if (best.length > 1) {
    for (const callee of best) scan.uses.calls.push({ node, callee, args, possible: true });
    const isAgreed = best.every(({ facts }) => facts.returns?.text === best[0].facts.returns?.text);
    return isAgreed ? { value: project.resultOf(best[0]) } : UNKNOWN;
  }
  const [callee] = best;
  const runners = [callee, ...noteCall(scan, node, callee, args, callees)];
  for (const runner of runners) passArguments(scan, node, runner, args);
  const isConfigured = project.api.configured(callee.name).length > 0;
  const fromApi = isConfigured ? applyApi(scan, node, { form: 'call', name: callee.name, args }) : undefined;
  if (fromApi?.slots) return { ...fromApi, value: project.resultOf(callee) };
  const result = asSeenFrom(project.resultOf(callee), callee.owner, receiver, project.names);
  const isGeneric = node.kind === 'call' && result?.kind === 'library' && /^T([A-Z]\w*)?$/.test(result.name);
  const value = isGeneric ? scan.typed(node.typeArgs?.[0], node.line) : result;
  if (!mayBeResource(value) || callee.facts.kind === 'constructor') return { value, fresh: callee };
  const slots = runners
    .slice(0, MAX_FOLLOWED_OVERRIDES)
    .map((runner) => handedBack(scan, node, runner, project.slotsOf(runner).result, args));
  return { value, fresh: callee, slots };
}

const MAX_FOLLOWED_OVERRIDES = 8;

export function passArguments(scan: Scan, node: Expression, callee: FunctionSymbol, args: Argument[]): void {
  if (callee.file.facts.language === 'javascript' && callee.file.generated === scan.function.file.generated)
    scan.project.learnArguments(
      callee,
      args.map(({ operand }) => operand),
    );
  args.forEach(({ operand: { slots } }, at) => {
    const parameter = slots && scan.project.slotsOf(callee).parameters[at];
    if (!parameter) return;
    if (isOutParameter(callee.facts.parameters[at])) copyInto(slots, [handedBack(scan, node, callee, parameter, args)]);
    else copyInto([parameter], slots);
  });
}

export function isOutParameter({ byReference, type }: Parameter): boolean {
  return byReference === true || /\*\s*\*\s*$/.test(type?.text ?? '');
}

function handedBack(scan: Scan, node: Expression, callee: FunctionSymbol, source: Slot, args: Argument[]): Slot {
  const given = args.map(({ operand }) => operand.slots ?? []);
  const slot = newSlot({
    kind: 'call',
    caller: scan.function,
    callee,
    args: given,
    line: node.line,
    label: labelIn(args),
  });
  copyInto([slot], [source]);
  return slot;
}
