import { closest } from 'fastest-levenshtein';
import type { Finding, Model } from '../../analyzer/model/model.ts';
import { type Destination, type Embed, embedsOf, headingsOf, parseGuide, referencesOf } from './markdown.ts';
import { EMBEDS, LINKABLE, lookUp, type Thing, thingsByName } from './named-things.ts';
import type { Guide } from './read-guides.ts';

/**
 * Embeds and links that name what no longer exists. Cases are known only by running their files, so `case` and `frame`
 * embeds are judged only where `caseIds` is given.
 */
export function checkGuides(model: Model, guides: Guide[], caseIds?: string[]): Finding[] {
  return guides.flatMap((guide) => {
    const tokens = parseGuide(guide.text);
    const faults = [
      ...tokens.flatMap(embedsOf).map((embed) => ({ line: embed.line, message: embedFault(model, embed, caseIds) })),
      ...Array.from(referencesOf(tokens, guide.path), ({ to, line }) => ({
        line,
        message: linkFault(model, guides, guide, to),
      })),
    ];
    return faults
      .sort((a, b) => a.line - b.line)
      .flatMap(({ line, message }) => (message === undefined ? [] : [staleGuide(guide.path, line, message)]));
  });
}

function staleGuide(file: string, line: number, message: string): Finding {
  return {
    rule: 'stale-guide',
    severity: 'error',
    file,
    line,
    message,
    reason: 'A guide that names what no longer exists misleads its reader.',
    remedy: 'Give the present name, or remove the embed or link.',
  };
}

function embedFault(model: Model, { kind, name }: Embed, caseIds?: string[]): string | undefined {
  const embed = EMBEDS.get(kind);
  if (!embed) return `"${kind}" is not a kind of embed.${suggestion(kind, [...EMBEDS.keys()])}`;
  if (name === '') return embed.nameOptional ? undefined : `A ${kind} embed needs a name.`;
  if (kind !== 'case' && kind !== 'frame') return nameFault(model, name, embed.shows, `The ${kind} embed`);
  if (!caseIds || caseIds.includes(name) || lookUp(model, name, embed.shows).length > 0) return undefined;
  return `The ${kind} embed names "${name}", which is not a case.${suggestion(name, caseIds)}`;
}

function nameFault(model: Model, name: string, kinds: Thing['is'][], subject: string): string | undefined {
  if (lookUp(model, name, kinds).length > 0 || isGenerated(model, name, kinds)) return undefined;
  const names = [...thingsByName(model)].filter(([, things]) => things.some(({ is }) => kinds.includes(is)));
  return `${subject} names "${name}", which does not exist.${suggestion(
    name,
    names.map(([known]) => known),
  )}`;
}

/** Without the cases' captures, a struct or function that only a generator writes is in the variants' text alone. */
function isGenerated({ variants }: Model, name: string, kinds: Thing['is'][]): boolean {
  const declares = (line: string): boolean => {
    const [, keyword, declared] = /^\s*(?:@\S+\s+)*(struct|cbuffer|fn)\s+([^\s({:]+)/.exec(line) ?? [];
    return declared === name && kinds.includes(keyword === 'fn' ? 'shader-function' : 'layout');
  };
  return variants.some(({ lines }) => lines.some(declares));
}

function linkFault(model: Model, guides: Guide[], guide: Guide, to: Destination): string | undefined {
  if (to.kind === 'symbol') return nameFault(model, to.name, LINKABLE, 'A link');
  if (to.kind === 'web' || !guide.listed) return undefined;
  if (!guide.existing.has(to.path)) return `A link leads to ${to.path}, which does not exist.`;
  const target = to.anchor && guides.find(({ path }) => path === to.path);
  if (!target) return undefined;
  const anchors = headingsOf(parseGuide(target.text)).map(({ anchor }) => anchor);
  return anchors.includes(to.anchor)
    ? undefined
    : `${to.path} has no heading "#${to.anchor}".${suggestion(to.anchor, anchors)}`;
}

function suggestion(name: string, known: string[]): string {
  return known.length > 0 ? ` Did you mean "${closest(name, known)}"?` : '';
}
