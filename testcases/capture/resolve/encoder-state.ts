/** Follows the commands of one pass or bundle, so that each draw can be told without those before it. */
import type { DynamicState } from '../../../analyzer/capture/format.ts';
import { colorOf, whole } from '../extents.ts';
import type { TracedObject } from './traced-object.ts';

export interface BoundBuffer {
  buffer: TracedObject;
  offset: number;
  /** Undefined means to the end. */
  size?: number;
}

/** What a bundle sets for itself, and what executing one clears. */
interface BoundState {
  pipeline?: TracedObject;
  bindGroups: ({ group: TracedObject; offsets: number[] } | undefined)[];
  vertexBuffers: (BoundBuffer | undefined)[];
  indexBuffer?: BoundBuffer & { format: GPUIndexFormat };
  immediates?: Uint8Array;
}

export interface DrawStep extends BoundState {
  method: string;
  args: unknown[];
  /** Only what the pass has set. */
  dynamic: Partial<DynamicState>;
  debugGroup?: string;
  bundle?: TracedObject;
}

const UNBOUND: BoundState = { bindGroups: [], vertexBuffers: [] };

export class EncoderState {
  readonly draws: DrawStep[] = [];
  // Draws share these objects, so they are replaced and never changed.
  private bound = UNBOUND;
  private dynamic: Partial<DynamicState> = {};
  private readonly debugGroups: string[] = [];

  follow(method: string, args: unknown[]): void {
    if (method === 'pushDebugGroup') this.debugGroups.push(String(args[0]));
    else if (method === 'popDebugGroup') this.debugGroups.pop();
    else if (method.startsWith('set')) this.set(method, args);
    else this.draws.push({ ...this.bound, method, args, dynamic: this.dynamic, debugGroup: this.debugGroups.at(-1) });
  }

  executeBundles(bundles: { bundle: TracedObject; draws: DrawStep[] }[]): void {
    for (const { bundle, draws } of bundles) {
      for (const draw of draws) {
        this.draws.push({
          ...draw,
          bundle,
          dynamic: this.dynamic,
          debugGroup: draw.debugGroup ?? this.debugGroups.at(-1),
        });
      }
    }
    this.bound = UNBOUND;
  }

  private set(method: string, args: unknown[]): void {
    const dynamic = dynamicChange(method, args);
    if (dynamic) this.dynamic = { ...this.dynamic, ...dynamic };
    else this.bound = { ...this.bound, ...boundChange(method, args, this.bound) };
  }
}

function dynamicChange(method: string, args: unknown[]): Partial<DynamicState> | undefined {
  switch (method) {
    case 'setViewport':
      return { viewport: args.slice(0, 6).map(Number) as DynamicState['viewport'] };
    case 'setScissorRect':
      return { scissor: args.slice(0, 4).map((value) => whole(value)) as DynamicState['scissor'] };
    case 'setBlendConstant':
      return { blendConstant: colorOf(args[0] as GPUColor) };
    case 'setStencilReference':
      return { stencilReference: whole(args[0]) };
  }
}

function boundChange(method: string, args: unknown[], bound: BoundState): Partial<BoundState> | undefined {
  const [first, second] = args as (TracedObject | undefined)[];
  const range = { offset: whole(args[2]), size: args[3] === undefined ? undefined : whole(args[3]) };
  switch (method) {
    case 'setPipeline':
      return { pipeline: first };
    case 'setBindGroup': {
      const offsets = [args[2] ?? []].flat().map((offset) => whole(offset));
      return { bindGroups: withSlot(bound.bindGroups, whole(first), second && { group: second, offsets }) };
    }
    case 'setVertexBuffer':
      return { vertexBuffers: withSlot(bound.vertexBuffers, whole(first), second && { buffer: second, ...range }) };
    case 'setIndexBuffer':
      return { indexBuffer: first && { buffer: first, format: args[1] as GPUIndexFormat, ...range } };
    case 'setImmediates':
      return { immediates: withBytes(bound.immediates ?? new Uint8Array(0), whole(first), args[1] as number[]) };
  }
}

/** Far past any device's number of slots or bytes of immediates: a call beyond it was invalid. */
const MAX_INDEX = 1024;

function withSlot<T>(slots: (T | undefined)[], slot: number, value: T | undefined): (T | undefined)[] {
  if (slot > MAX_INDEX) return slots;
  return Array.from({ length: Math.max(slots.length, slot + 1) }, (_, at) => (at === slot ? value : slots[at]));
}

function withBytes(old: Uint8Array, offset: number, bytes: number[]): Uint8Array {
  if (offset > MAX_INDEX) return old;
  const joined = new Uint8Array(Math.max(old.length, offset + bytes.length));
  joined.set(old);
  joined.set(bytes, offset);
  return joined;
}
