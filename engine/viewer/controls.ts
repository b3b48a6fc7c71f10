/** The form. It is built from the engine's own lists, so a new body or feature appears here by itself. */
import { BODIES, type BodyName, type Coordinates, DEFAULT_FEATURES, type PlanetFeatures } from '../index.ts';
import { DEBUG_VIEWS, type DebugView } from './debug-overlay.ts';
import { type Filter, FILTERS } from './filter-chain.ts';
import { say } from './words.ts';

export interface Settings extends PlanetFeatures {
  body: BodyName;
  date: Date;
  stars: boolean;
  orthographic: boolean;
  view: DebugView;
  filter: Filter;
}

/** Dates are UTC, to the minute, as a `datetime-local` field holds them. */
const MOMENTS: Record<string, { body: BodyName; date: string; over?: Coordinates }> = {
  solarEclipse: { body: 'earth', date: '2024-04-08T18:17', over: { latitude: 25.29, longitude: -104.14 } },
  lunarEclipse: { body: 'moon', date: '2022-11-08T09:44' },
  openRings: { body: 'saturn', date: '2017-10-16T00:00' },
};

const SWITCHES = { ...DEFAULT_FEATURES, stars: true, orthographic: false };

/** Calls `onChange` now and on every change. With `jump`, the camera should leave where it is, for `jump.over`. */
export function buildControls(
  form: HTMLFormElement,
  onChange: (settings: Settings, jump?: { over?: Coordinates }) => void,
): void {
  const body = choice('body', Object.keys(BODIES));
  const date = Object.assign(document.createElement('input'), {
    type: 'datetime-local',
    name: 'date',
    required: true,
    min: '1700-01-01T00:00',
    max: '2200-01-01T00:00',
  });
  const moment = choice('moment', ['…', ...Object.keys(MOMENTS)]);
  const [view, filter] = [choice('view', DEBUG_VIEWS), choice('filter', FILTERS)];
  const switches = Object.entries(SWITCHES).map(([name, checked]) =>
    Object.assign(document.createElement('input'), { type: 'checkbox', name, checked }),
  );
  form.append(row([body, date, moment, view, filter]), row(switches));

  const report = (jump?: { over?: Coordinates }): void => {
    // A date that is half typed is no date yet.
    if (!date.validity.valid) return;
    const chosen = Object.fromEntries(switches.map(({ name, checked }) => [name, checked])) as typeof SWITCHES;
    onChange(
      {
        ...chosen,
        body: body.value as BodyName,
        date: new Date(`${date.value}Z`),
        view: view.value as DebugView,
        filter: filter.value as Filter,
      },
      jump,
    );
  };
  const goTo = (name: string): void => {
    [body.value, date.value, moment.selectedIndex] = [MOMENTS[name].body, MOMENTS[name].date, 0];
    report(MOMENTS[name]);
  };
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({ target }) => (target === moment ? goTo(moment.value) : report(target === body ? {} : undefined));
  goTo('solarEclipse');
}

function choice(name: string, values: readonly string[]): HTMLSelectElement {
  const select = Object.assign(document.createElement('select'), { name });
  for (const value of values) select.add(new Option(say(value), value));
  return select;
}

function row(fields: (HTMLInputElement | HTMLSelectElement)[]): HTMLElement {
  const line = document.createElement('div');
  for (const field of fields) {
    const parts = [say(field.name), field];
    line.appendChild(document.createElement('label')).append(...(field.type === 'checkbox' ? parts.reverse() : parts));
  }
  return line;
}
