/** What the report can do under `renderscope serve`, which marks the pages that it serves. */
import { one } from './elements.ts';

export function isServed(): boolean {
  return document.querySelector('meta[name="renderscope-serve"]') !== null;
}

export function openExplanation(id: string, x: number, y: number): void {
  location.assign(`/__renderscope/explain?case=${encodeURIComponent(id)}&pixel=${x},${y}`);
}

export function setUpAccept(box: HTMLElement, id: string): void {
  const button = one<HTMLButtonElement>(box, '[data-accepted]');
  button.addEventListener('click', async () => {
    button.disabled = true;
    const refusal = await accept(id).catch((error: unknown) => String(error));
    one(box, '[role="status"]').textContent = refusal ?? button.dataset.accepted ?? '';
    button.disabled = refusal === undefined;
  });
}

/** Resolves with the reason if the server refuses. */
async function accept(id: string): Promise<string | undefined> {
  const response = await fetch('/__renderscope/accept', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ id, report: location.pathname }),
  });
  if (response.ok) return undefined;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  return error ?? `${response.status} ${response.statusText}`;
}
