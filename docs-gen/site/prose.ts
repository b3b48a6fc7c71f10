const MAX_SUMMARY = 220;

/** The markup of XML, JSDoc and Doxygen comments, and what it reads as. Any other markup stays as it was written. */
const DOC_MARKUP: [RegExp, string][] = [
  [/<(?:see|seealso|paramref|typeparamref)\s+\w+="(?:\w:)?([^"]*)"\s*\/?>/g, '`$1`'],
  [/\{@link(?:code|plain)?\s+([^\s|}]+)[^}]{0,200}\}/g, '`$1`'],
  [/<\/?c>/g, '`'],
  [/<(?:param|typeparam|exception)\s+\w+="([^"]*)"\s*>\s*/g, '\n\n`$1`: '],
  [/<returns>\s*/g, '\n\n→ '],
  [/<\/?(?:summary|remarks|para|example|value|code|returns|param|typeparam|exception)>/g, '\n\n'],
  [/<\/see(?:also)?>|<inheritdoc\s*\/>|^[@\\]brief\s+/g, ''],
  // A parameter or result about which nothing is said.
  [/\n\n(?:`[^`\n]*`:|→) (?=\n\n)/g, ''],
];

/** A doc comment as plain text, with backticks around names. */
export function readableDoc(doc: string | undefined): string {
  if (!doc || !/[<@\\]/.test(doc)) return doc ?? '';
  return DOC_MARKUP.reduce((text, [markup, plain]) => text.replace(markup, plain), doc)
    .replace(/\n\n\s+/g, '\n\n')
    .trim();
}

/** Lines before the prose that say nothing of the subject: tags such as `@internal`, rules, and a bare `NOTE(name):`. */
const NO_PROSE =
  /^(?:(?:@(?!desc|summary|classdesc).*|[-=*/_#~]{3,}|[A-Z]{3,}(?:\([^)\n]*\))?:)[ \t]*(?:\n\s*|$))*(?:@(?:desc(?:ription)?|summary|classdesc)\s+)?/;

/** The first sentence of a comment, on one line. */
export function summaryOf(doc: string | undefined): string {
  if (!doc) return '';
  const paragraph = readableDoc(doc)
    .replace(NO_PROSE, '')
    .split(/\n\s*\n|\n\s*@/, 1)[0]
    .replace(/\s+/g, ' ');
  const sentence = /^.{12,}?(?:(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?= |$)|[。！？])/.exec(paragraph)?.[0] ?? paragraph;
  return shortened(sentence.trim(), MAX_SUMMARY);
}

/** Cuts between characters, never inside a surrogate pair. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

const LANGUAGE_NAMES = new Map([
  ['typescript', 'TypeScript'],
  ['javascript', 'JavaScript'],
  ['csharp', 'C#'],
  ['cpp', 'C++'],
]);

export function languageName(language: string): string {
  return LANGUAGE_NAMES.get(language) ?? language.toUpperCase();
}

/** With thousands set apart, as both of the site's languages write them. */
export function numeral(value: number): string {
  return value < 1000 ? String(value) : String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function percent(ratio: number): string {
  return ratio > 0 && ratio < 0.0005 ? '<0.1%' : `${Math.round(ratio * 1000) / 10}%`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Math.round((bytes / 1024 ** power) * 10) / 10} ${['B', 'KiB', 'MiB', 'GiB'][power]}`;
}
