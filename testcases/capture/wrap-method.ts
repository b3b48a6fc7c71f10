export type Method = (this: object, ...args: unknown[]) => unknown;
export type Wrapper = (original: Method, name: string) => Method;

/**
 * Replaces a method, where there is one, by a wrapper with the same name and length. The returned function puts it
 * back, and returns false if it cannot because someone else has wrapped it since.
 */
export function wrapMethod(owner: object | undefined, name: string, wrap: Wrapper): () => boolean {
  const methods = owner as Record<string, unknown> | undefined;
  const original = methods?.[name];
  if (!methods || typeof original !== 'function') return () => true;
  const wrapper = wrap(original as Method, name);
  Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
  methods[name] = wrapper;
  return () => {
    if (methods[name] !== wrapper) return false;
    methods[name] = original;
    return true;
  };
}
