/** What a page and its script agree on. Diagrams are made when they are viewed, from data files. */
import type { FlowStep } from '../../analyzer/model/flow.ts';
import type { Model } from '../../analyzer/model/model.ts';
import type { DiagramKind, DiagramOptions } from '../../diagrams/diagram.ts';

export type ModelKind = Exclude<DiagramKind, 'flowchart'>;

/** A diagram of the Model, or the flowchart at `index` in the data file `flows`. */
export type Figure = ({ kind: ModelKind } & DiagramOptions) | { kind: 'flowchart'; flows: string; index: number };

export interface StoredFlow {
  title: string;
  file: string;
  line: number;
  flow: FlowStep[];
}

/** The parts of the Model that each kind of diagram reads. Each is the data file `model/<part>`. */
export const MODEL_PARTS = {
  class: ['types', 'relations', 'modules'],
  er: ['entityModel', 'modules'],
  modules: ['modules', 'importCycles'],
  dataflow: ['dataFlow', 'modules'],
  state: ['stateMachines', 'modules'],
  frame: ['frames'],
} as const satisfies Record<ModelKind, (keyof Model)[]>;

export type ModelPart = (typeof MODEL_PARTS)[ModelKind][number];

/** A Model of which only `parts` are known. */
export function partialModel(name: string, parts: Partial<Pick<Model, ModelPart>>): Model {
  const counts = { code: 0, comment: 0, blank: 0, ratio: 0, documentation: 0, licence: 0, commentedOut: 0 };
  return {
    formatVersion: 1,
    name,
    files: [],
    types: [],
    functions: [],
    relations: [],
    modules: [],
    importCycles: [],
    entryPoints: [],
    entityModel: { entities: [], relationships: [] },
    dataFlow: { nodes: [], flows: [] },
    stateMachines: [],
    shaders: [],
    layouts: [],
    pairings: [],
    variants: [],
    frames: [],
    comments: {
      files: [],
      folders: [],
      total: counts,
      minimum: 0,
      coverage: { symbols: 0, documented: 0 },
      wanted: [],
    },
    problems: [],
    findings: [],
    ...parts,
  };
}

/** The data file `addresses`: where the nodes of diagrams lead, from the site's root. */
export interface Addresses {
  name: string;
  files: [path: string, href: string][];
  /** Nodes that stand for more than one line of source. */
  subjects: [id: string, href: string][];
}

/** The data file `search`. */
export interface SearchIndex {
  /** The names of the kinds of entry, in the site's language, with their weights. */
  kinds: [name: string, weight: number][];
  pages: string[];
  entries: [kind: number, name: string, context: string, page: number, anchor: string, text: string][];
}
