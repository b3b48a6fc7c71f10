/** Puts a trace in the order in which the queue ran it, with each draw carrying the state that was set for it. */
import { type DrawStep, EncoderState } from './encoder-state.ts';
import { whole } from '../extents.ts';
import type { DataHandle, Handle, Trace } from '../trace.ts';
import { traced, TracedObject } from './traced-object.ts';

export interface PassStep {
  kind: 'pass';
  pass: TracedObject;
  /** The debug group of the command encoder, if the pass lies in one. */
  debugGroup?: string;
  draws: DrawStep[];
}

/** An upload through the queue, or a copy in a command buffer. `copyBufferToBuffer` always has five arguments. */
export interface TransferStep {
  kind: 'transfer';
  method: string;
  args: unknown[];
}

export type Step = PassStep | TransferStep | { kind: 'end-frame' };

export interface Timeline {
  steps: Step[];
  modules: TracedObject[];
  output?: TracedObject;
}

export function buildTimeline(trace: Trace): Timeline {
  const builder = new TimelineBuilder(trace);
  for (const [method, self, result, ...args] of trace.calls) builder.follow(method, self, result, args);
  return { steps: builder.steps, modules: builder.modules, output: builder.objects.get(trace.output ?? -1) };
}

class TimelineBuilder {
  readonly steps: Step[] = [];
  readonly modules: TracedObject[] = [];
  readonly objects = new Map<number, TracedObject>();
  private readonly labels: Map<number, string>;
  /** By command encoder. */
  private readonly encoded = new Map<TracedObject | undefined, { steps: Step[]; debugGroups: string[] }>();
  /** By pass or bundle encoder. */
  private readonly states = new Map<TracedObject | undefined, EncoderState>();

  constructor(private readonly trace: Trace) {
    this.labels = new Map(trace.labels);
  }

  follow(method: string, selfId: number, resultId: number, plainArgs: unknown[]): void {
    // No call makes a device, a queue or a canvas.
    if (!this.objects.has(selfId)) this.objects.set(selfId, new TracedObject('root', undefined, []));
    const self = this.objects.get(selfId);
    const args = plainArgs.map((value) => this.revive(value));
    if (resultId !== 0) return this.create(resultId, new TracedObject(method, self, args));

    const state = this.states.get(self);
    if (state && method === 'executeBundles') {
      return state.executeBundles(
        (args[0] as TracedObject[]).map((bundle) => ({ bundle, draws: this.states.get(bundle.parent)?.draws ?? [] })),
      );
    }
    if (state) return state.follow(method, args);
    if (method === 'endFrame') return void this.steps.push({ kind: 'end-frame' });
    if (method === 'submit') return this.submit(args[0] as TracedObject[]);

    const encoder = this.encoded.get(self);
    if (method === 'pushDebugGroup') encoder?.debugGroups.push(String(args[0]));
    else if (method === 'popDebugGroup') encoder?.debugGroups.pop();
    else {
      const full = method === 'copyBufferToBuffer' ? fullBufferCopy(args) : args;
      (encoder?.steps ?? this.steps).push({ kind: 'transfer', method, args: full });
    }
  }

  private create(id: number, object: TracedObject): void {
    // A canvas gives the same texture until it is presented.
    if (this.objects.has(id)) return;
    this.objects.set(id, object);
    object.label = this.labels.get(id) ?? String(object.descriptor<GPUObjectDescriptorBase>().label ?? '');
    if (object.method === 'createShaderModule') this.modules.push(object);
    else if (object.method === 'createCommandEncoder') this.encoded.set(object, { steps: [], debugGroups: [] });
    else if (object.method === 'createRenderBundleEncoder') this.states.set(object, new EncoderState());
    else if (object.method === 'beginRenderPass' || object.method === 'beginComputePass') {
      const state = new EncoderState();
      const encoder = this.encoded.get(object.parent);
      this.states.set(object, state);
      encoder?.steps.push({ kind: 'pass', pass: object, debugGroup: encoder.debugGroups.at(-1), draws: state.draws });
    }
  }

  private submit(commandBuffers: TracedObject[]): void {
    for (const { parent } of commandBuffers) {
      for (const step of this.encoded.get(parent)?.steps.splice(0) ?? []) this.steps.push(step);
    }
  }

  private revive(value: unknown): unknown {
    // JSON, which carries a page's trace, writes null for an argument that was left undefined.
    if (typeof value !== 'object' || value === null) return value ?? undefined;
    if (Array.isArray(value)) return value.map((item) => this.revive(item));
    if ('$' in value) return this.objects.get((value as Handle).$);
    if ('$data' in value) return this.trace.data[(value as DataHandle).$data];
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, this.revive(member)]));
  }
}

/** Both overloads as (source, source offset, destination, destination offset, size). */
function fullBufferCopy(args: unknown[]): unknown[] {
  const [source, from, destination, to, size] =
    args[1] instanceof TracedObject ? [args[0], 0, args[1], 0, args[2]] : args;
  const rest = whole(traced(source).descriptor<GPUBufferDescriptor>().size) - whole(from);
  return [source, whole(from), destination, whole(to), whole(size, rest)];
}
