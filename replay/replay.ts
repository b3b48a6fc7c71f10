/** Explains pixels of a capture's picture. The CPU's colour comes from the capture alone, which should be a deep one. */
import type { Capture, CapturedDraw, TextureView } from '../analyzer/capture/format.ts';
import { RenderscopeError } from '../platform/errors.ts';
import type { RgbaImage } from '../platform/image.ts';
import { asShown, differenceOf } from './canvas-alpha.ts';
import { inSrgb } from './canvas-gamut.ts';
import { type FragmentHistory, HISTORY_FORMAT_VERSION, type Note, type PixelHistory, type Point } from './history.ts';
import { likelyCauses } from './known-differences.ts';
import { DEFAULT_REPLAY_LIMITS, type ReplayLimits } from './limits.ts';
import { PixelTrail } from './pixel-trail.ts';
import { PreparedDraw } from './prepared-draw.ts';
import { describeFailure } from './replay-pass.ts';
import { findTexture } from './textures/bound-texture.ts';
import { toColor } from './textures/texel-formats.ts';
import { type GpuEvent, spotOf, timelineOf } from './timeline.ts';

/** Of 255, in any channel. GPUs round, filter and approximate functions a little differently. */
export const AGREEMENT = 3;

/** A capture, and the picture that the GPU drew, which serves only to be compared with. */
export interface Replayable {
  capture: Capture;
  image: RgbaImage;
}

interface Preparation {
  outcome: PreparedDraw | { error: unknown };
  /** Those of the vertex work, which concern every pixel. */
  caveats: Note[];
}

/** Keeps each draw's vertex work, so that further pixels cost little. */
export class Replay {
  readonly size: [width: number, height: number];
  private readonly capture: Capture;
  private readonly image: RgbaImage;
  private readonly picture: TextureView;
  private readonly events: GpuEvent[];
  private readonly limits: ReplayLimits;
  private readonly prepared = new Map<number, Preparation>();
  private notes = new Map<string, Note>();

  constructor(
    { capture, image }: Replayable,
    { steps = DEFAULT_REPLAY_LIMITS.steps, vertices = DEFAULT_REPLAY_LIMITS.vertices }: Partial<ReplayLimits> = {},
  ) {
    this.capture = capture;
    this.image = image;
    this.limits = { steps, vertices };
    this.picture = pictureView(capture);
    this.events = timelineOf(capture);
    this.size = [image.width, image.height];
  }

  /** @throws RenderscopeError for a pixel outside the picture. */
  explain(pixel: Point): PixelHistory {
    checkPixel(pixel, this.size);
    this.notes = new Map();
    const trail = new PixelTrail(this.capture, this.events, {
      prepare: (draw, number) => this.prepare(draw, number),
      note: (note) => this.note(note),
    });
    const offset = 4 * (pixel[1] * this.image.width + pixel[0]);
    const gpu = [...this.image.data.subarray(offset, offset + 4)];
    const cpu = this.cpuColor(trail, pixel);
    const difference = cpu && differenceOf(cpu, gpu, this.capture.output?.alphaMode);
    const isWhole = difference !== null && ![...this.notes.values()].some(({ kind }) => kind === 'gap');
    const verdict = !isWhole ? 'incomplete' : difference <= AGREEMENT ? 'agree' : 'disagree';
    const { passes, fragments } = trail.history();
    const shaders = shadersOf(this.capture, fragments);
    if (verdict === 'disagree') for (const note of likelyCauses({ passes, fragments, shaders })) this.note(note);
    const notes = [...this.notes.values()];
    return {
      formatVersion: HISTORY_FORMAT_VERSION,
      pixel,
      size: this.size,
      gpu,
      cpu,
      difference,
      verdict,
      notes,
      passes,
      fragments,
      shaders,
    };
  }

  private cpuColor(trail: PixelTrail, pixel: Point): number[] | null {
    for (const message of this.capture.notes) this.note({ kind: 'caveat', message });
    try {
      const [spot, end] = [spotOf(this.picture, 'color', pixel), this.events.length];
      const held = this.picture.levels[0].gpuWritten ? trail.replayed(spot, end) : trail.held(this.picture, spot, end);
      const { alphaMode, colorSpace } = this.capture.output ?? {};
      if (held && !held.borrowed)
        return inSrgb(asShown(toColor(this.picture.format, held.samples[0]), alphaMode), colorSpace);
      this.note({
        kind: 'gap',
        message:
          'No draw made this colour. It came from work that is not replayed, such as a compute shader or a copy from a buffer.',
      });
    } catch (error) {
      this.note({ kind: 'gap', ...describeFailure(error) });
    }
    return null;
  }

  private prepare(draw: CapturedDraw, number: number): PreparedDraw {
    const { outcome, caveats } = this.prepared.get(number) ?? this.prepareOnce(draw, number);
    for (const note of caveats) this.note(note);
    if ('error' in outcome) throw outcome.error;
    return outcome;
  }

  private prepareOnce(draw: CapturedDraw, number: number): Preparation {
    const caveats = new Map<string, Note>();
    const caveat = (message: string, line?: number): void => {
      const note: Note = { kind: 'caveat', draw: number, message, line };
      if (this.prepared.has(number)) this.note(note);
      else caveats.set(message, note);
    };
    let outcome: Preparation['outcome'];
    try {
      outcome = new PreparedDraw({ capture: this.capture, draw, limits: this.limits, caveat });
    } catch (error) {
      outcome = { error };
    }
    const preparation = { outcome, caveats: [...caveats.values()] };
    this.prepared.set(number, preparation);
    return preparation;
  }

  private note(note: Note): void {
    this.notes.set(`${note.draw} ${note.message}`, note);
  }
}

export function checkPixel([x, y]: Point, [width, height]: readonly number[]): void {
  if (Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < width && y < height) return;
  throw new RenderscopeError(
    `The pixel ${x},${y} is outside the picture of ${width}×${height}.`,
    `X runs from 0 to ${width - 1}, and Y from 0 to ${height - 1}.`,
  );
}

function pictureView(capture: Capture): TextureView {
  const { output } = capture;
  if (!output) throw new RenderscopeError('The capture holds no picture.', 'Record a program that draws one.');
  const { id: texture, format } = findTexture(capture, output.texture);
  return {
    texture,
    format,
    dimension: '2d',
    aspect: 'all',
    baseMipLevel: 0,
    mipLevelCount: 1,
    baseArrayLayer: 0,
    arrayLayerCount: 1,
    levels: [output.contents],
  };
}

function shadersOf({ shaders }: Capture, fragments: FragmentHistory[]): PixelHistory['shaders'] {
  const used = new Set(fragments.flatMap(({ vertices, shading }) => [vertices[0].shader, shading?.shader]));
  return shaders.filter(({ id }) => used.has(id)).map(({ id, code }) => ({ id, code }));
}
