/** Gives meaning to typed arrays and to the WebGPU and WebGL calls on buffers, while a script is evaluated. */
import type { Call, Frame, Observer } from '../evaluator/machine.ts';
import type { FunctionEntry } from '../evaluator/project-index.ts';
import { plainText } from '../evaluator/text.ts';
import type { Unit, Usage } from '../evaluator/usage.ts';
import { type Cell, certainValues, NULL, numberOf, numberValue, type Site, type Value } from '../evaluator/values.ts';
import type { Expression, Parameter, Span } from '../facts/syntax.ts';
import { nodesOfKind } from '../facts/walk.ts';
import { BindGroup, Memory, View } from './memory.ts';
import { foreign, foreignOf, recordElement, recordSet, scalarOfArray, TypedArrays, writeAt } from './typed-arrays.ts';
import { nameOfValue } from './written-names.ts';

/** Small functions compute offsets and sizes; larger ones matter only when they are given memory. */
const SMALL_FUNCTION = 60;
/** A root that takes more steps is making geometry. From then on only what makes buffers is followed. */
const MOST_IDLE_STEPS = 10_000;

export class MemoryWatch implements Observer {
  /** Enough for a matrix, written element by element. */
  readonly mostPasses = 17;
  readonly memories = new Map<string, Memory>();
  readonly #usage: Usage;
  readonly #makers: Set<Unit>;
  readonly #groups = new Map<Span, BindGroup>();
  readonly #arrays = new TypedArrays((call) => this.#memoryAt(call.node, call.frame));

  /** `makers` are the functions that make buffers. */
  constructor(usage: Usage, makers: Set<Unit>) {
    this.#usage = usage;
    this.#makers = makers;
  }

  follows(callee: FunctionEntry, call: Call, used: boolean): boolean {
    if (call.frame.machine.steps > MOST_IDLE_STEPS) return this.#makers.has(callee);
    if (call.args.some(({ kind }) => kind === 'foreign')) return true;
    const isSmall = (this.#usage.summaries.get(callee)?.nodes ?? 0) <= SMALL_FUNCTION;
    return (
      used &&
      callee.facts.kind !== 'constructor' &&
      (this.#makers.has(callee) || (isSmall && call.args.every(({ kind }) => kind !== 'unknown')))
    );
  }

  parameter({ name, type }: Parameter, { span }: Site, frame: Frame): Value | undefined {
    const scalar = scalarOfArray(type?.name ?? '');
    if (!scalar && type?.name !== 'DataView' && type?.name !== 'ArrayBuffer' && type?.name !== 'GPUBuffer')
      return undefined;
    const memory = this.#memoryAt(span, frame, name);
    if (memory.names.length === 0) memory.names.push(name);
    if (type?.name === 'GPUBuffer') memory.usage = '';
    return foreign(scalar || type?.name === 'DataView' ? new View(memory, 0, undefined, scalar) : memory);
  }

  stored(name: string, { value }: Cell): void {
    const object = foreignOf(value);
    const isTelling = !/^(buffer|resource)$/.test(name);
    if (object instanceof View && object.window) {
      if (!object.window.names.includes(name)) object.window.names.push(name);
    } else if (object instanceof View || object instanceof Memory) {
      const { names } = object instanceof View ? object.memory : object;
      if (!names.includes(name) && (isTelling || names.length === 0)) names.push(name);
    }
  }

  member(object: object, name: string): Value | undefined {
    if (object instanceof View) return this.#arrays.member(object, name);
    const size = object instanceof Memory && (name === 'size' || name === 'byteLength') ? object.size : undefined;
    return size === undefined ? undefined : numberValue(size);
  }

  element(object: object, index: Value, written: { index: Expression; value: Expression }, frame: Frame): void {
    if (object instanceof View) recordElement(object, numberOf(index), written, frame);
  }

  call(call: Call): Value | undefined {
    const { name, receiver, args, node } = call;
    const object = foreignOf(receiver);
    if (node.kind === 'new') return this.#arrays.construct(call);
    if (object instanceof View) return this.#arrays.callMethod(object, call);
    const filled = name === 'toArray' && node.kind === 'call' && node.callee.kind === 'member' && node.callee.object;
    if (filled) recordFilled(filled, call);
    const descriptor = args[0]?.kind === 'record' ? args[0] : undefined;
    if (name === 'createBuffer' && descriptor?.fields.has('usage')) return this.#createBuffer(call);
    if (name === 'createBindGroup' && descriptor) return this.#createBindGroup(call);
    if (name === 'getMappedRange' && object instanceof Memory) {
      const memory = this.#memoryAt(node, call.frame);
      object.uploads.push({ memory, from: 0, to: args[0] ? numberOf(args[0]) : 0 });
      return foreign(memory);
    }
    if (name === 'writeBuffer' && args.length >= 3) return this.#writeBuffer(call);
    const [target] = call.written;
    if (/^buffer(Sub)?Data$/.test(name) && target?.kind === 'member' && target.name === 'UNIFORM_BUFFER') {
      const [offset, data] = name === 'bufferData' ? [0, args[1]] : [numberOf(args[1]), args[2]];
      if (!offset) viewOf(data)?.memory.sentIn.add(call.frame.file.path);
    }
    const group = name === 'setBindGroup' ? foreignOf(args[1]) : undefined;
    if (group instanceof BindGroup) group.index ??= numberOf(args[0]);
    return undefined;
  }

  /** A helper that makes memory makes another for each of its callers. */
  #memoryAt(span: Span, frame: Frame, parameter = ''): Memory {
    const { caller } = frame;
    const isHelper = caller?.node.kind === 'call' && caller.written.length > 0 && !parameter;
    const key = `${frame.file.path}:${span.line}:${span.start}:${parameter}:${isHelper ? `${caller.frame.file.path}:${caller.node.start}` : ''}`;
    const known = this.memories.get(key);
    if (known) return known;
    const memory = new Memory({ file: frame.file.path, line: span.line });
    const inFunction =
      frame.declaration?.kind === 'module' || frame.declaration?.kind === 'constructor'
        ? undefined
        : frame.declaration?.name;
    memory.surroundings.push(...[inFunction, frame.owner?.name].filter((name) => name !== undefined));
    this.memories.set(key, memory);
    return memory;
  }

  #createBuffer(call: Call): Value {
    const buffer = this.#memoryAt(call.node, call.frame);
    const label = plainText(fieldOf(call.args[0], 'label'));
    if (label && !buffer.surroundings.includes(label)) buffer.surroundings.unshift(label);
    buffer.size ??= numberOf(fieldOf(call.args[0], 'size'));
    const usage = fieldOf(call.args[0], 'usage');
    const flags = nodesOfKind(call.written, 'member').map(({ name }) => name);
    buffer.usage = [usage?.kind === 'unknown' ? usage.key : '', ...flags].join(' ');
    return foreign(buffer);
  }

  #createBindGroup({ args: [descriptor], node, frame }: Call): Value {
    const group = this.#groups.get(node) ?? new BindGroup();
    this.#groups.set(node, group);
    const layout = fieldOf(descriptor, 'layout');
    const index = layout?.kind === 'unknown' ? /^getBindGroupLayout\(.*,(\d+)\)$/.exec(layout.key)?.[1] : undefined;
    if (index) group.index = Number(index);
    for (const entry of certainValues(fieldOf(descriptor, 'entries')) ?? []) {
      const resource = fieldOf(entry, 'resource');
      const buffer = foreignOf(fieldOf(resource, 'buffer') ?? resource);
      const binding = numberOf(fieldOf(entry, 'binding'));
      const offset = numberOf(fieldOf(resource, 'offset') ?? numberValue(0));
      if (buffer instanceof Memory && binding !== undefined)
        buffer.bindings.push({ file: frame.file.path, group, binding, offset });
    }
    return foreign(group);
  }

  #writeBuffer(call: Call): Value {
    const { args, written, frame } = call;
    const [buffer, to, view] = [foreignOf(args[0]), numberOf(args[1]), viewOf(args[2])];
    if (!(buffer instanceof Memory)) {
      const target = nameOfValue(written[0], frame)?.name;
      // Without its buffer, a part that goes to a later offset cannot be placed.
      if (view && !to) view.memory.sentIn.add(frame.file.path);
      if (view && target && !view.memory.surroundings.includes(target)) view.memory.surroundings.unshift(target);
      if (to !== undefined && target && (to > 0 || !view)) this.#copy(this.#namedBuffer(target, call), to, view, call);
    } else {
      this.#copy(buffer, to, view, call);
    }
    return NULL;
  }

  /** Stands for a buffer that is made where we cannot see, by the name that one file has for it. */
  #namedBuffer(name: string, { args: [target], node, frame }: Call): Memory {
    const key = `${frame.file.path}:${frame.owner?.name}:${target.kind === 'unknown' ? target.key : name}`;
    const buffer = this.memories.get(key) ?? new Memory({ file: frame.file.path, line: node.line });
    if (!this.memories.has(key)) buffer.names.push(name);
    buffer.usage = '';
    this.memories.set(key, buffer);
    return buffer;
  }

  #copy(buffer: Memory, to: number | undefined, view: View | undefined, call: Call): void {
    const { args, written, frame } = call;
    const unit = view?.scalar ? Number(view.scalar.slice(1)) / 8 : 1;
    const [skipped, count] = [args[3] ? numberOf(args[3]) : 0, numberOf(args[4])];
    if (view?.byteOffset !== undefined && skipped !== undefined) {
      const from = view.byteOffset + skipped * unit;
      const size = count === undefined ? view.byteLength : count * unit;
      const whole = written[2] && writeAt(view, 0, { index: written[1], value: written[2] }, frame);
      const isRepeat = buffer.uploads.some(
        (each) => each.memory === view.memory && each.from === from && each.to === to,
      );
      const fresh = view.memory.takeFresh();
      if (!isRepeat) buffer.uploads.push({ memory: view.memory, from, size, to, whole, fresh });
    } else if (!view && to !== undefined && written[2]) {
      recordSet(new View(buffer, 0, undefined, undefined), to, NULL, { index: written[1], value: written[2] }, frame);
    }
  }
}

/** `vector.toArray(array, index)` */
function recordFilled(value: Expression, { args, written, frame }: Call): void {
  const [view, index] = [foreignOf(args[0]), args[1] ? numberOf(args[1]) : 0];
  if (view instanceof View && index !== undefined) recordSet(view, index, NULL, { index: written[1], value }, frame);
}

function fieldOf(value: Value | undefined, name: string): Value | undefined {
  return value?.kind === 'record' ? value.fields.get(name)?.value : undefined;
}

function viewOf(value: Value | undefined): View | undefined {
  const object = foreignOf(value);
  if (object instanceof Memory) return new View(object, 0, object.size, undefined);
  return object instanceof View ? object : undefined;
}
