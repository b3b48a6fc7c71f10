/** Names as words, so that `m_worldViewProj`, `WORLD_VIEW_PROJ` and `matWorldViewProj` can be compared. */

/** Marks of scope and kind that a convention puts before a name. */
const PREFIXES = new Set(['m', 'g', 's', 'u', 'k', 'c', 'f', 'v', 'i', 'b', 'cb', 'in', 'vec', 'uniform']);
/** Words that say what type a field has, not what it is. */
const TYPE_WORDS = new Set(['mat', 'matrix', 'mtx', 'value', 'values']);
/** Words that say that something is a block of constants, or that it is being filled, not which. */
const BLOCK_WORDS = new Set(
  (
    'cb cbuffer ubo ssbo buffer buf constant constants const consts uniform uniforms param params parameter parameters ' +
    'var vars data block object struct type t layout values array view bytes float floats f u i 32 gpu cpu host shader ' +
    'write pack update upload fill set create make encode build get globals'
  ).split(' '),
);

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

export function isPadding(name: string): boolean {
  return (
    (/^(pad|padding|unused|reserved|dummy|spare|filler|align|alignment|)$/.test(
      fieldWords(name).find((word) => /^\D/.test(word)) ?? '',
    ) &&
      fieldWords(name).filter((word) => /^\D/.test(word)).length <= 1) ||
    /pad(ding)?\d*$/i.test(name)
  );
}

/** One name shortens the other: by initials (`wvp`), by cutting words (`camPos`), or by leaving one word out. */
export function areAlike(a: string[], b: string[]): boolean {
  const numbers = (words: string[]): string => words.filter((word) => /^\d/.test(word)).join();
  if (numbers(a) !== numbers(b)) return false;
  const [short, long] = [a, b]
    .map((words) => words.filter((word) => /^\D/.test(word)))
    .sort((x, y) => x.length - y.length);
  if (short.length === 1 && long.length > 1) return short[0] === long.map((word) => word[0]).join('');
  const fits = (words: string[]): boolean =>
    words.every((word, at) => isCutOf(word, short[at]) || isCutOf(short[at], word));
  if (short.length === long.length) return short.length > 0 && fits(long);
  const isOpposite = (word: string): boolean => /^(inv|inverse|prev|previous|last|min|max|transpose)$/.test(word);
  return long.length === short.length + 1 && long.some((word, at) => !isOpposite(word) && fits(long.toSpliced(at, 1)));
}

function isCutOf(short: string, long: string): boolean {
  return short === long || (short.length >= 3 && long.startsWith(short)) || short.replace('our', 'or') === long;
}
