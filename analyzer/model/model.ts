import type { DataFlowModel, EntityModel, StateMachine } from './behaviour.ts';
import type { CommentReport } from './comments.ts';
import type { FrameGraph } from './frame.ts';
import type { Layout, Pairing } from './layout.ts';
import type { ShaderModel, VariantMatrix } from './shader.ts';
import type { Place, Problem, SourceFile } from './source.ts';
import type { EntryPoint, FunctionModel, ImportCycle, ModuleModel, Relation, TypeModel } from './structure.ts';

export const MODEL_FORMAT_VERSION = 1;

export type Severity = 'error' | 'warning' | 'note';

export interface Finding extends Place {
  rule: string;
  severity: Severity;
  message: string;
  /** Why it matters, and what to do. */
  reason: string;
  remedy: string;
}

/** What is derived from host code alone. */
export interface HostModel {
  types: TypeModel[];
  functions: FunctionModel[];
  relations: Relation[];
  modules: ModuleModel[];
  importCycles: ImportCycle[];
  entryPoints: EntryPoint[];
  entityModel: EntityModel;
  dataFlow: DataFlowModel;
  stateMachines: StateMachine[];
}

/** All that is known of a renderer, as plain JSON. Every diagram and page is a pure function of it. */
export interface Model extends HostModel {
  formatVersion: typeof MODEL_FORMAT_VERSION;
  name: string;
  files: SourceFile[];
  shaders: ShaderModel[];
  layouts: Layout[];
  pairings: Pairing[];
  variants: VariantMatrix[];
  frames: FrameGraph[];
  comments: CommentReport;
  problems: Problem[];
  findings: Finding[];
}
