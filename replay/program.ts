/** One stage of one draw: its entry point, with what was bound to it. */
import { findBinding, rangeBytes } from '../analyzer/capture/draw-data.ts';
import type { BufferRange, Capture, CapturedDraw, CapturedShader, CapturedStage } from '../analyzer/capture/format.ts';
import { shaderInterface } from '../analyzer/capture/shader-interface.ts';
import { parseWgsl } from '../analyzer/shaders/syntax/parse-wgsl.ts';
import type { ShaderRun } from './history.ts';
import type { ReplayLimits } from './limits.ts';
import { NotCovered } from './not-covered.ts';
import { BoundTexture } from './textures/bound-texture.ts';
import { bufferValue } from './wgsl/buffer-values.ts';
import { EntryPoint, type Port, portValues, type ShaderResult } from './wgsl/entry-point.ts';
import type { Surroundings } from './wgsl/scope.ts';
import { ShaderModule } from './wgsl/shader-module.ts';
import type { Trace } from './wgsl/trace.ts';
import type { Value } from './wgsl/values.ts';

export interface DrawContext {
  capture: Capture;
  draw: CapturedDraw;
  limits: ReplayLimits;
  caveat(message: string, line?: number): void;
}

/** The draws of one pipeline share its prepared shaders. */
const entryPoints = new WeakMap<CapturedStage, EntryPoint>();

export class Program {
  readonly entryPoint: EntryPoint;
  private readonly shader: CapturedShader;
  private readonly resources = new Map<string, Value>();
  private readonly writable = new Set<string>();

  constructor(
    private readonly context: DrawContext,
    stage: CapturedStage,
  ) {
    const shader = context.capture.shaders.find(({ id }) => id === stage.shader);
    if (!shader) throw new NotCovered(`The capture does not hold the shader "${stage.shader}".`);
    this.shader = shader;
    this.entryPoint =
      entryPoints.get(stage) ??
      new EntryPoint(
        new ShaderModule(parseWgsl(shader.code), new Map(Object.entries(stage.constants))),
        stage.entryPoint,
      );
    entryPoints.set(stage, this.entryPoint);
  }

  run(
    feed: (port: Port) => readonly number[],
    { derivatives, trace }: Pick<Surroundings, 'derivatives' | 'trace'>,
  ): ShaderResult {
    const { resource, caveat } = this;
    return this.entryPoint.run(feed, { resource, caveat, maxSteps: this.context.limits.steps, derivatives, trace });
  }

  describe({ inputs, outputs, discarded }: ShaderResult, trace: Trace): ShaderRun {
    const { entryPoint } = this;
    return {
      shader: this.shader.id,
      entryPoint: entryPoint.name,
      inputs: portValues(entryPoint.inputs, inputs),
      ...trace.record(),
      outputs: discarded ? [] : portValues(entryPoint.outputs, outputs),
    };
  }

  readonly caveat = (message: string, line?: number): void => this.context.caveat(message, line);

  private readonly resource = (name: string): Value => {
    let value = this.resources.get(name);
    if (!value) this.resources.set(name, (value = this.bind(name)));
    if (this.writable.has(name))
      this.caveat(`The draw may write to "${name}". It is read as it stood before the draw.`);
    return value;
  };

  private bind(name: string): Value {
    const { capture, draw } = this.context;
    const { bindings, layouts } = shaderInterface(this.shader);
    const declared = bindings.find((each) => each.name === name);
    if (!declared) throw new NotCovered(`The variable "${name}" is not covered.`);
    const { type, group, binding } = declared;
    const variable = { name, type, layout: layouts.find(({ id }) => id === declared.layout) };
    if (group === undefined || binding === undefined) return bufferValue(variable, this.immediates());
    const bound = findBinding(draw, group, binding);
    if (bound?.writable && !bound.writeOnly) this.writable.add(name);
    if (bound?.buffer) return bufferValue(variable, bytesOf(capture, bound.buffer));
    if (bound?.view)
      return {
        kind: 'texture',
        name,
        type: this.entryPoint.module.typeNameOf(name),
        texture: new BoundTexture(capture, bound.view),
      };
    const sampler = capture.samplers.find(({ id }) => id === bound?.sampler);
    if (!sampler) throw new NotCovered(`The capture does not hold what was bound to "${name}", a ${type}.`);
    return { kind: 'sampler', sampler };
  }

  private immediates(): Uint8Array {
    const bytes = this.context.capture.blobs.get(this.context.draw.immediates ?? '');
    if (!bytes) throw new NotCovered('The capture does not hold the immediate data of this draw.');
    return bytes;
  }
}

export function bytesOf(capture: Capture, range: BufferRange): Uint8Array {
  const bytes = rangeBytes(capture, range);
  if (!bytes) throw new NotCovered(`The capture does not hold the contents of the buffer "${range.buffer}".`);
  return bytes;
}
