import type { Effect, EntryPoint, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Catalog } from '../site/catalog.ts';
import { distinct, ranked } from '../site/lists.ts';

/** Entry points that are compared in full. Each costs a walk of the call graph. */
const MAX_COMPARED = 200;

export function isGpuWork({ subject }: Effect): boolean {
  return subject !== 'disk' && subject !== 'network' && subject !== 'frame';
}

export function isDraw({ subject }: Effect): boolean {
  return subject === 'draw' || subject === 'dispatch';
}

/** A function that calls lead to, with the number of calls on the shortest way and the last caller on it. */
export interface Reached {
  depth: number;
  from?: FunctionModel;
}

/** Questions about what leads to what. */
export class CallGraph {
  /** How many calls lie between a function and work on the GPU; absent where none follows. */
  readonly toGpu: Map<FunctionModel, number>;
  readonly toDraw: Map<FunctionModel, number>;
  private readonly entries = new Map<EntryPoint['kind'], FunctionModel[]>();

  constructor(private readonly catalog: Catalog) {
    this.toGpu = this.distancesTo(isGpuWork);
    this.toDraw = this.distancesTo(isDraw);
  }

  distancesTo(wanted: (effect: Effect) => boolean): Map<FunctionModel, number> {
    const distances = new Map<FunctionModel, number>();
    for (const fn of this.catalog.functions.values()) if (fn.effects.some(wanted)) distances.set(fn, 0);
    for (const [fn, distance] of distances) {
      for (const { user } of this.catalog.callers.get(fn.id) ?? []) {
        if (!distances.has(user)) distances.set(user, distance + 1);
      }
    }
    return distances;
  }

  /** What `starts` lead to, nearest first. */
  reach(starts: FunctionModel[], follow: (fn: FunctionModel) => boolean = () => true): Map<FunctionModel, Reached> {
    const reached = new Map<FunctionModel, Reached>(starts.map((fn) => [fn, { depth: 0 }]));
    for (const [from, { depth }] of reached) {
      for (const { to } of from.calls) {
        const fn = this.catalog.functions.get(to);
        if (fn && !reached.has(fn) && follow(fn)) reached.set(fn, { depth: depth + 1, from });
      }
    }
    return reached;
  }

  /** The entry points of a kind, the one with the most GPU work close behind it first. */
  entryPoints(kind: EntryPoint['kind']): FunctionModel[] {
    let entries = this.entries.get(kind);
    if (!entries) {
      const { model, functions } = this.catalog;
      const all = distinct(
        model.entryPoints.flatMap((entry) => (entry.kind === kind && functions.get(entry.function)) || []),
      );
      const likeliest = ranked(all, (fn) => (this.toGpu.has(fn) ? 1 + fn.calls.length : 0));
      const compared = ranked(likeliest.slice(0, MAX_COMPARED), (fn) => this.gpuWorkBehind(fn));
      this.entries.set(kind, (entries = [...compared, ...likeliest.slice(MAX_COMPARED)]));
    }
    return entries;
  }

  private gpuWorkBehind(start: FunctionModel): number {
    let work = 0;
    for (const [fn, { depth }] of this.reach([start], (callee) => this.toGpu.has(callee))) {
      work += fn.effects.filter(isGpuWork).length / (1 + depth);
    }
    return work;
  }

  /** The functions that draw a frame. Where no entry point is marked so, those that draw and that nothing drawing calls. */
  frameFunctions(): FunctionModel[] {
    const marked = this.entryPoints('frame');
    if (marked.length > 0) return marked;
    const outermost = [...this.toDraw.keys()].filter(({ id }) => !this.catalog.callers.has(id));
    return ranked(outermost.slice(0, MAX_COMPARED), (fn) => this.gpuWorkBehind(fn));
  }
}
