import { wrapMethod } from '../wrap-method.ts';

/** Makes `Math.random` and the random functions of `crypto` give the same numbers in every run. */
export function seedRandom(name: string): void {
  const next = generator([...name].reduce((seed, letter) => Math.imul(seed, 31) + letter.charCodeAt(0), 0));
  const randomByte = (): number => next() >>> 24;
  wrapMethod(Math, 'random', () => () => next() / 2 ** 32);
  wrapMethod(
    Crypto.prototype,
    'getRandomValues',
    (original) =>
      function (...args) {
        const array = original.apply(this, args) as ArrayBufferView;
        const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
        bytes.set(bytes.map(randomByte));
        return array;
      },
  );
  wrapMethod(
    Crypto.prototype,
    'randomUUID',
    () => () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => (next() >>> 28).toString(16)),
  );
}

/** A counter that steps by the golden ratio, through MurmurHash3's finaliser. Changing it changes users' baselines. */
function generator(seed: number): () => number {
  let counter = seed;
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
}
