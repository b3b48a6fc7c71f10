/** The vertex stage: attributes in; a position in clip space and the values to interpolate out. */
import type { VertexLayout } from '../../analyzer/capture/format.ts';
import { NotCovered } from '../not-covered.ts';
import type { Program } from '../program.ts';
import type { Port, ShaderResult } from '../wgsl/entry-point.ts';
import type { Trace } from '../wgsl/trace.ts';
import { attributeFetcher, type FetchAttribute } from './vertex-fetch.ts';

export interface ShadedVertex extends ShaderResult {
  clip: readonly number[];
  /** It is clipped where one of these is negative. */
  clipDistances: readonly number[];
}

export class VertexStage {
  private readonly attributes = new Map<number | undefined, FetchAttribute>();
  private readonly position: number;
  private readonly clipDistances: number;

  constructor(
    readonly program: Program,
    buffers: { layout: VertexLayout; bytes: Uint8Array }[],
  ) {
    for (const { layout, bytes } of buffers) {
      for (const attribute of layout.attributes)
        this.attributes.set(attribute.shaderLocation, attributeFetcher(layout, attribute, bytes));
    }
    const { outputs } = program.entryPoint;
    this.position = outputs.findIndex(({ builtin }) => builtin === 'position');
    this.clipDistances = outputs.findIndex(({ builtin }) => builtin === 'clip_distances');
    if (this.position < 0) throw new NotCovered('The vertex shader gives no position.');
  }

  shade(vertex: number, instance: number, trace?: Trace): ShadedVertex {
    const { inputs, outputs, discarded } = this.program.run((port) => this.input(port, vertex, instance), { trace });
    return {
      inputs,
      outputs,
      discarded,
      clip: outputs[this.position].data,
      clipDistances: outputs[this.clipDistances]?.data ?? [],
    };
  }

  private input({ builtin, location, name }: Port, vertex: number, instance: number): number[] {
    if (builtin === 'vertex_index') return [vertex];
    if (builtin === 'instance_index') return [instance];
    const fetch = this.attributes.get(location);
    if (!fetch) throw new NotCovered(`The vertex input "${name}" is not covered.`);
    const value = fetch(vertex, instance);
    if (!value)
      this.program.caveat(`"${name}" is read past the end of its vertex buffer, where a GPU may give any value.`);
    return value ?? [0, 0, 0, 0];
  }
}
