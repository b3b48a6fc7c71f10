/** Says which host field stands for which shader field. */
import type { FieldPair, Layout, LayoutField } from '../model/layout.ts';
import type { HostLayout } from './host-layout.ts';
import { areAlike, fieldWords, isPadding, wordsOf } from './words.ts';

export interface FieldMatch {
  pairs: FieldPair[];
  /** How many fields each side has, padding aside, and how many of them were matched by name. */
  host: { all: number; named: number };
  shader: { all: number; named: number };
  /** How many of the pairs are at different offsets. */
  disagreeing: number;
  /** The share of the shader's fields that some host field starts at or covers. */
  covered: number;
}

interface Side {
  field: LayoutField;
  /** For each of its names: its words, without prefix. */
  spellings: string[][];
  exact: string[];
  partial: boolean;
}

interface Match {
  host: Side;
  shader: Side;
  shift: number;
  byName: boolean;
}

const SIDES = new WeakMap<Layout, Side[]>();

function sidesOf(layout: Layout, written?: HostLayout['written']): Side[] {
  const sides =
    SIDES.get(layout) ??
    layout.fields.flatMap((field): Side[] => {
      const { names = [field.name], partial = false } = written?.get(field) ?? {};
      const telling = names.filter((name) => !isPadding(name));
      const exact = telling.map((name) => wordsOf(name).join(''));
      return telling.length > 0 || names.length === 0
        ? [{ field, spellings: telling.map(fieldWords), exact, partial }]
        : [];
    });
  SIDES.set(layout, sides);
  return sides;
}

/** Every spelling of every field, by which layouts that have nothing in common are told apart cheaply. */
export function fieldKeys(layout: Layout, written?: HostLayout['written']): string[] {
  return [...new Set(sidesOf(layout, written).flatMap(({ spellings }) => spellings.map((words) => words.join(''))))];
}

/** A struct may fill a block from some field on, where `isSentApart` holds for each of those before it. */
export function matchRange(host: HostLayout, block: Layout, isSentApart: (field: LayoutField) => boolean): FieldMatch {
  const whole = matchFields(host, block);
  if (whole.disagreeing === 0) return whole;
  const [first] = host.layout.fields;
  const { exact = [] } = sidesOf(host.layout, host.written).find(({ field }) => field === first) ?? {};
  const at = sidesOf(block).findIndex((side) => side.exact.some((name) => exact.includes(name)));
  const start = sidesOf(block)[at]?.field.offset;
  const skipped = sidesOf(block)
    .slice(0, at)
    .flatMap((side) => side.exact);
  const hasSkipped = sidesOf(host.layout).some((side) => side.exact.some((name) => skipped.includes(name)));
  if (!start || first.offset !== 0 || hasSkipped) return whole;
  if (
    !sidesOf(block)
      .slice(0, at)
      .every(({ field }) => isSentApart(field))
  )
    return whole;
  if (at === 0 && !isSentApart(block.fields[0])) return whole;
  const fields = block.fields.flatMap((field) =>
    field.offset !== null && field.offset >= start ? { ...field, offset: field.offset - start } : [],
  );
  const part = matchFields(host, { ...block, fields });
  return { ...part, pairs: part.pairs.map((pair) => ({ ...pair, shift: (pair.shift ?? 0) + start })) };
}

export function matchFields({ layout, written }: HostLayout, block: Layout): FieldMatch {
  const [hosts, shaders] = [sidesOf(layout, written), sidesOf(block)];
  const matches: Match[] = [];
  const taken = new Set<Side>();
  const free = (sides: Side[]): Side[] => sides.filter((side) => !taken.has(side));
  const add = (found: Match[]): void => {
    matches.push(...found);
    for (const { host, shader } of found) taken.add(host).add(shader);
  };
  const byName = (fits: (host: Side, shader: Side) => boolean, mustBeOnly = false): void => {
    for (const shader of free(shaders)) {
      const fitting = free(hosts).filter((host) => fits(host, shader));
      const placed =
        fitting.find((host) => host.field.offset === shader.field.offset) ??
        fitting.find((host) => isPartOf(host, shader, Boolean(written))) ??
        // A comment after a row of numbers may name only one of them.
        fitting.find((host) => written && host.field.size && shader.field.size && contains(host, shader));
      const host =
        placed ?? fitting.find(({ partial, field }) => !partial || (field.size === shader.field.size && written));
      if (
        !host ||
        (mustBeOnly &&
          !placed &&
          (fitting.length > 1 || hasOwnPartner(shader, free(hosts)) || hasOwnPartner(host, free(shaders))))
      )
        continue;
      add([{ host, shader, shift: placed ? distance(host, shader) : 0, byName: true }]);
    }
  };
  byName((host, shader) => host.exact.some((name) => shader.exact.includes(name)));
  byName((host, shader) => someSpelling(host, shader, (a, b) => a.join('') === b.join('')), true);
  add(
    numberedParts(free(hosts), free(shaders)).map(([host, shader, shift]) => ({ host, shader, shift, byName: true })),
  );
  add(
    numberedParts(free(shaders), free(hosts)).map(([shader, host, shift]) => ({
      host,
      shader,
      shift: -shift,
      byName: true,
    })),
  );
  byName((host, shader) => isSameSize(host, shader) && someSpelling(host, shader, areAlike), true);

  add(byPosition(hosts, shaders, taken));

  const [lastHosts, lastShaders] = [free(hosts), free(shaders)];
  const countNamed = (side: 'host' | 'shader'): number =>
    new Set(matches.filter((match) => match.byName).map((match) => match[side])).size;
  const named = { host: countNamed('host'), shader: countNamed('shader') };
  const isOnlyOneLeft = hosts.length === shaders.length && lastHosts.length === 1 && lastShaders.length === 1;
  // A script may write only some fields, so what is left must also look alike: `t` and `time`.
  const mayBeOne =
    isOnlyOneLeft &&
    (!written || someSpelling(lastHosts[0], lastShaders[0], (a, b) => b.join('').startsWith(a.join(''))));
  if (mayBeOne && named.shader >= 2 && lastHosts[0].field.size === lastShaders[0].field.size) {
    add([{ host: lastHosts[0], shader: lastShaders[0], shift: 0, byName: false }]);
  }
  const isKnown = ({ host, shader }: Match): boolean => host.field.offset !== null && shader.field.offset !== null;
  return {
    pairs: matches
      .toSorted(
        (a, b) =>
          shaders.indexOf(a.shader) - shaders.indexOf(b.shader) || hosts.indexOf(a.host) - hosts.indexOf(b.host),
      )
      .map(({ host, shader, shift }) => ({
        host: host.field.name,
        shader: shader.field.name,
        ...(shift === 0 ? {} : { shift }),
      })),
    host: { all: hosts.filter(({ exact }) => exact.length > 0).length, named: named.host },
    shader: { all: shaders.length, named: named.shader },
    disagreeing: matches.filter((match) => isKnown(match) && distance(match.host, match.shader) !== match.shift).length,
    covered: 1 - free(shaders).length / Math.max(shaders.length, 1),
  };
}

function someSpelling(host: Side, shader: Side, fits: (a: string[], b: string[]) => boolean): boolean {
  return host.spellings.some((a) => shader.spellings.some((b) => fits(a, b)));
}

function isSameSize({ field: a }: Side, { field: b }: Side): boolean {
  // A three-component vector is often sent as four.
  return (
    a.size === null ||
    b.size === null ||
    a.size === b.size ||
    (Math.min(a.size, b.size) === 12 && Math.max(a.size, b.size) === 16)
  );
}

function distance(host: Side, shader: Side): number {
  return (shader.field.offset ?? 0) - (host.field.offset ?? 0);
}

function contains({ field: outer }: Side, { field: inner }: Side): boolean {
  if (outer.offset === null || inner.offset === null) return false;
  const size = outer.size ?? (outer.count === null ? Infinity : 1);
  return inner.offset >= outer.offset && inner.offset + (inner.size ?? 1) <= outer.offset + size;
}

/** A script may write one component of a vector, or one element of an array. */
function isPartOf(host: Side, shader: Side, isWritten: boolean): boolean {
  const { stride, fields } = shader.field;
  const isElement = stride !== undefined && (fields !== undefined || distance(host, shader) % stride === 0);
  return isWritten && (host.partial || isElement) && contains(shader, host);
}

/** A field of the other side is just where this one is, which says more than a likeness of names. */
function hasOwnPartner(side: Side, others: Side[]): boolean {
  return others.some((other) => other.field.offset === side.field.offset && isSameSize(other, side));
}

/** Pairs `lights[3]` with `light0`, `light1` and `light2`, each with its distance from the array's start. */
function numberedParts(arrays: Side[], parts: Side[]): [array: Side, part: Side, shift: number][] {
  const singular = (words: string[]): string => words.join('').replace(/e?s$|e$/, '');
  return arrays.flatMap((array) => {
    const { stride, count } = array.field;
    if (stride === undefined || !count) return [];
    const numbered = parts.flatMap((part) => {
      const [words = []] = part.spellings;
      const number = words.find((word) => /^\d/.test(word));
      const isOfArray = array.spellings.some(
        (own) => singular(own) === singular(words.filter((word) => word !== number)),
      );
      return number !== undefined &&
        isOfArray &&
        (part.field.size ?? 0) > stride / 2 &&
        (part.field.size ?? 0) < stride * 2
        ? [{ part, number: Number(number) }]
        : [];
    });
    const first = numbered.length === 0 || numbered.some(({ number }) => number === 0) ? 0 : 1;
    return numbered
      .filter(({ number }) => number - first < count)
      .map(({ part, number }): [Side, Side, number] => [array, part, (number - first) * stride]);
  });
}

/** What is left is paired where one field lies within the other, as in a `colorAndPower` that fills two. */
function byPosition(hosts: Side[], shaders: Side[], taken: Set<Side>): Match[] {
  return shaders.flatMap((shader) =>
    hosts
      .filter((host) => {
        const isAtStart = host.field.offset !== null && host.field.offset === shader.field.offset;
        if (taken.has(host)) return !taken.has(shader) && !isAtStart && contains(host, shader);
        return taken.has(shader)
          ? !isAtStart && contains(shader, host)
          : isAtStart || contains(host, shader) || contains(shader, host);
      })
      .map((host) => ({
        host,
        shader,
        shift: distance(host, shader),
        byName: someSpelling(host, shader, (a, b) => b.every((word) => a.includes(word))),
      })),
  );
}
