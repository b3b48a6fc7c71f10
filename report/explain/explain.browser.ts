/** The page is whole without this, which adds the theme and colours the code. */
import { highlightWgsl } from '../page/highlight.ts';
import { restoreTheme, setUpThemeButton } from '../page/theme.ts';

restoreTheme();

document.addEventListener('DOMContentLoaded', () => {
  for (const line of document.querySelectorAll<HTMLElement>('.px-code')) highlightWgsl(line);
  const button = document.querySelector<HTMLElement>('.px-theme');
  if (button) {
    button.hidden = false;
    setUpThemeButton(button);
  }
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.px-events a')) {
    link.addEventListener('click', () => document.getElementById(link.hash.slice(1))?.setAttribute('open', ''));
  }
});
