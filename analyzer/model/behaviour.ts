/** The data, function and behaviour models: entities, data flow and states. */
import type { Place } from './source.ts';
import type { Cardinality } from './structure.ts';

export interface Entity extends Place {
  /** A type's id, or one of its own for a kind of GPU resource. */
  id: string;
  name: string;
  kind: 'data' | 'gpu-resource';
  module: string;
  attributes: { name: string; type: string; key?: boolean }[];
}

export interface EntityRelationship extends Place {
  from: string;
  to: string;
  field: string;
  cardinality: Cardinality;
  /** A map's key type. */
  key?: string;
}

export interface EntityModel {
  entities: Entity[];
  relationships: EntityRelationship[];
}

export interface DataNode extends Partial<Place> {
  /** A process has its function's id. */
  id: string;
  name: string;
  role: 'process' | 'store' | 'external';
  kind: 'function' | 'gpu-buffer' | 'gpu-texture' | 'cache' | 'disk' | 'file' | 'network' | 'canvas' | 'read-back';
  /** The module that holds it. Externals, and stores that belong to no module, have none. */
  module?: string;
}

export interface DataFlowEdge extends Place {
  from: string;
  to: string;
  /** What moves: type names where known, else the names of the values. */
  data: string[];
}

/** Level 2 of the data flow. Levels 1 and 0 are this graph folded by module and by system, so they balance. */
export interface DataFlowModel {
  nodes: DataNode[];
  flows: DataFlowEdge[];
}

export interface Transition extends Place {
  /** Null where the state before is unknown. */
  from: string | null;
  to: string;
  /** The id and the name of the function that makes the change. */
  function: string;
  trigger: string;
  /** Conditions around the change, other than those that gave `from`. */
  guard?: string;
}

export interface StateMachine extends Place {
  id: string;
  /** `Type.field`. */
  name: string;
  /** The id of the type that has the field; none for a file-level variable. */
  owner?: string;
  module: string;
  /** The enum or union, as written. */
  type: string;
  states: string[];
  initial: string | null;
  transitions: Transition[];
}
