/** The variants page: shows the code of the chosen key, or the difference between two. */
import type { VariantMatrix } from '../../analyzer/model/shader.ts';
import { causesOfLines, compareVariants, nearestVariant, type Variant } from '../site/variant-lines.ts';
import { highlight } from './code.ts';
import { emitInPage } from './live-variants.ts';
import { all, loadData, make, word } from './page.ts';

/** Unchanged lines that are kept around each change. */
const CONTEXT = 3;

interface Line {
  text: string;
  className?: string;
  note?: string;
}

export function enableExplorer(explorer: HTMLElement): void {
  const form = explorer.querySelector('form')!;
  const comparing = form.querySelector<HTMLInputElement>('[name=compare]')!;
  const listing = explorer.querySelector('pre')!;

  form.addEventListener('change', async ({ target }) => {
    const matrix = await loadData<VariantMatrix>(`variants/${explorer.dataset.variants}`);
    if ('live' in explorer.dataset) {
      for (const side of ['A', 'B'])
        await emitInPage(
          matrix,
          selectsOf(form, side).map(({ selectedIndex }) => selectedIndex),
        );
    }
    const sides = (comparing.checked ? ['A', 'B'] : ['A']).map((name) => ({
      name,
      ...chosenVariant(matrix, form, name, target),
    }));
    const refusal = sides.find(({ variant }) => variant.refused !== undefined);
    const [a, b] = sides.map(({ variant }) => variant);
    const { lines, status } = refusal
      ? { lines: [], status: word('refused', refusal.name, refusal.variant.refused!) }
      : b
        ? difference(matrix, a, b)
        : attributed(matrix, a);

    explorer.querySelector('[role=status]')!.textContent = sides.some(({ moved }) => moved)
      ? `${word('moved')} ${status}`
      : status;
    listing.classList.toggle('plain', b !== undefined);
    listing.querySelector('code')!.replaceChildren(...lines.map(lineElement));
    highlight(listing);
    const first = listing.querySelector<HTMLElement>('.caused');
    const changed = all('.caused', listing).find((line) => line.dataset.note!.includes(axisName(target))) ?? first;
    listing.scrollTop = changed ? changed.offsetTop - listing.clientHeight / 4 : 0;
  });
}

function selectsOf(form: HTMLElement, side: string): HTMLSelectElement[] {
  return all<HTMLSelectElement>(`select[name=${side}]`, form);
}

function axisName(control: EventTarget | null): string {
  return (control as HTMLElement).closest('tr')?.querySelector('th')?.textContent ?? '';
}

/** Where the chosen key was not emitted, the controls move to the nearest that keeps the choice just made. */
function chosenVariant(
  matrix: VariantMatrix,
  form: HTMLElement,
  side: string,
  changed: EventTarget | null,
): { variant: Variant; moved: boolean } {
  const selects = selectsOf(form, side);
  const key = selects.map(({ selectedIndex }) => selectedIndex);
  const fixed = selects.findIndex((select) => select === changed);
  const variant = nearestVariant(matrix, key, fixed < 0 ? undefined : fixed) ?? nearestVariant(matrix, key)!;
  for (const [axis, select] of selects.entries()) select.selectedIndex = variant.key[axis];
  return { variant, moved: variant.key.some((value, axis) => value !== key[axis]) };
}

function attributed(matrix: VariantMatrix, variant: Variant): { lines: Line[]; status: string } {
  const causes = causesOfLines(matrix, variant);
  const lines = variant.code.map((line, index): Line => {
    const note = causes[index].join(', ');
    return { text: matrix.lines[line], note, className: note && 'caused' };
  });
  return { lines, status: word('lines', lines.length, lines.filter(({ note }) => note).length) };
}

function difference(matrix: VariantMatrix, a: Variant, b: Variant): { lines: Line[]; status: string } {
  const merged = compareVariants(a.code, b.code);
  const causes = { removed: causesOfLines(matrix, a), added: causesOfLines(matrix, b) };
  const count = (wanted: string): number => merged.filter(({ change }) => change === wanted).length;
  const nearChange = (at: number): boolean =>
    merged.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(({ change }) => change !== 'same');

  const lines: Line[] = [];
  let skipped = 0;
  for (const [at, { change, line, index }] of merged.entries()) {
    if (!nearChange(at)) {
      if (skipped++ === 0) lines.push({ text: '', className: 'gap' });
      lines.at(-1)!.note = word('unchanged', skipped);
      continue;
    }
    skipped = 0;
    lines.push({
      text: matrix.lines[line],
      className: change,
      note: change === 'same' ? '' : causes[change][index].join(', '),
    });
  }
  const [added, removed] = [count('added'), count('removed')];
  return { lines, status: added + removed === 0 ? word('same') : word('difference', added, removed) };
}

function lineElement({ text, className = '', note }: Line): HTMLElement {
  const element = make('span', { className }, `${text}\n`);
  if (note) element.dataset.note = note;
  return element;
}
