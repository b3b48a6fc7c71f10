import type { Model } from '../analyzer/model/model.ts';
import type { Member, Relation, TypeModel } from '../analyzer/model/structure.ts';
import { type Diagram, type DiagramOptions, diagramOf } from './diagram.ts';
import { VIEW_EDGES, VIEW_NODES } from './graph/draw-view.ts';
import { type GraphEdge, type GraphNode, type Notation, parallelEdges } from './graph/graph.ts';
import { escapeLabel, listSome } from './graph/mermaid-text.ts';
import { scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

type ClassNode = GraphNode & { type: TypeModel };
type ClassEdge = GraphEdge & Pick<Relation, 'kind' | 'cardinality'>;

const VISIBILITY = { public: '+', protected: '#', internal: '~', private: '-' };
const MULTIPLICITY = { one: '', 'zero-or-one': '"0..1" ', many: '"*" ' };
const WEIGHTS = { extends: 5, implements: 4, composition: 3, association: 2, dependency: 1 };

/** Member lines that one view shares among its classes, and the most that any one class takes. */
const VIEW_MEMBERS = 90;
const LEAST_MEMBERS = 6;
const CLASS_MEMBERS = 60;

/** In a view of more classes than this, members lose their parameters and long types, which would make it too wide. */
const ROOMY_VIEW = 8;

export function classDiagram(model: Model, options: DiagramOptions): Diagram {
  const related = new Set(model.relations.flatMap(({ from, to, kind }) => (kind === 'dependency' ? [] : [from, to])));
  const nodes = model.types
    .filter(
      ({ id, kind, members }) => kind !== 'alias' || members.length > 0 || related.has(id) || id === options.focus,
    )
    .map((type): ClassNode => ({
      id: type.id,
      subject: type.id,
      label: type.name,
      group: type.module,
      file: type.file,
      line: type.line,
      type,
    }));
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = mergeRelations(model.relations.filter(({ from, to }) => ids.has(from) && ids.has(to)));
  const scope = (edges: ClassEdge[]): ReturnType<typeof scopeGraph<ClassNode, ClassEdge>> =>
    scopeGraph({ nodes, edges }, options, ({ type }) => type.qualifiedName);

  // Mere use is drawn only where it all fits one view. Elsewhere it would bury the structure.
  const full = scope(edges);
  const fits = full.graph.nodes.length <= VIEW_NODES && full.graph.edges.length <= VIEW_EDGES;
  const { graph, focused, outsiders } = fits ? full : scope(edges.filter(({ kind }) => kind !== 'dependency'));
  const views = splitViews(graph, classNotation(focused), {
    id: 'class',
    title: 'Classes',
    outsiders,
    nodeSize: 'large',
  });
  return diagramOf('class', 'Classes', views, 'No class, struct or interface was found.');
}

/** One arrow for each kind of tie between two types, and none for use where there is a stronger tie. */
function mergeRelations(relations: Relation[]): ClassEdge[] {
  return parallelEdges(relations).flatMap((ties) => {
    const kinds = [...new Set(ties.map(({ kind }) => kind))];
    return kinds
      .filter((kind) => kind !== 'dependency' || kinds.length === 1)
      .map((kind) => {
        const same = ties.filter((tie) => tie.kind === kind);
        const cardinality = same.every((tie) => tie.cardinality === same[0].cardinality)
          ? same[0].cardinality
          : undefined;
        return {
          from: same[0].from,
          to: same[0].to,
          kind,
          cardinality,
          weight: WEIGHTS[kind],
          label: listSome(
            same.flatMap(({ field }) => field ?? []),
            2,
          ),
        };
      });
  });
}

function classNotation(focused: Set<string>): Notation<ClassNode, ClassEdge> {
  return {
    signpost: (name, text) => `class ${name}["${text}"]`,
    view(nodes, edges) {
      const share = memberShare(nodes.filter(({ guest }) => !guest).map(({ node }) => node.type.members.length));
      const lines = ['classDiagram', 'direction LR'];
      for (const { node, name, guest } of nodes) {
        const { type } = node;
        const isNeighbour = focused.size > 0 && !focused.has(node.id);
        const count =
          guest || (isNeighbour && nodes.length > ROOMY_VIEW)
            ? 0
            : isNeighbour
              ? LEAST_MEMBERS
              : focused.size === 1
                ? CLASS_MEMBERS
                : share;
        const generics = type.typeParameters.length > 0 ? `<${type.typeParameters.join(', ')}>` : '';
        const stereotype = type.kind === 'class' ? type.abstract && 'abstract' : type.kind;
        const body = [
          ...(stereotype ? [`<<${stereotype}>>`] : []),
          ...(count > 0 ? memberLines(type.members, count, nodes.length > ROOMY_VIEW && !focused.has(node.id)) : []),
        ];
        const head = `class ${name}["${escapeLabel(type.name + generics)}"]`;
        lines.push(...(body.length > 0 ? [`${head} {`, ...body.map((line) => `  ${line}`), '}'] : [head]));
      }
      for (const { edge, from, to } of edges) lines.push(relationLine(edge, from, to));
      return lines;
    },
  };
}

/** Small classes show all their members, and leave the room that they do not need to the large ones. */
function memberShare(counts: number[]): number {
  let share = CLASS_MEMBERS;
  while (share > LEAST_MEMBERS && counts.reduce((sum, count) => sum + Math.min(count, share), 0) > VIEW_MEMBERS)
    share--;
  return share;
}

/** Where they do not all fit, fields and methods get half the room each, and public members come first. */
function memberLines(members: Member[], count: number, brief: boolean): string[] {
  const line = (member: Member): string => memberLine(member, brief);
  if (members.length <= count) return members.map(line);
  const ranked = members.toSorted((a, b) => Number(b.visibility === 'public') - Number(a.visibility === 'public'));
  const [methods, fields] = [ranked.filter(isMethod), ranked.filter((member) => !isMethod(member))];
  const fieldCount = Math.min(fields.length, Math.max(Math.floor((count - 1) / 2), count - 1 - methods.length));
  const kept = new Set([...fields.slice(0, fieldCount), ...methods.slice(0, count - 1 - fieldCount)]);
  return [...members.filter((member) => kept.has(member)).map(line), `… ${members.length - kept.size} more`];
}

function isMethod({ kind }: Member): boolean {
  return kind === 'method' || kind === 'constructor';
}

function memberLine(member: Member, brief: boolean): string {
  const name = escapeLabel(member.name, 80);
  if (member.kind === 'enum-member') return name;
  const classifier = member.static ? '$' : member.abstract ? '*' : '';
  const type = member.type ? typeText(member.type, brief ? 20 : 44) : '';
  const head = VISIBILITY[member.visibility] + name;
  if (!isMethod(member)) return `${head}${type && `: ${type}`}${classifier}`;
  return `${head}(${member.parameters ? typeText(member.parameters, brief ? 1 : 32) : ''})${type && ` ${type}`}${classifier}`;
}

/** Among members a colon is harmless before a space, and the text is easier to read with it left alone. */
function typeText(text: string, maxLength: number): string {
  return escapeLabel(text, maxLength).replaceAll('#58; ', ': ');
}

function relationLine({ kind, cardinality = 'one', label }: ClassEdge, from: string, to: string): string {
  if (kind === 'extends') return `${to} <|-- ${from}`;
  if (kind === 'implements') return `${to} <|.. ${from}`;
  if (kind === 'dependency') return `${from} ..> ${to}`;
  return `${from} ${kind === 'composition' ? '*--' : '-->'} ${MULTIPLICITY[cardinality]}${to}${label ? ` : ${escapeLabel(label, 60)}` : ''}`;
}
