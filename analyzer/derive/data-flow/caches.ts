/** Finds the collections that keep results for reuse. */
import type { CodeBase } from '../code-base.ts';
import { sameType } from '../inference/lambdas.ts';
import { isCollection, itemOf, MAPS } from '../inference/library-types.ts';
import { isWrite } from '../inference/uses.ts';
import type { Value } from '../inference/values.ts';
import type { FieldSymbol } from '../symbols/symbols.ts';

const CACHE_WORD = /cache|pool|memo(?!ry)/i;

/** A map or list in which one function finds or else makes what it returns, or a collection that is filled and named as a cache. */
export function findCaches(code: CodeBase): Set<FieldSymbol> {
  const caches = new Set<FieldSymbol>();
  for (const [symbol, { fields, returned }] of code.bodies) {
    const searched = new Set<FieldSymbol>();
    for (const { field, access, given, node } of symbol.implicit ? [] : fields) {
      if (access === 'look-up') searched.add(field);
      if (access !== 'insert' || caches.has(field)) continue;
      const value = code.inference.valueOfField(field);
      const isMap = value?.kind === 'object' || (value?.kind === 'library' && MAPS.has(value.name));
      const isNamed = CACHE_WORD.test(field.name) || (isMap && CACHE_WORD.test(field.owner?.name ?? ''));
      const isMade = !symbol.facts.parameters.some(
        ({ name }) => given?.node.kind === 'name' && given.node.name === name,
      );
      const fillsMiss =
        isMap && searched.has(field) && isMade && returned.some((result) => mayBeItem(result.value, value));
      // A list is searched by a loop that returns early, so the item is returned twice: as found, and as made.
      const item = isMap || !isMade ? undefined : itemOf(value);
      const fillsPool =
        item?.kind === 'instance' &&
        returned.filter((result) => result.value && sameType(result.value, item)).length > 1 &&
        fields.some((use) => use.field === field && !isWrite(use) && use.node.line < node.line);
      if (fillsMiss || fillsPool || (isNamed && (isMap || !value || isCollection(value)))) caches.add(field);
    }
  }
  return caches;
}

function mayBeItem(result: Value | undefined, map: Value | undefined): boolean {
  const item = itemOf(map);
  return !result || (item ? sameType(result, item) : result.kind !== 'library' || result.name !== 'bool');
}
