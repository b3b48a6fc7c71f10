/** Replays the draws of one render pass for one pixel. */
import { shortestFloat } from '../analyzer/capture/decode-block.ts';
import type { CapturedDraw, CapturedPass } from '../analyzer/capture/format.ts';
import { type FollowedPrimitive, followPrimitive } from './follow-primitive.ts';
import type { FragmentHistory, Note, Point, TargetHistory } from './history.ts';
import { NotCovered } from './not-covered.ts';
import type { PreparedDraw } from './prepared-draw.ts';
import { describeEquation } from './stages/blending.ts';
import type { StoredSample } from './stages/output-merger.ts';
import { resolve } from './stages/resolve.ts';
import { toColor } from './textures/texel-formats.ts';
import type { PassEvent } from './timeline.ts';

export interface PassJob {
  event: PassEvent;
  pixel: Point;
  /** Of the colour attachment that leads to the picture. */
  location?: number;
  prepare(draw: CapturedDraw, number: number): PreparedDraw;
  note(note: Note): void;
}

export interface ReplayedPass {
  fragments: Omit<FragmentHistory, 'pass'>[];
  samples: StoredSample[];
}

export function replayPass(job: PassJob, start: StoredSample[]): ReplayedPass {
  const replayed: ReplayedPass = { fragments: [], samples: start };
  job.event.pass.draws.forEach((draw, at) => {
    const number = job.event.firstDraw + at;
    try {
      replayDraw(job, draw, number, replayed);
    } catch (error) {
      job.note({ kind: 'gap', draw: number, ...describeFailure(error) });
    }
  });
  return replayed;
}

/** A fault of the replay itself costs one draw too, like anything else that it cannot follow. */
export function describeFailure(error: unknown): Pick<Note, 'message' | 'line'> {
  if (error instanceof NotCovered) return { message: error.message, line: error.line || undefined };
  return { message: `The replay failed: ${error instanceof Error ? error.message : String(error)}` };
}

function replayDraw(
  { event: { pass }, pixel, location, prepare }: PassJob,
  draw: CapturedDraw,
  number: number,
  replayed: ReplayedPass,
): void {
  const prepared = prepare(draw, number);
  for (const primitive of prepared.near(pixel)) {
    const followed = followPrimitive(prepared, primitive, pixel, replayed.samples);
    if (!followed) continue;
    replayed.fragments.push({
      draw: number,
      label: draw.label,
      pipeline: draw.pipeline,
      ...followed.history,
      targets: targetHistories(pass, prepared, followed, replayed.samples),
      before: attachmentColor(pass, location, replayed.samples),
      after: attachmentColor(pass, location, followed.after),
    });
    replayed.samples = followed.after;
  }
}

/** As it would look if it were resolved now. */
export function attachmentColor(
  pass: CapturedPass,
  location: number | undefined,
  samples: StoredSample[],
): number[] | undefined {
  const format = location === undefined ? undefined : pass.colorAttachments[location]?.view.format;
  if (location === undefined || !format) return undefined;
  return toColor(
    format,
    resolve(
      format,
      samples.map(({ colors }) => colors[location] ?? []),
    ),
  );
}

function targetHistories(
  pass: CapturedPass,
  { state }: PreparedDraw,
  { shaded, after }: FollowedPrimitive,
  before: StoredSample[],
): TargetHistory[] {
  return (state.fragment?.targets ?? []).flatMap((target, location) => {
    const [attachment, source] = [pass.colorAttachments[location], shaded?.colors[location]];
    if (!target || !attachment || !source || shaded?.discarded) return [];
    const { blend, format, writeMask } = target;
    return {
      location,
      texture: attachment.view.texture,
      format,
      source: source.map((value) => (format.endsWith('int') ? value : shortestFloat(value))),
      blend: blend && { color: describeEquation(blend.color), alpha: describeEquation(blend.alpha) },
      writeMask: [...'rgba'].filter((_, channel) => writeMask & (1 << channel)).join(''),
      before: attachmentColor(pass, location, before) ?? [],
      after: attachmentColor(pass, location, after) ?? [],
    };
  });
}
