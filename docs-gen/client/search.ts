/** Ranks the search index against a query. It needs no page, so that it can be tested alone. */
import MiniSearch from 'minisearch';
import type { SearchIndex } from '../site/figure.ts';

export interface Hit {
  kind: string;
  name: string;
  context: string;
  /** The part of its prose that matched, else its beginning. */
  excerpt: string;
  href: string;
}

const EXCERPT_LENGTH = 130;
/** Scripts that are written without spaces, and so are indexed by characters and their pairs. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]+/gu;
const WORD_PART = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+\p{N}*|\p{N}+/gu;
/** How a question begins. What it asks about is the rest. */
const QUESTION =
  /^\s*(who|what|which|where)\b.*?\b(creates?|makes?|calls?|uses?|writes?|derives? from|extends?|register)\s+(?=\S)/i;
const FILLERS = new Set('a an the is are of in to what who which how when  where do'.split(' '));

/** `WaterMaterialSet` is found by `material set`, by `MaterialSet` and by `watermaterials`. */
function termsOf(text: string, indexing: boolean): string[] {
  const terms: string[] = [];
  const spaced = text.replace(UNSPACED, (run) => {
    const characters = [...run];
    if (indexing || characters.length === 1) terms.push(...characters);
    terms.push(...characters.slice(1).map((second, index) => characters[index] + second));
    return ' ';
  });
  for (const word of spaced.split(/[^\p{L}\p{N}\p{M}]+/u)) {
    const parts = word.match(WORD_PART) ?? [];
    terms.push(...parts);
    // Each tail of the word, so that it can be typed in lower case from any of its parts.
    if (indexing) for (let at = 0; at < Math.min(parts.length - 1, 4); at++) terms.push(parts.slice(at).join(''));
  }
  return terms;
}

export class Searcher {
  private readonly engine = new MiniSearch<{ id: number; name: string; text: string }>({
    fields: ['name', 'text'],
    tokenize: (text) => termsOf(text, true),
  });

  private constructor(private readonly index: SearchIndex) {}

  static async of(index: SearchIndex): Promise<Searcher> {
    const searcher = new Searcher(index);
    const documents = index.entries.map(([, name, , , , text], id) => ({ id, name, text }));
    await searcher.engine.addAllAsync(documents, { chunkSize: 4000 });
    return searcher;
  }

  search(query: string): Hit[] {
    const { kinds, pages, entries } = this.index;
    const subject = query.replace(QUESTION, '');
    // Terms match as prefixes, so the singular finds both.
    const all = termsOf(subject, false).map((term) => term.toLowerCase().replace(/(?<=[a-z]{2}[^siu])s$/, ''));
    const terms =
      all.every((term) => FILLERS.has(term)) || !/\s/.test(query.trim())
        ? all
        : all.filter((term) => !FILLERS.has(term));
    const wanted = subject.toLowerCase().replace(/\s|\(\)$|\?$/g, '');
    const exactness = (name: string): number =>
      name === wanted ? 40 : name.endsWith(`.${wanted}`) ? 8 : name.endsWith(wanted.replace(/s$/, '')) ? 2 : 1;
    const find = (combineWith: 'AND' | 'OR', fuzzy: number): ReturnType<MiniSearch['search']> =>
      this.engine.search(query, {
        combineWith,
        fuzzy,
        tokenize: () => terms,
        // `c5` is a register, not the beginning of `c50`.
        prefix: (term) => !/^c\d+$/.test(term),
        boost: { name: 5 },
        boostDocument: (id: number) => kinds[entries[id][0]][1] * exactness(entries[id][1].toLowerCase()),
      });
    let results = find('AND', 0);
    if (results.length === 0 && !terms.some((term) => /\d/.test(term))) results = find('AND', 0.2);
    if (results.length === 0 && /\s/.test(query.trim())) results = find('OR', 0);

    return results.map(({ id }) => {
      const [kind, name, context, page, anchor, text] = entries[id as number];
      return {
        kind: kinds[kind][0],
        name,
        context,
        excerpt: excerptOf(text, terms),
        href: pages[page] + (anchor && `#${anchor}`),
      };
    });
  }
}

function excerptOf(text: string, terms: string[]): string {
  const found = Math.max(0, text.toLowerCase().indexOf(terms[0]));
  const start = found > EXCERPT_LENGTH / 2 ? found - 30 : 0;
  return (start > 0 ? '…' : '') + text.slice(start, start + EXCERPT_LENGTH).replaceAll('`', '');
}
