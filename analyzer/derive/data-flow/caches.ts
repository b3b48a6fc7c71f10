/** Finds the collections that keep results for reuse. */
import type { CodeBase } from '../code-base.ts';
import { isCollection, MAPS } from '../inference/library-types.ts';
import type { FieldSymbol } from '../symbols/symbols.ts';

const CACHE_WORD = /cache|pool|memo(?!ry)/i;

/** A map that one function both searches and adds a new value to, or a collection that is filled and named as a cache. */
export function findCaches(code: CodeBase): Set<FieldSymbol> {
  const caches = new Set<FieldSymbol>();
  for (const [symbol, { fields }] of code.bodies) {
    const searched = new Set<FieldSymbol>();
    for (const { field, access, fresh, given } of symbol.implicit ? [] : fields) {
      if (access === 'look-up') searched.add(field);
      if (access !== 'insert' || caches.has(field)) continue;
      const value = code.inference.valueOfField(field);
      const isMap = value?.kind === 'object' || (value?.kind === 'library' && MAPS.has(value.name));
      const isNamed = CACHE_WORD.test(field.name) || (isMap && CACHE_WORD.test(field.owner?.name ?? ''));
      const fillsMiss = isMap && searched.has(field) && (fresh || given?.node.kind === 'call');
      if (fillsMiss || (isNamed && (isMap || !value || isCollection(value)))) caches.add(field);
    }
  }
  return caches;
}
