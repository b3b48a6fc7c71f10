/** The report's script. It runs in the head, so that the page is first painted in the right theme. */
import type { Diagram } from '../../diagrams/diagram.ts';
import { mountDiagram } from '../../diagrams/viewer/mount-diagram.ts';
import { all, onceUnfolded, one } from './elements.ts';
import { setUpFilters } from './filters.ts';
import { highlightWgsl } from './highlight.ts';
import { PictureViewer } from './picture-viewer.ts';
import { isServed, setUpAccept } from './server.ts';
import { restoreTheme, setUpThemeButton } from './theme.ts';

const COPIED_MS = 1500;
const page = document.documentElement;

function setUpCase(element: HTMLElement): void {
  const id = element.dataset.id ?? '';
  for (const viewer of all(element, '.viewer')) new PictureViewer(viewer, id).listen();
  for (const box of all(element, '.accept')) setUpAccept(box, id);
  for (const command of all(element, '.command')) setUpCopy(one(command, 'button'), one(command, 'code'));
  for (const code of all(element, '.wgsl')) onceUnfolded(code, () => highlightWgsl(code));
  for (const frame of all(element, '[data-diagram]')) {
    const options = { mermaidUrl: page.dataset.mermaid ?? '' };
    onceUnfolded(frame, () => mountDiagram(frame, JSON.parse(frame.dataset.diagram ?? '') as Diagram, options));
  }
}

function setUpCopy(button: HTMLElement, code: HTMLElement): void {
  const label = button.textContent;
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = button.dataset.copied ?? label;
      setTimeout(() => (button.textContent = label), COPIED_MS);
    } catch {
      // With no clipboard to write to, the text is left selected for the reader to copy.
      getSelection()?.selectAllChildren(code);
    }
  });
}

restoreTheme();
page.toggleAttribute('data-scripted', true);
document.addEventListener('DOMContentLoaded', () => {
  page.toggleAttribute('data-served', isServed());
  setUpThemeButton(one(document, '.theme'));
  for (const element of all(document, '.case')) setUpCase(element);
  setUpFilters();
});
