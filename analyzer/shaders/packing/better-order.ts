/** Looks for an order of a block's fields that needs less padding. */
import type { Layout, LayoutField } from '../../model/layout.ts';
import { bufferSize, type Extent, nextOffset, PACKINGS, REGISTER_BYTES, roundUp } from './packing-rules.ts';

/** The search takes time in the square of this. */
const MAX_FIELDS = 512;

/** Names that authors give to fields that only fill a gap. */
export function isPaddingName(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();
  return /^_+\d*$|(^|_)(pad(ding|ded)?|unused|reserved|dummy|spare|filler|align(ment)?)(\d|_|$)/.test(words);
}

/**
 * Takes at each step the field that needs the least padding, the strictest and largest first. The size is that of the
 * new order under the layout's own rules. Undefined where some size is unknown.
 */
export function betterOrder({ rules, fields }: Layout): { order: string[]; size: number } | undefined {
  const packing = PACKINGS.get(rules);
  const left = fields.flatMap((field) => extentOf(field, rules) ?? []);
  if (!packing || left.length < fields.length || left.length > MAX_FIELDS) return undefined;
  left.sort((a, b) => b.align - a.align || b.size - a.size);
  const align = left[0]?.align ?? 1;
  const order: string[] = [];
  let end = 0;
  while (left.length > 0) {
    const offsets = left.map((field) => nextOffset(packing, end, field));
    const offset = Math.min(...offsets);
    const [{ name, size }] = left.splice(offsets.indexOf(offset), 1);
    order.push(name);
    end = offset + size;
  }
  return { order, size: bufferSize(packing, end, align) };
}

function extentOf(
  { name, size, align, fields, count }: LayoutField,
  rules: string,
): (Extent & { name: string }) | undefined {
  if (size === null || align === undefined) return undefined;
  // WGSL refuses a uniform struct or array that shares a 16-byte row, so the new order must keep them apart unaided.
  const needsRows = rules === 'wgsl-uniform' && (fields !== undefined || count !== undefined);
  if (needsRows && (align < REGISTER_BYTES || size !== roundUp(size, REGISTER_BYTES))) return undefined;
  return { name, size, align };
}
