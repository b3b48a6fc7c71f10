/** Names as words, so that `m_worldViewProj`, `WORLD_VIEW_PROJ` and `matWorldViewProj` can be compared. */

/** Marks of scope and kind that a convention puts before a name. */
const PREFIXES = new Set(['m', 'g', 's', 'u', 'k', 'c', 'f', 'v', 'i', 'b', 'cb', 'in', 'vec', 'uniform']);
/** Words that say what type a field has, not what it is. */
const TYPE_WORDS = new Set(['mat', 'matrix', 'mtx', 'value', 'values']);
/** Words for filling a block, and for the memory that holds it. */
const HANDLING_WORDS = new Set([
  ...'write pack update upload fill set create make encode build get'.split(' '),
  ...'buffer buf data values array bytes float floats f u i 32 gpu cpu host'.split(' '),
]);
/** Words that say that something is a block of constants, not which. */
const BLOCK_WORDS = new Set([
  ...HANDLING_WORDS,
  ...'cb cbuffer ubo ssbo constant constants const consts uniform uniforms param params parameter parameters'.split(
    ' ',
  ),
  ...'var vars globals block struct type t layout shader'.split(' '),
]);

export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}

/** A field's words without its prefix and type words, unless those are all that it has. */
export function fieldWords(name: string): string[] {
  const words = wordsOf(name);
  const unprefixed = PREFIXES.has(words[0]) && /^\D/.test(words[1] ?? '0') ? words.slice(1) : words;
  const telling = unprefixed.filter((word) => !TYPE_WORDS.has(word));
  return telling.some((word) => /^\D/.test(word)) ? telling : unprefixed;
}

/** What tells a block from others: `light` for `LightConstants`, `writeLightData` and `cbLight`. May be empty. */
export function blockStem(name: string): string {
  return wordsOf(name)
    .filter((word) => !BLOCK_WORDS.has(word))
    .join('');
}

/** What is left without the words for filling and holding: `param` for `packParams`, `paramsValues` and `Params`. */
export function blockNoun(name: string): string {
  return wordsOf(name)
    .filter((word) => !HANDLING_WORDS.has(word))
    .join('')
    .replace(/s$/, '');
}

export function isPadding(name: string): boolean {
  const words = fieldWords(name).filter((word) => /^\D/.test(word));
  return /^(unused|reserved|dummy|spare|filler|align|alignment|)$|^pad(ding)?( |$)| pad(ding)?$/.test(words.join(' '));
}

/** One name shortens the other: by initials (`wvp`), by cutting words (`camPos`), or by leaving one word out. */
export function areAlike(a: string[], b: string[]): boolean {
  const numbers = (words: string[]): string => words.filter((word) => /^\d/.test(word)).join();
  if (numbers(a) !== numbers(b)) return false;
  const [short, long] = [a, b]
    .map((words) => words.filter((word) => /^\D/.test(word)))
    .sort((x, y) => x.length - y.length);
  if (short.length === 1 && long.length > 1 && short[0] === long.map((word) => word[0]).join('')) return true;
  const fits = (words: string[]): boolean =>
    words.every((word, at) => isCutOf(word, short[at]) || isCutOf(short[at], word));
  if (short.length === long.length) return short.length > 0 && fits(long);
  const isOpposite = (word: string): boolean => /^(inv|inverse|prev|previous|last|min|max|transpose)$/.test(word);
  return long.length === short.length + 1 && long.some((word, at) => !isOpposite(word) && fits(long.toSpliced(at, 1)));
}

function isCutOf(short: string, long: string): boolean {
  return short === long || (short.length >= 3 && long.startsWith(short)) || short.replace('our', 'or') === long;
}
