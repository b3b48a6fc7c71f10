/** The test report reads the first key, and TypeDoc's pages the second. */
const KEYS = ['renderscope-theme', 'tsd-theme'];

export const SYSTEM_DARK = matchMedia('(prefers-color-scheme: dark)');

export function applyTheme(): void {
  document.documentElement.dataset.theme = storedTheme() ?? (SYSTEM_DARK.matches ? 'dark' : 'light');
}

function storedTheme(): string | undefined {
  try {
    return localStorage.getItem(KEYS[0]) ?? undefined;
  } catch {
    // A browser may refuse storage to pages on disk.
    return undefined;
  }
}

export function enableThemeButton(button: HTMLElement): void {
  const { dataset } = document.documentElement;
  const showState = (): void => button.setAttribute('aria-pressed', String(dataset.theme === 'dark'));
  showState();
  SYSTEM_DARK.addEventListener('change', showState);
  button.addEventListener('click', () => {
    const theme = (dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark');
    showState();
    try {
      for (const key of KEYS) localStorage.setItem(key, theme);
    } catch {
      // The choice then lasts for this page alone.
    }
  });
}
