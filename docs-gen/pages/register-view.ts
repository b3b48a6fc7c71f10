import type { Layout, LayoutField, Pairing } from '../../analyzer/model/layout.ts';
import { type RegisterCell, type RegisterEntry, registerMap } from '../../diagrams/register-map.ts';
import type { Link } from '../site/links.ts';
import { summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

const SHADES = 4;
const CONFIDENCE = ['sure', 'likely', 'possible'];

/** The pairings that a layout is in, the surest first. */
export function pairingsOf({ model }: Site, { id }: Layout): Pairing[] {
  return model.pairings
    .filter(({ shader, host }) => shader === id || host === id)
    .sort((a, b) => CONFIDENCE.indexOf(a.confidence) - CONFIDENCE.indexOf(b.confidence));
}

/** What `parts/registers.eta` draws: a block's registers beside its host struct, and optionally its fields in a table. */
export function registerView(
  site: Site,
  layout: Layout,
  {
    anchored = false,
    withFields = true,
    pairing = pairingsOf(site, layout).find(({ shader }) => shader === layout.id),
  } = {},
): object {
  const { catalog, t } = site;
  const host = pairing && catalog.layouts.get(pairing.host);
  const map = registerMap(layout, host, pairing);
  const hostRows = new Set(map.rows.map(({ hostCells }) => hostCells));
  const shadesBy = (side: 'field' | 'host'): Map<string | undefined, string> =>
    new Map(
      map.entries.map((entry, index) => [
        entry[side]?.name,
        entry.agrees === false ? 'clash' : `shade${index % SHADES}`,
      ]),
    );
  const [shades, hostShades] = [shadesBy('field'), shadesBy('host')];
  const size = layout.size === null ? t('registers.unknownSize') : t('count.bytes', { count: layout.size });
  const padding = map.paddingBytes ? ` ${t('registers.wasted', { count: map.paddingBytes })}` : '';
  return {
    layout,
    host,
    map,
    anchored,
    summary: t('registers.summary', { size, rules: layout.rules }) + padding,
    pairing: pairing && `${t(`confidence.${pairing.confidence}`)}: ${pairing.reason.replace(/\.$/, '')}`,
    shadeOf({ fields, unknown }: RegisterCell, row: RegisterCell[]): string | undefined {
      if (fields.length === 0) return unknown ? 'unknown' : 'padding';
      return fields.length > 1 ? 'clash' : (hostRows.has(row) ? hostShades : shades).get(fields[0]);
    },
    fields: withFields && map.entries.length > 0 && fieldTable(site, layout, map.entries, host),
  };
}

function fieldTable(site: Site, layout: Layout, entries: RegisterEntry[], host: Layout | undefined): object {
  const { to, t } = site;
  const named = (field: LayoutField): Link => ({ ...to.place(field), text: field.name });
  const values = capturedValues(site, layout);
  const notes = ({ field, host: partner, agrees }: RegisterEntry): string =>
    [
      agrees === false && t('registers.disagrees', { offset: partner?.offset ?? '?' }),
      host && !field && t('registers.hostOnly'),
      field?.unknown,
      field?.conditions?.length && t('registers.when', { conditions: field.conditions.join(' && ') }),
      summaryOf(field?.doc ?? partner?.doc),
    ]
      .filter(Boolean)
      .join(' ');
  return {
    head: [
      t('column.register'),
      t('column.field'),
      t('column.type'),
      `#${t('column.offset')}`,
      `#${t('column.size')}`,
      t('column.hostField'),
      t('column.captured'),
      t('column.notes'),
    ],
    rows: entries.map((entry) => {
      const { type, offset, size } = (entry.field ?? entry.host)!;
      const value = entry.field && values.get(entry.field.name);
      const cells = [entry.field && named(entry.field), { text: type }, offset ?? '?', size ?? '?'];
      return [
        { text: entry.registers },
        ...cells,
        entry.host && named(entry.host),
        value && `\`${value}\``,
        notes(entry),
      ];
    }),
  };
}

/** The block's fields as the first captured draw that used it had them. */
function capturedValues({ model, catalog }: Site, layout: Layout): Map<string, string> {
  const users = new Set(catalog.shadersByLayout.get(layout.id)?.map(({ id }) => id));
  const draws = model.frames.flatMap(({ passes }) => passes.flatMap((pass) => pass.draws));
  const block = draws
    .filter(({ shaders }) => shaders.some((id) => users.has(id)))
    .flatMap(({ uniforms }) => uniforms)
    .find((uniform) => uniform.block === layout.name);
  const brief = (numbers: number[]): string =>
    numbers
      .slice(0, 4)
      .map((value) => Number(Number(value).toPrecision(3)))
      .join(' ') + (numbers.length > 4 ? ' …' : '');
  return new Map(Object.entries(block?.values ?? {}).map(([name, numbers]) => [name, brief(numbers)]));
}
