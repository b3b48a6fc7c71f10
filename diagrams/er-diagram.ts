import type { Entity } from '../analyzer/model/behaviour.ts';
import type { Model } from '../analyzer/model/model.ts';
import type { Cardinality } from '../analyzer/model/structure.ts';
import { type Diagram, type DiagramOptions, diagramOf } from './diagram.ts';
import type { GraphEdge, GraphNode, Notation } from './graph/graph.ts';
import { escapeLabel } from './graph/mermaid-text.ts';
import { scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

type EntityNode = GraphNode & { entity: Entity };
type EntityEdge = GraphEdge & { cardinality: Cardinality };

const CROWS_FEET = { one: '||', 'zero-or-one': 'o|', many: 'o{' };

/** Attribute rows that one view shares among its entities, and the most that any one takes. */
const VIEW_ATTRIBUTES = 100;
const ENTITY_ATTRIBUTES = 40;

export function erDiagram({ entityModel }: Model, options: DiagramOptions): Diagram {
  const nodes = entityModel.entities.map((entity): EntityNode => {
    const { id, name, module, file, line } = entity;
    return { id, subject: id, label: name, group: module, file, line, entity };
  });
  const edges = entityModel.relationships.map(({ from, to, field, key, cardinality }) => ({
    from,
    to,
    cardinality,
    label: key ? `${field}, by ${key}` : field,
  }));
  const { graph, outsiders } = scopeGraph({ nodes, edges }, options);
  const title = 'Entities and relationships';
  return diagramOf(
    'er',
    title,
    splitViews(graph, erNotation, { id: 'er', title, outsiders, nodeSize: 'large' }),
    'No type holds data.',
  );
}

const erNotation: Notation<EntityNode, EntityEdge> = {
  signpost: (name, text) => `${name}["${text}"]`,
  view(nodes, edges) {
    const share = Math.min(
      ENTITY_ATTRIBUTES,
      Math.max(6, Math.floor(VIEW_ATTRIBUTES / nodes.filter(({ guest }) => !guest).length)),
    );
    const lines = ['erDiagram', 'direction LR'];
    for (const { node, name, guest } of nodes) {
      const head = `${name}["${escapeLabel(node.label)}"]`;
      const rows = guest ? [] : attributeRows(node.entity.attributes, share);
      lines.push(...(rows.length > 0 ? [`${head} {`, ...rows, '}'] : [head]));
    }
    for (const { edge, from, to } of edges) {
      lines.push(`${from} ||--${CROWS_FEET[edge.cardinality]} ${to} : "${escapeLabel(edge.label ?? '', 80)}"`);
    }
    return lines;
  },
};

function attributeRows(attributes: Entity['attributes'], count: number): string[] {
  const shown =
    attributes.length <= count
      ? attributes
      : [...attributes.slice(0, count - 1), { type: '…', name: `${attributes.length - count + 1} more` }];
  return shown.map(
    ({ name, type, key }) => `  \`${escapeLabel(type, 32)}\` \`${escapeLabel(name, 80)}\`${key ? ' PK' : ''}`,
  );
}
