/** Turns any symbol or path into a file name or an anchor. */
import { createHash } from 'node:crypto';
import { groupBy } from '../../platform/multimap.ts';

const MAX_LENGTH = 72;
/** Windows keeps these for devices, whatever the extension. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d|)$/;

/**
 * A file name for each id, made from its label: lower-case ASCII, so that no two differ by case or by Unicode form
 * alone. Labels that give the same name are told apart by a hash of the id, so that names do not depend on order.
 */
export function fileNames(items: Iterable<{ id: string; label: string }>): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, claims] of groupBy(items, ({ label }) => plainName(label))) {
    const alone = claims.length === 1 && !RESERVED.test(name);
    for (const { id } of claims) names.set(id, alone ? name : `${name}_${shortHash(id)}`);
  }
  return names;
}

function plainName(label: string): string {
  return label
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(-MAX_LENGTH)
    .replace(/^-|-$/g, '');
}

export function shortHash(content: string | Uint8Array): string {
  return createHash('sha1').update(content).digest('hex').slice(0, 10);
}

/** Gives out the anchors of one page. A label that comes again is numbered. */
export function anchorMaker(prefix = ''): (label: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (label) => {
    const stem = prefix + (label.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '') || '_');
    let anchor = stem;
    let count = counts.get(stem) ?? 1;
    while (taken.has(anchor)) anchor = `${stem}-${++count}`;
    counts.set(stem, count);
    taken.add(anchor);
    return anchor;
  };
}
