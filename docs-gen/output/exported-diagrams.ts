import type { Model } from '../../analyzer/model/model.ts';
import { buildDiagram } from '../../diagrams/build-diagram.ts';
import type { DiagramKind, DiagramOptions } from '../../diagrams/diagram.ts';
import { exportDiagrams } from '../../diagrams/export.ts';
import type { ExportedDiagram } from '../site/input.ts';
import { distinct } from '../site/lists.ts';

const EXPORTED: [DiagramKind, DiagramOptions][] = [
  ['class', {}],
  ['er', {}],
  ['modules', {}],
  ['dataflow', { level: 0 }],
  ['dataflow', { level: 1 }],
  ['dataflow', {}],
  ['state', {}],
  ['frame', {}],
];

/** Every view of the diagrams of the whole project, and the flowcharts of its entry points, as SVG. It needs a browser. */
export async function exportedDiagrams(
  model: Model,
  onProgress?: (done: number, total: number) => void,
): Promise<ExportedDiagram[]> {
  const starts = model.entryPoints.filter(({ kind }) => kind !== 'export').map((entry) => entry.function);
  const stages = model.shaders.flatMap(({ entryPoints }) => entryPoints.map(({ name }) => name));
  const flowcharts = distinct([...starts, ...stages]).map((focus): [DiagramKind, DiagramOptions] => [
    'flowchart',
    { focus },
  ]);
  const views = distinct(
    [...EXPORTED, ...flowcharts].flatMap(([kind, options]) =>
      buildDiagram(model, kind, options).views.map((view) => ({ ...view, kind })),
    ),
    ({ mermaid }) => mermaid,
  );
  const pictures = await exportDiagrams(views, 'svg', onProgress);
  const taken = new Set<string>();
  return views.map(({ kind, id, title }, index) => {
    const stem = `diagrams/${kind}/${id.toLowerCase()}`;
    let path = `${stem}.svg`;
    for (let count = 2; taken.has(path); count++) path = `${stem}_${count}.svg`;
    taken.add(path);
    return { kind, title, path, content: pictures[index] };
  });
}
