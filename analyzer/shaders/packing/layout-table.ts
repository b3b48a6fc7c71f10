/** Every shader layout of a project, each once, under an id that does not depend on the others. */
import type { Layout } from '../../model/layout.ts';

export type LayoutDraft = Omit<Layout, 'id' | 'side'>;

/** Of the WGSL rules that one struct is seen under, the most demanding names it. */
const WGSL_RULES = ['wgsl', 'wgsl-storage', 'wgsl-uniform'];

export class LayoutTable {
  readonly layouts: Layout[] = [];
  private readonly byContent = new Map<string, Layout[]>();
  private readonly ids = new Set<string>();

  /** The layout that stands for `draft`. A captured shader is a copy, so there one from `anywhere` will do. */
  add(draft: LayoutDraft, anywhere: boolean): Layout {
    const content = contentOf(draft);
    const alike = this.byContent.get(content) ?? [];
    const known = alike.find(({ file, line }) => anywhere || (file === draft.file && line === draft.line));
    if (known) {
      if (WGSL_RULES.indexOf(draft.rules) > WGSL_RULES.indexOf(known.rules)) {
        Object.assign(known, { rules: draft.rules }, draft.notes && { notes: draft.notes });
      }
      return known;
    }
    const layout: Layout = { id: this.freeId(`${draft.file}#${draft.name}`), side: 'shader', ...draft };
    this.byContent.set(content, [...alike, layout]);
    this.layouts.push(layout);
    return layout;
  }

  private freeId(wanted: string): string {
    let id = wanted;
    for (let number = 2; this.ids.has(id); number++) id = `${wanted}~${number}`;
    this.ids.add(id);
    return id;
  }
}

function contentOf({ name, rules, size, fields }: LayoutDraft): string {
  const placeless = (key: string, value: unknown): unknown =>
    key === 'file' || key === 'line' || key === 'doc' ? undefined : value;
  return JSON.stringify([name, WGSL_RULES.includes(rules) ? 'wgsl' : rules, size, fields], placeless);
}
