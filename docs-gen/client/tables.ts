import { all, make, word } from './page.ts';

export function enableTables(): void {
  for (const table of all('[data-filter]')) addFilter(table);
  // What scrolls sideways must be within the keyboard's reach. What fits should not be a stop on the way.
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0');
      else target.removeAttribute('tabindex');
    }
  });
  for (const element of all('.scroll, pre.code')) observer.observe(element);
}

function addFilter(table: HTMLElement): void {
  const input = make('input', {
    type: 'search',
    className: 'filter',
    placeholder: word('filter'),
    ariaLabel: word('filter'),
  });
  const rows = all('tbody tr', table);
  input.addEventListener('input', () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    table.classList.toggle('filtered', words.length > 0);
    for (const row of rows) {
      const text = row.textContent.toLowerCase();
      row.hidden = !words.every((wanted) => text.includes(wanted));
    }
  });
  table.prepend(input);
}
