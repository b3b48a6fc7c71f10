import type { Layout, LayoutField } from '../../analyzer/model/layout.ts';
import { REGISTER_BYTES, registerMap } from '../../diagrams/register-map.ts';
import { addTo, ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import { pairingsOf, registerView } from './register-view.ts';

/** Registers past this one are found in their block's own map: only long arrays reach so far. */
const MAX_INDEXED = 256;

export interface Occupant {
  layout: Layout;
  field: LayoutField;
  /** The field with its element, such as `lights[1]`. */
  label: string;
  /** The row of the block's map. */
  href: string;
}

/** What lies in each register, across all the shaders' blocks. */
export function occupants(site: Site): Map<number, Occupant[]> {
  const { catalog, to } = site;
  const registers = new Map<number, Occupant[]>();
  for (const layout of catalog.layouts.values()) {
    if (layout.side !== 'shader') continue;
    // Rows are folded by the host's fields too, so only the map as its page draws it has the right anchors.
    const host = catalog.layouts.get(pairingsOf(site, layout)[0]?.host);
    for (const { register, count, cells } of registerMap(layout, host).rows) {
      for (const field of layout.fields) {
        const cell = cells.find(({ fields }) => fields.includes(field.name));
        if (!cell) continue;
        for (let at = register; at < Math.min(register + count, MAX_INDEXED); at++) {
          const element = field.stride && Math.max(0, Math.floor((at * REGISTER_BYTES - field.offset!) / field.stride));
          const label = field.stride ? `${field.name}[${element}]` : field.name;
          addTo(registers, at, { layout, field, label, href: `${to.layout(layout).href}#c${register}` });
        }
      }
    }
  }
  return new Map([...registers].sort(([a], [b]) => a - b));
}

export function* registerPages(site: Site): Generator<Page> {
  const { catalog, to, t } = site;
  const layouts = ranked(catalog.layouts.values(), ({ fields }) => fields.length);
  const partnersOf = (layout: Layout): Layout[] =>
    pairingsOf(site, layout).flatMap(
      (pair) => catalog.layouts.get(pair.host === layout.id ? pair.shader : pair.host) ?? [],
    );
  const sided = (side: Layout['side']): object[] =>
    layouts.filter((layout) => layout.side === side).map((layout) => ({ layout, partners: partnersOf(layout) }));
  yield {
    path: 'registers.html',
    section: 'registers',
    title: t('section.registers'),
    lede: t('registers.lede'),
    template: 'registers',
    data: { blocks: sided('shader'), structs: sided('host'), occupants: occupants(site) },
  };
  for (const layout of layouts) {
    const others = pairingsOf(site, layout)
      .filter(({ shader }) => shader === layout.id)
      .slice(1);
    yield {
      path: to.layout(layout).href,
      section: 'registers',
      kind: t(`kind.${layout.side}Layout`),
      title: layout.name,
      titleIsCode: true,
      place: layout,
      wide: true,
      template: 'layout',
      data: {
        layout,
        partners: partnersOf(layout),
        view: registerView(site, layout, { anchored: true }),
        otherViews: others.map((pairing) => registerView(site, layout, { pairing, withFields: false })),
      },
    };
  }
}
