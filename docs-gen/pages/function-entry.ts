import type { FunctionModel, Member } from '../../analyzer/model/structure.ts';
import type { Figure } from '../site/figure.ts';
import { hostFlowchart } from '../site/flows.ts';
import type { Link } from '../site/links.ts';
import { distinct } from '../site/lists.ts';
import { readableDoc, summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

/** What `parts/function.eta` draws. */
export interface FunctionEntry {
  anchor: string;
  modifiers: string;
  name: string;
  signature: string;
  summary: string;
  /** The whole comment, where it says more than the summary. */
  doc?: string;
  facts: [label: string, links: Link[]][];
  figure?: Figure;
}

export function modifiersOf(member: Pick<Member, 'visibility' | 'static' | 'abstract'>): string {
  const words = [
    member.visibility !== 'public' && member.visibility,
    member.static && 'static',
    member.abstract && 'abstract',
  ];
  return words.filter(Boolean).join(' ');
}

/** A member with no body, such as an abstract method. */
export function declarationEntry({ to, t }: Site, member: Member): FunctionEntry {
  return {
    anchor: to.anchor(member),
    modifiers: modifiersOf(member),
    name: member.name,
    signature: signatureOf(member.parameters ?? '', member.type),
    ...comment(member.doc),
    facts: [[t('column.source'), [to.place(member)]]],
  };
}

export function functionEntry(site: Site, fn: FunctionModel, member?: Member): FunctionEntry {
  const { catalog, api, to, t } = site;
  const parameters =
    member?.parameters ?? fn.parameters.map(({ name, type }) => (type ? `${name}: ${type}` : name)).join(', ');
  const accessor = fn.kind === 'getter' ? 'get' : fn.kind === 'setter' ? 'set' : '';
  const effects = distinct(fn.effects, ({ call }) => call);
  return {
    anchor: to.anchor(fn),
    modifiers: `${modifiersOf(member ?? fn)} ${accessor}`.trim(),
    name: fn.kind === 'module' ? t('function.topLevel') : fn.name,
    signature: fn.kind === 'module' ? '' : signatureOf(parameters, fn.returns ?? member?.type),
    ...comment(fn.doc ?? member?.doc),
    facts: [
      [t('column.source'), [to.place(fn)]],
      [t('fact.typedoc'), api.of(fn)],
      [t('fact.calls'), fn.calls.flatMap((call) => to.id(call.to) ?? [])],
      [t('fact.calledBy'), (catalog.callers.get(fn.id) ?? []).map(({ user }) => to.function(user))],
      [t('fact.creates'), distinct(fn.creates.map(({ type }) => type)).flatMap((id) => to.id(id) ?? [])],
      [
        t('fact.apiCalls'),
        effects.map(({ call, line }) => ({ text: call, href: to.place({ file: fn.file, line }).href })),
      ],
    ],
    // One statement needs no picture.
    figure: fn.flow.length > 1 || fn.complexity > 1 ? hostFlowchart(site, fn) : undefined,
  };
}

function signatureOf(parameters: string, returns: string | undefined): string {
  return returns ? `(${parameters}) -> ${returns}` : `(${parameters})`;
}

function comment(doc: string | undefined): Pick<FunctionEntry, 'summary' | 'doc'> {
  const summary = summaryOf(doc);
  return { summary, doc: readableDoc(doc).length > summary.length ? doc : undefined };
}
