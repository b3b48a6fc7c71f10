import { diffLines } from 'diff';
import type { DrawCommand } from '../index.ts';
import { say } from './words.ts';

/** The WGSL of one of the frame's draws, with the lines that the last change added and removed. */
export class ShaderPanel {
  private readonly chooser: HTMLSelectElement;
  private readonly listing: HTMLElement;
  private readonly summary: HTMLElement;
  /** By the label of their draw. */
  private sources = new Map<string, string>();
  private shown: string | undefined;

  constructor(section: HTMLElement) {
    this.chooser = section.querySelector('select')!;
    this.listing = section.querySelector('pre')!;
    this.summary = section.querySelector('span')!;
    this.chooser.ariaLabel = say('draw');
    this.chooser.onchange = () => this.list(undefined);
  }

  /** Call with every frame's draws, the most telling first. It touches the page only if a shader has changed. */
  update(draws: readonly DrawCommand[]): void {
    const before = this.sources;
    this.sources = new Map(draws.map(({ label, shader }) => [label, shader.source]));
    const changed = [...this.sources].filter(([label, source]) => before.get(label) !== source).map(([label]) => label);
    if (changed.length === 0 && before.size === this.sources.size) return;

    // The reader stays with the draw that they chose, unless the change lies elsewhere.
    const chosen = this.chooser.value;
    const label =
      changed.includes(chosen) || (changed.length === 0 && this.sources.has(chosen))
        ? chosen
        : (changed[0] ?? draws[0]?.label);
    this.chooser.replaceChildren(
      ...[...this.sources.keys()].map((name) => new Option(name, name, false, name === label)),
    );
    // Two bodies' globes are worth comparing, but a globe and a blur are not.
    this.list(before.get(label) ?? (label?.endsWith('globe') && chosen.endsWith('globe') ? this.shown : undefined));
  }

  private list(previous: string | undefined): void {
    const source = (this.shown = this.sources.get(this.chooser.value) ?? '');
    const lines = diffLines(previous ?? source, source).flatMap(({ value, added, removed }) =>
      value
        .replace(/\n$/, '')
        .split('\n')
        .map((textContent) => {
          const line = document.createElement(added ? 'ins' : removed ? 'del' : 'span');
          return Object.assign(line, {
            textContent,
            className: textContent.trimStart().startsWith('//') ? 'comment' : '',
          });
        }),
    );
    this.listing.replaceChildren(...lines);
    const [added, removed] = ['INS', 'DEL'].map((tag) => lines.filter(({ tagName }) => tagName === tag).length);
    this.summary.textContent = added + removed > 0 ? `+${added} −${removed}` : '';
    this.listing.scrollTop = (lines.find(({ tagName }) => tagName !== 'SPAN')?.offsetTop ?? 0) - 60;
  }
}
