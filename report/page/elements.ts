/** An element that the templates always write. */
export function one<T extends HTMLElement = HTMLElement>(scope: ParentNode, selector: string): T {
  const element = scope.querySelector<T>(selector);
  if (!element) throw new Error(`The report has no ${selector}`);
  return element;
}

export function all<T extends HTMLElement = HTMLElement>(scope: ParentNode, selector: string): T[] {
  return [...scope.querySelectorAll<T>(selector)];
}

/** Makes the buttons of a group act as one choice. */
export function onChoice(buttons: HTMLElement[], chosen: (button: HTMLElement) => void): void {
  for (const button of buttons) {
    button.addEventListener('click', () => {
      for (const other of buttons) other.setAttribute('aria-pressed', String(other === button));
      chosen(button);
    });
  }
}

/** Runs `reveal` the first time that the fold around `element` is open. */
export function onceUnfolded(element: HTMLElement, reveal: () => void): void {
  const fold = element.closest('details');
  if (!fold || fold.open) reveal();
  else fold.addEventListener('toggle', reveal, { once: true });
}
