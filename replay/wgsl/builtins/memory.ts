/** Built-ins that reach a buffer through a pointer, or only write. Writes are not replayed. */
import { NotCovered } from '../../not-covered.ts';
import { load } from '../access.ts';
import { type Callable, checkUnwritten, noteWrite } from '../scope.ts';
import { numeric } from '../values.ts';

const arrayLength: Callable = ([pointer]) => {
  const array = pointer.kind === 'pointer' ? load(pointer) : pointer;
  if (array.kind !== 'aggregate') throw new NotCovered('arrayLength was not given an array.');
  return numeric('u32', [array.length]);
};

const atomicLoad: Callable = ([pointer], invocation) => {
  if (pointer.kind !== 'pointer') throw new NotCovered('atomicLoad was not given a pointer.');
  checkUnwritten(pointer.buffer, invocation);
  return load(pointer);
};

/** What it returns depends on the order in which the GPU ran all the other pixels. */
const atomicUpdate: Callable = ([pointer], invocation) => {
  if (pointer.kind === 'pointer') noteWrite(pointer.buffer, invocation);
  return { kind: 'unknown', reason: 'The result of an atomic update depends on other pixels.' };
};

const textureStore: Callable = ([handle], invocation) => {
  if (handle.kind === 'texture') noteWrite(handle.name, invocation);
  return undefined;
};

const ATOMICS = ['Store', 'Add', 'Sub', 'Max', 'Min', 'And', 'Or', 'Xor', 'Exchange', 'CompareExchangeWeak'];

export const MEMORY_BUILTINS = new Map<string, Callable>([
  ['arrayLength', arrayLength],
  ['atomicLoad', atomicLoad],
  ['textureStore', textureStore],
  ...ATOMICS.map((name): [string, Callable] => [`atomic${name}`, atomicUpdate]),
]);
