import { all } from './page.ts';

export function enableNavigation(): void {
  enableMenu(document.getElementById('menu-button')!);
  followHeadings();
  revealTarget();
  addEventListener('hashchange', revealTarget);
}

function enableMenu(button: HTMLElement): void {
  const setOpen = (open: boolean): void => button.setAttribute('aria-expanded', String(open));
  button.addEventListener('click', () => setOpen(button.getAttribute('aria-expanded') !== 'true'));
  addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape' || button.getAttribute('aria-expanded') !== 'true') return;
    setOpen(false);
    button.focus();
  });
}

/** Unfolds whatever hides the element that the address names. */
function revealTarget(): void {
  // `:target` matches only once the page has loaded.
  const target = document.getElementById(new URLSearchParams(`id=${location.hash.slice(1)}`).get('id')!);
  if (!target) return;
  const fold = target.closest('.rest')?.closest('.table')?.querySelector<HTMLDetailsElement>(':scope > .unfold');
  if (fold) fold.open = true;
  for (let around = target.closest('details'); around; around = around.parentElement!.closest('details'))
    around.open = true;
  target.scrollIntoView();
}

/** Marks, in the table of contents, the part that is being read. */
function followHeadings(): void {
  const links = all<HTMLAnchorElement>('.contents a');
  const headings = links.map((link) => document.getElementById(link.getAttribute('href')!.slice(1)));
  const mark = (): void => {
    const current = headings.findLastIndex(
      (heading) => heading && heading.getBoundingClientRect().top < innerHeight / 3,
    );
    for (const [index, link] of links.entries()) link.classList.toggle('current', index === current);
  };
  if (links.length === 0) return;
  addEventListener('scroll', mark, { passive: true });
  mark();
}
