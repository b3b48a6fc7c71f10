/** A pixel's history: what `explain --json` prints. Colours are RGBA, 0 to 255, as the target stores them. */
import type { StoredNumber } from '../analyzer/capture/format.ts';

export const HISTORY_FORMAT_VERSION = 1;

export type Outcome = 'culled' | 'clipped' | 'scissored' | 'discarded' | 'stencil-failed' | 'depth-failed' | 'written';

/** In pixels from the top left corner of the target. */
export type Point = [x: number, y: number];

/** A scalar, vector or matrix of a shader. Structs and arrays are taken apart: `lights[1].color`. */
export interface NamedValue {
  name: string;
  type: string;
  /** Matrices go by column. */
  values: StoredNumber[];
}

/** What one statement gave: a variable's new value, a condition, or a result. */
export interface ShaderStep {
  line: number;
  function: string;
  values: NamedValue[];
}

export interface Texel {
  x: number;
  y: number;
  layer: number;
  level: number;
  /** Its share of the result. */
  weight: number;
  /** As the shader sees it: linear, where the format is sRGB. */
  value: number[];
  color: number[];
}

export interface TextureRead {
  line: number;
  builtin: string;
  /** The shader's variable, and the id of what was bound to it. */
  variable: string;
  texture: string;
  format: string;
  coordinates: number[];
  /** In texels, where a sample was given one. */
  offset?: number[];
  /** The level of detail, where a sampler chose it. */
  level?: number;
  texels: Texel[];
  result: number[];
}

/** One run of a shader. */
export interface ShaderRun {
  /** An id in `PixelHistory.shaders`. */
  shader: string;
  entryPoint: string;
  inputs: NamedValue[];
  /** The fields of uniform and storage buffers that it read. */
  uniforms: NamedValue[];
  textures: TextureRead[];
  steps: ShaderStep[];
  /** How many later steps and texture reads were not kept. */
  omitted: number;
  outputs: NamedValue[];
}

export interface VertexHistory extends ShaderRun {
  /** Its `vertex_index`. */
  index: number;
  clip: number[];
  /** Both are absent for a vertex at or behind the eye, where w is not positive. */
  ndc?: number[];
  screen?: [x: number, y: number, depth: number];
}

/** One sample of the pixel under one primitive. The tests are absent where it did not reach them. */
export interface SampleHistory {
  position: Point;
  covered: boolean;
  outcome?: Outcome;
  depth?: { fragment: number; stored: number; compare: string; passed: boolean };
  stencil?: { reference: number; stored: number; compare: string; passed: boolean; after: number };
}

/** What a fragment did to one colour attachment. Where there are several samples, colours are their mean. */
export interface TargetHistory {
  location: number;
  texture: string;
  format: string;
  /** The shader's output. */
  source: StoredNumber[];
  /** As an equation, where blending is on. */
  blend?: { color: string; alpha: string };
  /** The channels that may be written, such as `rgb`. */
  writeMask: string;
  before: number[];
  after: number[];
}

export interface FragmentHistory {
  /** Counts the draws of the whole capture from 0, in the order in which they ran. */
  draw: number;
  label: string;
  pipeline: string;
  /** An index in `PixelHistory.passes`. */
  pass: number;
  topology: GPUPrimitiveTopology;
  instance: number;
  primitive: number;
  outcome: Outcome;
  frontFacing: boolean;
  vertices: VertexHistory[];
  /** What was rasterised, on the screen: the primitive after clipping; for a line or a point, its quadrilateral. */
  outline: Point[];
  wasClipped: boolean;
  samples: SampleHistory[];
  /** Each vertex's share at the pixel's centre: on the screen, and corrected for perspective. */
  barycentric: { linear: number[]; perspective: number[] };
  depthBias?: number;
  /** Its inputs are the interpolated values. With sample shading, this is the first covered sample's run. */
  shading?: ShaderRun;
  shadedPerSample?: boolean;
  targets: TargetHistory[];
  /** Of the attachment that leads to the picture. Absent in a pass that has none. */
  before?: number[];
  after?: number[];
}

export interface PassHistory {
  label: string;
  /** Where the pixel lies in this pass's attachments; a later copy may move it. */
  pixel: Point;
  size: [width: number, height: number];
  sampleCount: number;
  /** The attachment that leads to the picture, or else the depth or stencil one. */
  texture: string;
  format: string;
  /** Where its first colour came from: `gpu` is read back, after work that is not replayed. */
  start: 'cleared' | 'replayed' | 'uploaded' | 'gpu';
  before?: number[];
  after?: number[];
  /** The samples that were averaged, where the pass resolves them. */
  resolved?: number[][];
  draws: number;
}

/** Something that was not followed (`gap`), or that GPUs are free to do in another way (`caveat`). */
export interface Note {
  kind: 'gap' | 'caveat';
  message: string;
  draw?: number;
  line?: number;
}

export interface PixelHistory {
  formatVersion: number;
  pixel: Point;
  size: [width: number, height: number];
  gpu: number[];
  /** Null where no replayed work made the colour, as when a compute shader wrote the picture. */
  cpu: number[] | null;
  /** The largest difference in a channel. */
  difference: number | null;
  /** `incomplete`: there is a gap among the notes, so `cpu` leaves something out. */
  verdict: 'agree' | 'disagree' | 'incomplete';
  notes: Note[];
  passes: PassHistory[];
  fragments: FragmentHistory[];
  shaders: { id: string; code: string }[];
}
