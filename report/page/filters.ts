import { all, onChoice, one } from './elements.ts';

/** Filters the cases and their index by verdict and by text, and reveals the case that the address names. */
export function setUpFilters(): void {
  const cases = all<HTMLDetailsElement>(document, '.case');
  const entries = all(document, '.index li');
  const search = one<HTMLInputElement>(document, '.index input');
  let verdict = 'all';

  const apply = (): void => {
    const query = search.value.trim().toLowerCase();
    cases.forEach((element, at) => {
      const heading = one(element, 'summary').textContent.toLowerCase();
      element.hidden = entries[at].hidden =
        (verdict !== 'all' && element.dataset.status !== verdict) || !heading.includes(query);
    });
    one(document, '.no-match').hidden = cases.some((element) => !element.hidden);
  };
  search.addEventListener('input', apply);
  onChoice(all(document, '[data-filter]'), (button) => {
    verdict = button.dataset.filter ?? 'all';
    apply();
  });

  const reveal = (): void => {
    const target = cases.find(({ id }) => `#${id}` === location.hash);
    if (!target) return;
    if (target.hidden) {
      search.value = '';
      one(document, '[data-filter="all"]').click();
    }
    target.open = true;
    target.scrollIntoView();
  };
  addEventListener('hashchange', reveal);
  reveal();
}
