/** Members, elements and swizzles, read from values and written through pointers. */
import { NotCovered } from '../not-covered.ts';
import { aggregate, asNumeric, itemsOf, numeric, type Pointer, type Step, type Value } from './values.ts';

/** What `.name` picks from a value. The swizzle is worked out once. */
export function memberStep(name: string): (owner: Value) => Step {
  const components = [...name].map((letter) => 'xyzwrgba'.indexOf(letter) % 4);
  const swizzle = components.length === 1 ? components[0] : components;
  const isSwizzle = !components.includes(-1);
  return (owner) => {
    if (owner.kind === 'numeric' && isSwizzle) return swizzle;
    if (owner.kind === 'unknown') throw new NotCovered(owner.reason);
    const index = owner.kind === 'aggregate' ? (owner.names?.indexOf(name) ?? -1) : -1;
    if (index < 0) throw new NotCovered(`The member "${name}" was not found.`);
    return index;
  };
}

/** WGSL lets an index out of bounds give any element. Dawn takes the last, and so does this. */
export function indexStep(owner: Value, index: Value): number {
  return Math.min(asNumeric(index).data[0] >>> 0, lengthOf(owner) - 1);
}

function lengthOf(owner: Value): number {
  if (owner.kind === 'aggregate') return owner.length;
  const { columns, data } = asNumeric(owner);
  return columns > 1 ? columns : data.length;
}

export function partOf(owner: Value, step: Step): Value {
  if (owner.kind === 'aggregate') return owner.at(step as number);
  const { scalar, data, columns } = asNumeric(owner);
  if (typeof step !== 'number')
    return numeric(
      scalar,
      step.map((at) => data[at]),
    );
  const rows = columns > 1 ? data.length / columns : 1;
  return numeric(scalar, data.slice(step * rows, (step + 1) * rows));
}

export function load({ cells, slot, path }: Pointer): Value {
  return path.reduce<Value>(partOf, cells[slot]);
}

export function store({ cells, slot, path }: Pointer, value: Value): void {
  cells[slot] = replaced(cells[slot], path, value);
}

function replaced(owner: Value, path: readonly Step[], value: Value): Value {
  if (path.length === 0) return value;
  const [step, ...rest] = path;
  const part = replaced(partOf(owner, step), rest, value);
  if (owner.kind === 'aggregate') return aggregate(itemsOf(owner).with(step as number, part), owner.names);
  const { scalar, data, columns } = asNumeric(owner);
  const changed = [...data];
  asNumeric(part).data.forEach((number, at, all) => {
    changed[typeof step === 'number' ? step * all.length + at : step[at]] = number;
  });
  return numeric(scalar, changed, columns);
}
