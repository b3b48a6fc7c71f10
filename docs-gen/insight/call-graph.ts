import type { Effect, EntryPoint, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Catalog } from '../site/catalog.ts';
import { distinct, ranked, sum } from '../site/lists.ts';

/** How many calls away a draw still adds to a function's weight. */
const WEIGHT_DEPTH = 4;

/** A project with this many programs that draw is a collection, not one program and its tools. */
const MANY_PROGRAMS = 6;

export function isGpuWork({ subject }: Effect): boolean {
  return subject !== 'disk' && subject !== 'network' && subject !== 'frame';
}

export function isDraw({ subject }: Effect): boolean {
  return subject === 'draw' || subject === 'dispatch';
}

export function isRelease(effect: Effect): boolean {
  return effect.action === 'destroy' && isGpuWork(effect);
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
  private readonly weights = new Map<FunctionModel, number>();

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
  reach(
    starts: FunctionModel[],
    follow: (fn: FunctionModel, depth: number) => boolean = () => true,
  ): Map<FunctionModel, Reached> {
    const reached = new Map<FunctionModel, Reached>(starts.map((fn) => [fn, { depth: 0 }]));
    for (const [from, { depth }] of reached) {
      for (const { to } of from.calls) {
        const fn = this.catalog.functions.get(to);
        if (fn && !reached.has(fn) && follow(fn, depth + 1)) reached.set(fn, { depth: depth + 1, from });
      }
    }
    return reached;
  }

  /** How much drawing lies close behind a function: over 1 where any does, under 1 for other GPU work, else 0. */
  drawingWeight(start: FunctionModel): number {
    if (!this.toDraw.has(start)) return 1 / (2 + (this.toGpu.get(start) ?? Infinity)) ** 2;
    if (!this.weights.has(start)) {
      const near = this.reach([start], (fn, depth) => depth + (this.toDraw.get(fn) ?? Infinity) <= WEIGHT_DEPTH);
      this.weights.set(start, 1 + sum(near.values(), ({ depth }) => 1 / (1 + depth)));
    }
    return this.weights.get(start)!;
  }

  /** The entry points of a kind, the best first. */
  entryPoints(kind: EntryPoint['kind']): FunctionModel[] {
    const { model, functions } = this.catalog;
    return distinct(model.entryPoints.flatMap((entry) => (entry.kind === kind && functions.get(entry.function)) || []));
  }

  /** False for a tool that lives beside a renderer and never touches it. With no graphics anywhere, all code counts. */
  concernsGraphics(fn: FunctionModel): boolean {
    return (
      this.toGpu.size === 0 ||
      this.toGpu.has(fn) ||
      this.entryPoints('frame').some(({ module }) => module === fn.module)
    );
  }

  /** In a collection of programs that draw, the smallest, with how many there are. It is the kindest to start with. */
  smallestOfMany(): { main: FunctionModel; count: number } | undefined {
    const frameFiles = new Set(this.entryPoints('frame').map(({ file }) => file));
    const programs = this.entryPoints('main').filter((fn) => this.toDraw.has(fn) || frameFiles.has(fn.file));
    const size = (fn: FunctionModel): number => sum(this.reach([fn]).keys(), ({ line, endLine }) => endLine - line + 1);
    return programs.length < MANY_PROGRAMS
      ? undefined
      : { main: ranked(programs, (fn) => -size(fn))[0], count: programs.length };
  }

  /** The functions that draw a frame. Where no entry point is marked so, those that draw and that nothing calls. */
  frameFunctions(): FunctionModel[] {
    const marked = this.entryPoints('frame');
    const first = this.smallestOfMany()?.main;
    if (marked.length > 0) return ranked(marked, ({ file }) => Number(file === first?.file));
    const outermost = [...this.toDraw.keys()].filter(({ id }) => !this.catalog.callers.has(id));
    return ranked(outermost, (fn) => this.drawingWeight(fn));
  }
}
