/** Gives this Node process a `navigator.gpu`, unless it has one. Node 20 has no `navigator` at all. */
export function provideNavigatorGpu(gpu: GPU): void {
  const settable = { configurable: true, enumerable: true, writable: true };
  if (!('navigator' in globalThis)) Object.defineProperty(globalThis, 'navigator', { ...settable, value: {} });
  if (!navigator.gpu) Object.defineProperty(navigator, 'gpu', { ...settable, value: gpu });
}
