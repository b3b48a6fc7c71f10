/** Built-ins that reach a buffer through a pointer, or only write. Writes are not replayed. */
import { NotCovered } from '../../not-covered.ts';
import { load } from '../access.ts';
import type { Callable } from '../scope.ts';
import { numeric } from '../values.ts';

const arrayLength: Callable = ([pointer]) => {
  const array = pointer.kind === 'pointer' ? load(pointer) : pointer;
  if (array.kind !== 'aggregate') throw new NotCovered('arrayLength was not given an array.');
  return numeric('u32', [array.length]);
};

/** What an atomic returns depends on the order in which the GPU ran all the other pixels. */
const unknownResult: Callable = () => ({
  kind: 'unknown',
  reason: 'The result of an atomic operation depends on other pixels.',
});

const ATOMICS = ['Load', 'Store', 'Add', 'Sub', 'Max', 'Min', 'And', 'Or', 'Xor', 'Exchange', 'CompareExchangeWeak'];

export const MEMORY_BUILTINS = new Map<string, Callable>([
  ['arrayLength', arrayLength],
  ['textureStore', () => undefined],
  ...ATOMICS.map((name): [string, Callable] => [`atomic${name}`, unknownResult]),
]);
