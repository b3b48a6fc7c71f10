/** One captured frame: its passes in order, and the resources that each reads and writes. */
export interface FrameGraph {
  id: string;
  /** The case or capture file that it came from. */
  name: string;
  resources: {
    id: string;
    label: string;
    kind: 'buffer' | 'texture';
    /** Size and format, for a reader. */ detail: string;
    bytes: number;
  }[];
  passes: {
    id: string;
    label: string;
    kind: 'render' | 'compute' | 'copy';
    /** Ids of resources. */
    reads: string[];
    writes: string[];
    draws: FrameDraw[];
  }[];
}

/** A draw or a dispatch. */
export interface FrameDraw {
  label: string;
  pipeline: string;
  /** Ids in `Model.shaders`. */
  shaders: string[];
  /** Fixed-function state in force, by dotted name: `primitive.cullMode`, `depthStencil.depthCompare`, … */
  state: Record<string, string | number | boolean>;
  /** Uniform values as they were when it ran: the struct's name, then each field's numbers. */
  uniforms: { block: string; values: Record<string, number[]> }[];
}
