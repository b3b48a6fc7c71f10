import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';

/** XML cannot hold these at all, even escaped: most control codes, half a surrogate pair, and two non-characters. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const eta = new Eta({
  views: fileURLToPath(new URL('./templates', import.meta.url)),
  cache: true,
  autoFilter: true,
  filterFunction: (value) => String(value).replace(UNWRITABLE, '\ufffd'),
});

/** Renders `templates/<name>.eta`, in which `<%= %>` escapes for HTML and XML alike. */
export function renderTemplate(name: string, data: object): string {
  return eta.render(name, data);
}
