/** Differences in what a draw reads: uniform values, texels, vertices, samplers. */
import type { StoredNumber } from '../../analyzer/capture/format.ts';
import type { CauseList } from './cause-list.ts';
import { describeChanges, stateChanges } from './compare-state.ts';
import type { Work } from './run.ts';
import type { SummaryInput } from './summary.ts';

/** Longer lists of numbers, which are matrices, are told by the elements that changed if those are few. */
const WHOLE_NUMBERS = 4;

interface ValueChange {
  path: string;
  from: StoredNumber[];
  to: StoredNumber[];
}

/** Describes the change where an input now comes from another pass, given the passes' indices. */
export type CompareWriters = (before: number, after: number) => string | undefined;

/** An input that only one side has came or went with a change of shader or pipeline, which is the cause. */
export function compareInputs(before: Work, place: Work, compareWriters: CompareWriters, causes: CauseList): void {
  for (const [name, input] of place.inputs) {
    const old = before.inputs.get(name);
    if (!old || old.kind !== input.kind) continue;
    const { kind } = input;
    const title = titleOf(name, input);
    const subject = input.resource ?? name;
    const settings = stateChanges(old.state, input.state);
    const source =
      old.writtenBy === undefined || input.writtenBy === undefined
        ? undefined
        : compareWriters(old.writtenBy, input.writtenBy);
    if (settings.length > 0) {
      causes.add({ kind, subject, place, tell: (where) => describeChanges(settings, `${name}.`) + where });
    } else if (source) {
      causes.add({ kind, subject, place, tell: (where) => `${capitalised(title)}${where} ${source}` });
    } else if (old.hash !== input.hash) {
      compareContents(old, input, { title, subject, place }, causes);
    }
  }
}

function compareContents(
  old: SummaryInput,
  input: SummaryInput,
  { title, subject, place }: { title: string; subject: string; place: Work },
  causes: CauseList,
): void {
  const { kind } = input;
  const changes = valueChanges(old, input);
  if (kind === 'uniform' && changes.length > 0) {
    for (const change of changes) {
      const tell = (where: string): string => `\`${change.path}\` ${describeValues(change)}${where}`;
      causes.add({ kind, subject: change.path, place, weight: relativeSize(change), tell });
    }
    return;
  }
  const fields = stateChanges(old.fieldHashes, input.fieldHashes).filter(({ from, to }) => from && to);
  for (const { name } of fields)
    causes.add({ kind, subject: name, place, tell: (where) => `\`${name}\` changed${where}` });
  if (fields.length > 0) return;

  const lengths = [old, input].map(({ values }) => Object.keys(values ?? {}).length);
  // With every field listed and equal, only padding differs, or the fields themselves, which is the shader's doing.
  const isListed = [old, input].every(({ values, partial }) => values && !partial);
  if (isListed && changes.length === 0 && (lengths[0] === lengths[1] || !differsInLength(old, input))) return;
  const more = changes.length > 1 ? `, and ${changes.length - 1} more` : '';
  const detail = changes.length > 0 ? `: ${changes[0].path} ${describeValues(changes[0])}${more}` : '';
  const alike = kind === 'uniform' ? title : subject;
  causes.add({ kind, subject: alike, place, tell: (where) => `The contents of ${title} changed${where}${detail}` });
}

/** Whether an array has gained or lost elements. */
function differsInLength(old: SummaryInput, input: SummaryInput): boolean {
  const [a, b] = [old, input].map(
    ({ values = {} }) => new Set(Object.keys(values).map((path) => path.replace(/\[\d+\]/g, '[]'))),
  );
  return a.size === b.size && [...a].every((path) => b.has(path));
}

function valueChanges(old: SummaryInput, input: SummaryInput): ValueChange[] {
  const before = new Map(Object.entries(old.values ?? {}));
  return Object.entries(input.values ?? {}).flatMap(([path, to]) => {
    const from = before.get(path);
    return from && from.length === to.length && from.some((value, at) => value !== to[at]) ? [{ path, from, to }] : [];
  });
}

function describeValues({ from, to }: ValueChange): string {
  const list = (numbers: unknown[]): string => (numbers.length === 1 ? String(numbers[0]) : `(${numbers.join(', ')})`);
  const changed = [...to.keys()].filter((at) => from[at] !== to[at]);
  if (to.length <= WHOLE_NUMBERS) return `went from ${list(from)} to ${list(to)}`;
  const shown = changed.slice(0, WHOLE_NUMBERS);
  const rest = changed.length > shown.length ? ` and ${changed.length - shown.length} more` : '';
  const pick = (numbers: StoredNumber[]): string => list(shown.map((at) => numbers[at]));
  return `went from ${pick(from)} to ${pick(to)} at element${changed.length > 1 ? 's' : ''} ${shown.join(', ')}${rest}`;
}

/** The largest change as a share of the largest number; infinite where a number became NaN or infinity. */
function relativeSize({ from, to }: ValueChange): number {
  const scale = Math.max(...[...from, ...to].map((value) => Math.abs(Number(value))));
  const size = Math.max(...to.map((value, at) => Math.abs(Number(value) - Number(from[at])))) / scale;
  return Number.isNaN(size) ? Number.MAX_VALUE : size;
}

/** A variable's name has no space in it; `vertex buffer 0` and the like have. */
function titleOf(name: string, { kind, label }: SummaryInput): string {
  const title = /^\S+( @|$)/.test(name)
    ? `the ${kind === 'texture' ? 'texture' : 'buffer'} \`${name}\``
    : /\d$/.test(name)
      ? name
      : `the ${name}`;
  return label ? `${title} ('${label}')` : title;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
