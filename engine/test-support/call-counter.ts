import { type MockInstance, onTestFinished, vi } from 'vitest';

/**
 * Spies on methods of one of WebGPU's classes until the test ends. @returns A function that gives the counts, and
 * resets them.
 */
export function countCalls(className: string, ...methods: string[]): () => Record<string, number> {
  const { prototype } = Reflect.get(globalThis, className) as { prototype: Record<string, () => unknown> };
  const spies = methods.map((method): [string, MockInstance] => [method, vi.spyOn(prototype, method)]);
  onTestFinished(() => spies.forEach(([, spy]) => spy.mockRestore()));
  return () => {
    const counts = Object.fromEntries(spies.map(([method, spy]) => [method, spy.mock.calls.length]));
    for (const [, spy] of spies) spy.mockClear();
    return counts;
  };
}
