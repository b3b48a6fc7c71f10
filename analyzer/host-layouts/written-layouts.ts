/** Host layouts of scripts, which have no structs: what is written at constant offsets of an array or a GPU buffer. */
import { Evaluator } from '../evaluator/evaluator.ts';
import { isScript, type ProjectIndex } from '../evaluator/project-index.ts';
import { isFunction, type Unit, usageOf } from '../evaluator/usage.ts';
import type { LayoutField } from '../model/layout.ts';
import type { AnalysisLimits } from '../options.ts';
import type { HostLayout, WrittenField } from './host-layout.ts';
import { MemoryWatch } from './memory-watch.ts';
import { type Memory, MOST_WRITES, type Write } from './memory.ts';
import { scalarBytes } from './shape.ts';

const ARRAY_TYPE = /^((Float|Int|Uint)(16|32)Array|DataView|ArrayBuffer)$/;
const GPU_CALL = /^(writeBuffer|getMappedRange|createBindGroup|setBindGroup|UNIFORM_BUFFER)$/;
const ARRAY_WRITE = /^(set((Float|Int|Uint)\d+)?|subarray)$/;
/** A function that makes an array is followed if it has fewer syntax nodes than this. */
const SMALL_MAKER = 200;
/** WebGPU binds a part of a buffer at a multiple of this many bytes. */
const BINDING_ALIGNMENT = 256;

/** `isRelevant` picks the files worth tracing among those that use typed arrays and no GPU buffer. */
export function writtenLayouts(
  index: ProjectIndex,
  limits: AnalysisLimits,
  isRelevant: (unit: Unit) => boolean,
): HostLayout[] {
  const usage = usageOf(index);
  const [gpu, arrays, setters] = [GPU_CALL, ARRAY_TYPE, ARRAY_WRITE].map((pattern) => usage.mentioningAny(pattern));
  const [gpuFiles, arrayFiles] = [gpu, arrays].map((units) => new Set([...units].map(({ file }) => file)));
  const isRoot = (unit: Unit, assignsElements = false): boolean => {
    if (gpu.has(unit)) return true;
    const takesArray = isFunction(unit) && unit.facts.parameters.some(({ type }) => ARRAY_TYPE.test(type?.name ?? ''));
    const mayWrite =
      arrays.has(unit) || ((assignsElements || setters.has(unit)) && (takesArray || arrayFiles.has(unit.file)));
    return mayWrite && (gpuFiles.has(unit.file) || isRelevant(unit));
  };
  const watch = new MemoryWatch(
    usage,
    new Set([
      ...usage.mentioning('createBuffer'),
      ...[...arrays].filter((unit) => (usage.summaries.get(unit)?.nodes ?? 0) < SMALL_MAKER),
    ]),
  );
  const evaluator = new Evaluator(index, watch, limits);
  for (const [unit, { assignsElements }] of usage.summaries) {
    if (!isScript(unit.file) || !isRoot(unit, assignsElements)) continue;

    evaluator.run(
      unit,
      unit.owner,
      () => true,
      () => {},
    );
  }
  const memories = [...watch.memories.values()];
  const scratch = scratchArrays(memories);
  const uploaded = new Set(memories.flatMap(({ uploads }) => uploads.map(({ memory }) => memory)));
  return withoutRepeats(
    memories
      .filter((memory) => !uploaded.has(memory))
      .map((memory) => ({ memory, writes: writesOf(memory, scratch) }))
      .filter(({ writes }) => writes.length > 0),
  ).flatMap(({ memory, writes }) => layoutOf(memory, writes) ?? []);
}

/** A function that is traced both alone and from its caller shows the same writes twice. */
function withoutRepeats<Traced extends { memory: Memory; writes: Write[] }>(all: Traced[]): Traced[] {
  const worth = ({ memory, writes }: Traced): number =>
    writes.length + 1000 * (memory.bindings.length + Number(Boolean(memory.usage)));

  const kept = new Set<Traced>();
  const seen = new Set<Write['source']>();
  for (const traced of all.toSorted((a, b) => worth(b) - worth(a))) {
    const isSeen = ({ source }: Write): boolean => seen.has(source);
    const twin = traced.writes.some(isSeen)
      ? [...kept].find(({ memory }) => isSameMemory(memory, traced.memory))
      : undefined;
    twin?.memory.bindings.push(...traced.memory.bindings);
    if (twin || (traced.memory.bindings.length === 0 && traced.writes.every(isSeen))) continue;
    kept.add(traced);
    for (const { source } of traced.writes) seen.add(source);
  }
  return all.filter((traced) => kept.has(traced));
}

function isSameMemory(a: Memory, b: Memory): boolean {
  return a.file === b.file && a.line === b.line && a.names.every((name) => b.names.includes(name));
}

/** The arrays whose same bytes go to several places, with other values written in between. */
function scratchArrays(memories: Memory[]): Set<Memory> {
  const firstNames = new Map<Memory, Map<number, string>>();
  const scratch = new Set<Memory>();
  for (const { memory, fresh = [] } of memories.flatMap(({ uploads }) => uploads)) {
    const earlier = firstNames.get(memory) ?? new Map<number, string>();
    const named = fresh.filter(({ names }) => names.length > 0);
    if (named.some(({ offset, names }) => !names.includes(earlier.get(offset) ?? names[0]))) scratch.add(memory);
    for (const { offset, names } of named) earlier.set(offset, names[0]);
    firstNames.set(memory, earlier);
  }
  return scratch;
}

/** Its own writes, and those of each array that is copied to it, at the offsets where they end up. */
function writesOf(memory: Memory, scratch: Set<Memory>): Write[] {
  const copied = memory.uploads.flatMap(({ memory: array, from, size = Infinity, to, whole, fresh }) => {
    const writes = (scratch.has(array) && fresh) || array.writes;
    const inside = writes.filter(({ offset }) => offset >= from && offset < from + size);
    const isNamed = inside.some(({ names }) => names.length > 0);
    if (!isNamed && to !== undefined && whole)
      return [{ ...whole, offset: to, size: Number.isFinite(size) ? size : null }];
    // A block that goes to a computed offset is one of many alike.
    return to === undefined && inside.length < 2
      ? []
      : inside.map((write) => ({ ...write, offset: write.offset - from + (to ?? 0) }));
  });
  const slices = memory.bindings.flatMap(({ offset = BINDING_ALIGNMENT }) => offset || []);
  return [...memory.writes, ...copied]
    .filter(({ offset }) => offset < Math.min(...slices))
    .sort((a, b) => a.offset - b.offset);
}

function layoutOf(memory: Memory, writes: Write[]): HostLayout | undefined {
  const { file, line, usage, uploads, sentIn } = memory;
  const isGeometry = /\b(VERTEX|INDEX|INDIRECT)\b/.test(usage ?? '') && !/\bUNIFORM\b/.test(usage ?? '');
  if (isGeometry || writes.length >= MOST_WRITES || !writes.some(({ names }) => names.length > 0)) return undefined;
  const written = fieldsOf(joinRuns(writes));
  const sources = [memory, ...uploads.map((upload) => upload.memory)];
  const names = [
    ...new Set([...sources.flatMap((each) => each.names), ...sources.flatMap((each) => each.surroundings)]),
  ].filter(Boolean);
  const held = sources.flatMap((each) => each.names);
  const isTelling = (name: string): boolean => !/^(.|buffer|resource|out|result|dst|target)$/.test(name);
  const name = held.find(isTelling) ?? (held[0] === 'buffer' ? held[0] : names.find(isTelling)) ?? names[0] ?? 'buffer';
  const size = memory.size ?? (uploads.length === 1 ? uploads[0].memory.size : undefined) ?? null;
  const usedIn = usage === undefined ? [...sentIn] : [...new Set([file, ...writes.map((write) => write.file)])];
  return {
    layout: {
      id: `host:${file}#${name}`,
      name,
      side: 'host',
      rules: 'typed-array',
      file,
      line,
      size,
      fields: [...written.keys()],
    },
    names,
    marked: false,
    plain: true,
    uses: usedIn.map((each) => ({ file: each, types: memory.surroundings, feedsConstants: true })),
    bindings: memory.bindings
      .filter(({ offset }) => !offset)
      .map(({ file: where, group, binding }) => ({ file: where, group: group.index, binding })),
    written,
  };
}

/** Neighbouring writes of one name, or of none, are one field; so are writes to the same place. */
function joinRuns(writes: Write[]): Write[] {
  const runs: Write[] = [];
  for (const write of writes) {
    const last = runs.at(-1);
    const sharesName =
      last?.names.some((name) => write.names.includes(name)) || (last?.names.length === 0 && write.names.length === 0);
    if (last?.offset === write.offset) {
      last.names = [...new Set([...last.names, ...write.names])];
      last.size = Math.max(last.size ?? 0, write.size ?? 0) || null;
    } else if (
      last?.size &&
      write.single &&
      sharesName &&
      write.offset <= last.offset + last.size &&
      write.component !== 0
    ) {
      last.size = Math.max(last.size, write.offset + (write.size ?? 0) - last.offset);
      last.names = last.names.filter((name) => write.names.includes(name));
    } else if (last?.source === write.source && !write.single && last.names[0] === write.names[0]) {
      // One statement that writes at several offsets fills an array.
      last.size = write.size === null ? null : write.offset + write.size - last.offset;
    } else if (!runs.some(({ source, names }) => source === write.source && names[0] === write.names[0])) {
      // Of the elements of an array of structs, the first stands for all.
      runs.push({ ...write });
    }
  }
  return runs;
}

function fieldsOf(runs: Write[]): Map<LayoutField, WrittenField> {
  const taken = new Set<string>();
  return new Map(
    runs.map(({ names, offset, size, scalar, file, line, single, component }) => {
      const name = names[0] === undefined || taken.has(names[0]) ? `${names[0] ?? ''}@${offset}` : names[0];
      taken.add(name);
      const count = scalar && size ? size / scalarBytes(scalar) : undefined;
      const type = count === 1 && scalar ? scalar : `${scalar ?? 'bytes'}[${count ?? ''}]`;
      const field: LayoutField = { name, type, file, line, offset, size };
      if (size === null) field.unknown = 'the length of the written value is not known';
      return [
        field,
        { names, partial: Boolean(component) || (single === true && count === 1 && component === undefined) },
      ];
    }),
  );
}
