/** Makes each diagram when it comes into view, from the data files that its figure names. */
import { buildDiagram } from '../../diagrams/build-diagram.ts';
import type { Diagram, ViewNode } from '../../diagrams/diagram.ts';
import { flowchartDiagram } from '../../diagrams/flowchart.ts';
import { mountDiagram } from '../../diagrams/viewer/mount-diagram.ts';
import { type Addresses, type Figure, MODEL_PARTS, partialModel, type StoredFlow } from '../site/figure.ts';
import { all, loadData, make, url, whenNear, word } from './page.ts';

export function enableFigures(): void {
  whenNear(all('[data-figure]'), (element) =>
    draw(element).catch((error: unknown) => {
      element.dataset.state = 'failed';
      element.replaceChildren(make('p', { className: 'empty' }, word('failed', String(error))));
      console.error(error);
    }),
  );
}

async function draw(element: HTMLElement): Promise<void> {
  const figure = JSON.parse(element.dataset.figure!) as Figure;
  const addresses = await loadData<Addresses>('addresses');
  const diagram = await diagramOf(figure, addresses.name);
  const [files, subjects] = [new Map(addresses.files), new Map(addresses.subjects)];
  const linkTo = ({ file = '', line = 1, subject = '' }: ViewNode): string | undefined => {
    const href = files.has(file) ? `${files.get(file)}#L${line}` : subjects.get(subject);
    return href && url(href);
  };
  mountDiagram(
    element,
    { ...diagram, emptyReason: word('nothingToDraw') },
    { mermaidUrl: url('assets/mermaid.min.js'), linkTo },
  );
}

async function diagramOf(figure: Figure, name: string): Promise<Diagram> {
  if (figure.kind === 'flowchart') return flowchartDiagram((await loadData<StoredFlow[]>(figure.flows))[figure.index]);
  const parts = await Promise.all(
    MODEL_PARTS[figure.kind].map(async (part) => [part, await loadData(`model/${part}`)]),
  );
  return buildDiagram(partialModel(name, Object.fromEntries(parts)), figure.kind, figure);
}
