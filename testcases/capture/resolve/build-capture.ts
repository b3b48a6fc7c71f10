/** Turns a trace into a capture, after the program has run: this is where the hashing and decoding are paid for. */
import { decodeDraws } from '../../../analyzer/capture/decode-draws.ts';
import {
  CAPTURE_FORMAT_VERSION,
  type Capture,
  type CapturedFrame,
  type CapturedPass,
  DEFAULT_CAPTURE_BYTES,
} from '../../../analyzer/capture/format.ts';
import { messageOf } from '../../../platform/errors.ts';
import type { RecordOptions } from '../recording.ts';
import type { ProgramError, Trace } from '../trace.ts';
import { BlobStore, CaptureLimitError } from './blob-store.ts';
import { Catalog } from './catalog.ts';
import type { DrawStep } from './encoder-state.ts';
import { Memory, type Wanted, type WantedAt } from './memory.ts';
import { initialState, resolveAttachments } from './resolve-attachments.ts';
import { DrawResolver } from './resolve-draw.ts';
import { buildTimeline, type PassStep, type Step, type Timeline } from './timeline.ts';
import type { TracedObject } from './traced-object.ts';
import { Transfers } from './transfers.ts';

/** Gives the capture, and `errors` with any that arose here added. */
export async function buildCapture(
  trace: Trace,
  errors: ProgramError[],
  { limits, deep }: RecordOptions,
): Promise<{ capture: Capture; errors: ProgramError[] }> {
  const timeline = buildTimeline(trace);
  const builder = new CaptureBuilder(trace, limits?.captureBytes ?? DEFAULT_CAPTURE_BYTES);
  const all = [...errors];
  try {
    builder.follow(timeline);
    if (deep) await builder.readBack(timeline);
  } catch (error) {
    if (!(error instanceof CaptureLimitError)) throw error;
    if (!all.some(({ kind }) => kind === 'limit')) all.push({ kind: 'limit', message: error.message });
  }
  const capture = builder.finish();
  decodeDraws(capture);
  return { capture, errors: all };
}

class CaptureBuilder {
  private readonly catalog = new Catalog();
  private readonly frames: CapturedFrame[] = [{ passes: [], copies: [] }];
  private readonly wanted: WantedAt = new Map();
  private readonly notes: Set<string>;
  private readonly store: BlobStore;
  private readonly memory: Memory;
  private readonly transfers: Transfers;
  private readonly draws: DrawResolver;
  private output: Capture['output'];
  private deep = false;

  constructor(
    private readonly trace: Trace,
    limit: number,
  ) {
    this.notes = new Set(trace.notes);
    this.store = new BlobStore(limit);
    this.memory = new Memory(this.store, this.catalog);
    this.transfers = new Transfers(this.memory, this.catalog);
    this.draws = new DrawResolver(this.memory, this.catalog, this.store);
  }

  follow({ modules, steps, output }: Timeline): void {
    for (const module of modules) this.catalog.shaders.row(module);
    for (const step of steps) this.attempt(() => this.step(step));
    if (output) this.attempt(() => this.describeOutput(output));
    if (this.memory.metAdopted) this.notes.add('Resources that are older than the recording have unknown contents.');
  }

  async readBack({ steps }: Timeline): Promise<void> {
    if (this.memory.metAdopted) return;
    const { readBackWanted } = await import('../read-back/run-again.ts');
    const obstacle = await readBackWanted(steps, this.wanted, this.store, this.trace.features);
    if (obstacle) this.notes.add(`What the GPU wrote could not be read back: ${obstacle}`);
    this.deep = obstacle === undefined;
  }

  finish(): Capture {
    const { shaders, pipelines, bindGroups, buffers, textures, samplers } = this.catalog;
    return {
      formatVersion: CAPTURE_FORMAT_VERSION,
      deep: this.deep,
      shaders: shaders.rows,
      pipelines: pipelines.rows,
      bindGroups: bindGroups.rows,
      buffers: buffers.rows,
      textures: textures.rows,
      samplers: samplers.rows,
      frames: withoutEmptyTail(this.frames),
      ...(this.output && { output: this.output }),
      notes: [...this.notes],
      blobs: this.store.blobs,
    };
  }

  private describeOutput(texture: TracedObject): void {
    const contents = this.memory.levels(texture, 0)[0].snapshot();
    this.output = { texture: this.catalog.textures.row(texture).id, contents, ...this.trace.canvas };
  }

  private step(step: Step): void {
    const frame = this.frames[this.frames.length - 1];
    if (step.kind === 'end-frame') return void this.frames.push({ passes: [], copies: [] });
    if (step.kind === 'pass') return this.pass(step, frame);
    const copy = this.transfers.apply(step);
    if (copy) frame.copies.push({ kind: step.method, afterPasses: frame.passes.length, ...copy });
  }

  private pass(step: PassStep, frame: CapturedFrame): void {
    const isRender = step.pass.method === 'beginRenderPass';
    const attachments = isRender
      ? this.wanting(step, (wanted) => resolveAttachments(step.pass, this.memory, wanted))
      : { colorAttachments: [] };
    const label = step.pass.label || (step.debugGroup ?? '');
    const pass: CapturedPass = { label, kind: isRender ? 'render' : 'compute', ...attachments, draws: [] };
    frame.passes.push(pass);
    const state = isRender ? initialState(step.pass) : undefined;
    for (const draw of step.draws) {
      this.attempt(() => pass.draws.push(this.wanting(draw, (wanted) => this.draws.resolve(draw, state, wanted))));
    }
  }

  private wanting<T>(step: PassStep | DrawStep, resolve: (wanted: Wanted[]) => T): T {
    const wanted: Wanted[] = [];
    const result = resolve(wanted);
    if (wanted.length > 0) this.wanted.set(step, wanted);
    return result;
  }

  /** A trace holds invalid calls too. WebGPU has reported each, and here it costs that call alone. */
  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
      this.notes.add(`A call was left out: ${messageOf(error)}.`);
    }
  }
}

/** What follows the last frame without a pass of its own, such as a read-back, belongs to that frame. */
function withoutEmptyTail(frames: CapturedFrame[]): CapturedFrame[] {
  const [last, tail] = [frames.at(-2), frames[frames.length - 1]];
  if (tail.passes.length > 0 || (!last && tail.copies.length > 0)) return frames;
  last?.copies.push(...tail.copies.map((copy) => ({ ...copy, afterPasses: last.passes.length })));
  return frames.slice(0, -1);
}
