/** Users' text enters Mermaid only through here. */

/**
 * What Mermaid, or the Markdown and HTML inside its labels, might act on:
 * any ASCII sign but the few that are inert; an underscore that could open or close emphasis; the start of a list;
 * the space that lets `direction TB` be taken for a statement in mid-line; the dot of an automatic link; and the
 * characters that Mermaid uses for its own escapes.
 */
const ACTIVE =
  /[^\p{L}\p{N}\p{M} _.,\-…→·×]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^-|(?<=^\d+|www)\.|(?<=direction) |(?<=-)-|\ufb02/giu;

/** Longer text is cut, which keeps a view of 30 nodes within Mermaid's 50,000 characters. */
const MAX_LABEL = 160;

/** Text that Mermaid shows as written, in any label of any of its grammars. */
export function escapeLabel(text: string, maxLength: number = MAX_LABEL): string {
  const line = shorten(text.replace(/[\s\p{Cc}]+/gu, ' ').trim(), maxLength);
  return line.replace(ACTIVE, (char) => `#${char.codePointAt(0)};`) || '#160;';
}

export function shorten(text: string, maxLength: number): string {
  return text.length <= maxLength ? text : `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The first few of `items`, and how many are left. */
export function listSome(items: string[], count: number): string {
  const distinct = [...new Set(items)];
  return distinct.slice(0, count).join(', ') + (distinct.length > count ? ` +${distinct.length - count}` : '');
}

/** Gives out distinct names of ASCII letters, digits and `separator`. They follow the text, so they rarely shift. */
export function nameMaker(prefix: string, separator: string): (text: string) => string {
  const taken = new Set<string>();
  return (text) => {
    const stem = prefix + (text.match(/[A-Za-z0-9]+/g) ?? ['x']).join(separator).slice(0, 40);
    let name = stem;
    // File names may not tell letter cases apart.
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}${separator}${count}`;
    taken.add(name.toLowerCase());
    return name;
  };
}
