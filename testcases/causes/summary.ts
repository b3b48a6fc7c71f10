/** The small part of a capture that a baseline keeps, and that causes are found from. */
import type { FlatState } from '../../analyzer/capture/flat-state.ts';
import type { Hash, StoredNumber } from '../../analyzer/capture/format.ts';

export const SUMMARY_FORMAT_VERSION = 1;

export interface CaptureSummary {
  formatVersion: number;
  frames: number;
  /** The texts are kept beside the summary. Each hash is of the text with `\n` for every line break. */
  shaders: { id: string; label: string; hash: Hash }[];
  pipelines: SummaryPipeline[];
  /** Those of the last frame, after any from earlier frames that it does not repeat, such as set-up work. */
  passes: SummaryPass[];
  /** Each distinct thing that was read, once. */
  inputs: SummaryInput[];
  /** The last frame's copies into textures. */
  copies: string[];
  /** Of texels that were uploaded or copied straight into the picture. */
  outputHash?: Hash;
  /** How a page's canvas is shown. */
  canvas?: FlatState;
  /** Of the passes that are not listed, by the kind of cause that a difference would be. */
  earlier?: Record<'draws' | 'state' | InputKind, Hash>;
}

export interface SummaryPipeline {
  id: string;
  /** Shader ids, by stage. */
  shaders: Record<string, string>;
  state: FlatState;
}

export interface SummaryPass {
  label: string;
  kind: 'render' | 'compute';
  state: FlatState;
  /** Attachments that begin with uploaded texels. */
  inputs?: Record<string, string>;
  draws: SummaryDraw[];
}

export interface SummaryDraw {
  label: string;
  pipeline: string;
  /** In a crowded pass, it stands for this many draws in a row. */
  count?: number;
  /** Such as `draw(3, 1, 0, 0)`. */
  call: string;
  /** Viewport, scissor and so on, where they are not the pass's defaults. */
  state?: FlatState;
  /** Input ids, by the variable's name, or by `vertex buffer 0` and the like. */
  inputs: Record<string, string>;
}

/** A sampler's kind is `state`. A storage buffer's is `uniform`, unless its name or usage tells of a mesh. */
export type InputKind = 'uniform' | 'texture' | 'geometry' | 'state';

export interface SummaryInput {
  id: string;
  kind: InputKind;
  /** The id of the buffer or texture, and its label if it has one. */
  resource?: string;
  label?: string;
  /** A texture's size and view, a sampler's settings, or an index format. */
  state?: FlatState;
  /** Of the bytes that the program uploaded. What the GPU wrote follows from the rest, and is never compared. */
  hash?: Hash;
  /** The index of the last listed pass that wrote it. */
  writtenBy?: number;
  /** The bytes by name, where they are few. With `partial`, they may differ elsewhere too. */
  values?: Record<string, StoredNumber[]>;
  partial?: true;
  /** Where it stands for the differing inputs of many draws: a hash of each field's values. */
  fieldHashes?: Record<string, Hash>;
}
