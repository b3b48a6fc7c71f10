import type { Layout, LayoutField } from '../../analyzer/model/layout.ts';
import { REGISTER_BYTES, registerMap } from '../../diagrams/register-map.ts';
import { addTo } from '../../platform/multimap.ts';
import { distinct, ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import { pairingsOf, registerView } from './register-view.ts';

/** Registers past this one are found in their block's own map: only long arrays reach so far. */
const MAX_INDEXED = 256;

export interface Occupant {
  field: LayoutField;
  /** The field with its struct and its element, such as `Scene.lights[1]`. */
  label: string;
  /** The shader, or the host type that builds it. */
  user: string;
  /** The row of the block's map. */
  href: string;
}

/** What lies in each register, across all the shaders' blocks. Where a shader leaves one empty, what its host puts there. */
export function occupants(site: Site): Map<number, Occupant[]> {
  const { catalog, to } = site;
  const registers = new Map<number, Occupant[]>();
  for (const block of ranked(catalog.layouts.values(), ({ fields }) => fields.length)) {
    if (block.side !== 'shader') continue;
    const [shader] = catalog.shadersByLayout.get(block.id) ?? [];
    const user = shader?.hostType ?? shader?.name ?? block.file;
    // Rows are folded by the host's fields too, so only the map as its page draws it has the right anchors.
    const host = catalog.layouts.get(pairingsOf(site, block)[0]?.host);
    for (const { register, count, cells, hostCells = [] } of registerMap(block, host).rows) {
      const [layout, held] =
        host && cells.every(({ fields }) => fields.length === 0) ? [host, hostCells] : [block, cells];
      const href = `${to.layout(block).href}#c${register}`;
      for (const field of layout.fields.filter(({ name }) => held.some(({ fields }) => fields.includes(name)))) {
        for (let at = register; at < Math.min(register + count, MAX_INDEXED); at++) {
          addTo(registers, at, { field, label: `${layout.name}.${field.name}${elementAt(field, at)}`, user, href });
        }
      }
    }
  }
  const inOrder = [...registers].sort(([a], [b]) => a - b);
  return new Map(
    inOrder.map(([register, held]) => [register, distinct(held, ({ label, user }) => `${label} ${user}`)]),
  );
}

function elementAt({ offset, stride }: LayoutField, register: number): string {
  return stride ? `[${Math.max(0, Math.floor((register * REGISTER_BYTES - offset!) / stride))}]` : '';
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
