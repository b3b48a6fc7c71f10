/** Works back from a pixel of the picture through the passes and copies that made it, and replays those passes. */
import type { AspectAttachment, Capture, ColorAttachment, TextureView } from '../analyzer/capture/format.ts';
import { levelSize } from '../analyzer/capture/texture-formats.ts';
import { range } from './arithmetic.ts';
import type { FragmentHistory, PassHistory, Point } from './history.ts';
import { attachmentColor, type PassJob, type ReplayedPass, replayPass } from './replay-pass.ts';
import { resolve } from './stages/resolve.ts';
import { BoundTexture, findTexture } from './textures/bound-texture.ts';
import { toColor, toStored } from './textures/texel-formats.ts';
import { type GpuEvent, lastWriter, type PassEvent, type Spot, spotOf, type Writer } from './timeline.ts';

/** What a spot holds. */
export interface Held {
  /** Stored values. */
  samples: (readonly number[])[];
  origin: PassHistory['start'];
  /** The value is the GPU's, and no replayed fragment has written it since. */
  borrowed: boolean;
}

interface Visit extends ReplayedPass {
  at: number;
  history: PassHistory;
  /** By location. */
  borrowed: boolean[];
}

export class PixelTrail {
  private readonly visits = new Map<string, Visit>();

  constructor(
    private readonly capture: Capture,
    private readonly events: GpuEvent[],
    private readonly services: Pick<PassJob, 'prepare' | 'note'>,
  ) {}

  /** What a spot of `view` held before the event `before`. The view's own contents are those of that moment. */
  held(view: TextureView, spot: Spot, before: number): Held {
    const isGpuWritten = view.levels[0]?.gpuWritten === true;
    return (isGpuWritten ? this.replayed(spot, before) : undefined) ?? this.recorded(view, spot, isGpuWritten);
  }

  /** The passes that were replayed, in the order in which they ran. */
  history(): { passes: PassHistory[]; fragments: FragmentHistory[] } {
    const visits = [...this.visits.values()].sort((a, b) => a.at - b.at);
    return {
      passes: visits.map(({ history }) => history),
      fragments: visits.flatMap(({ fragments }, pass) => fragments.map((fragment) => ({ ...fragment, pass }))),
    };
  }

  private recorded(view: TextureView, { pixel: [x, y], layer }: Spot, isGpuWritten: boolean): Held {
    const texture = new BoundTexture(this.capture, view);
    const format = view.aspect === 'stencil-only' ? 'stencil8' : view.format;
    const samples = range(texture.samples).map((sample) =>
      toStored(format, texture.texel(0, x, y, layer - view.baseArrayLayer, sample).value),
    );
    return { samples, origin: isGpuWritten ? 'gpu' : 'uploaded', borrowed: isGpuWritten };
  }

  /** Undefined where the last thing that wrote the spot was no render pass, nor a copy of what one drew. */
  replayed(spot: Spot, before: number): Held | undefined {
    const writer = lastWriter(this.events, before, spot);
    if (writer?.kind === 'copy') return this.replayed(writer.source, writer.at);
    if (writer?.kind !== 'pass') return undefined;
    const { event, location, resolved, discarded } = writer;
    const { samples, borrowed } = this.visit(writer, spot);
    const attachment = location === undefined ? undefined : event.pass.colorAttachments[location];
    const values = samples.map(({ colors, depth = 0, stencil = 0 }) =>
      spot.aspect === 'color' ? (colors[location ?? 0] ?? []) : [spot.aspect === 'depth' ? depth : stencil],
    );
    return {
      samples:
        resolved && attachment
          ? [resolve(attachment.view.format, values)]
          : discarded
            ? values.map((value) => value.map(() => 0))
            : values,
      origin: 'replayed',
      borrowed: location !== undefined && borrowed[location],
    };
  }

  private visit({ at, event, location }: Extract<Writer, { kind: 'pass' }>, spot: Spot): Visit {
    const key = `${at} ${spot.pixel.join()}`;
    const visit = this.visits.get(key) ?? this.replay(event, at, spot, location);
    this.visits.set(key, visit);
    return visit;
  }

  private replay(event: PassEvent, at: number, spot: Spot, location?: number): Visit {
    const [{ pass }, { pixel }] = [event, spot];
    const colors = pass.colorAttachments.map((attachment) => attachment && this.loaded(attachment, 'color', pixel, at));
    const [depth, stencil] = (['depth', 'stencil'] as const).map(
      (aspect) => pass[aspect] && this.loaded(pass[aspect], aspect, pixel, at),
    );
    const attachment = location === undefined ? undefined : pass.colorAttachments[location];
    const view = (attachment ?? pass[spot.aspect === 'stencil' ? 'stencil' : 'depth'])?.view;
    const texture = findTexture(this.capture, view?.texture ?? spot.texture);
    const start = range(texture.sampleCount).map((sample) => ({
      colors: colors.map((held) => held?.samples[sample]),
      depth: depth?.samples[sample][0],
      stencil: stencil?.samples[sample][0],
    }));
    const { fragments, samples } = replayPass({ ...this.services, event, pixel, location }, start);
    const [width, height] = levelSize(texture, view?.baseMipLevel ?? 0);
    const history: PassHistory = {
      label: pass.label,
      pixel,
      size: [width, height],
      sampleCount: texture.sampleCount,
      texture: texture.id,
      format: view?.format ?? texture.format,
      start: (location === undefined ? (depth ?? stencil) : colors[location])?.origin ?? 'cleared',
      before: attachmentColor(pass, location, start),
      after: attachmentColor(pass, location, samples),
      resolved:
        attachment?.resolveTarget &&
        samples.map((sample) => toColor(attachment.view.format, sample.colors[location ?? 0] ?? [])),
      draws: pass.draws.length,
    };
    const isWritten = (target: number): boolean =>
      fragments.some(
        ({ outcome, targets }) =>
          outcome === 'written' && targets.some((each) => each.location === target && each.writeMask !== ''),
      );
    return {
      at,
      history,
      fragments,
      samples,
      borrowed: colors.map((held, target) => held?.borrowed === true && !isWritten(target)),
    };
  }

  private loaded(
    attachment: ColorAttachment | AspectAttachment,
    aspect: Spot['aspect'],
    pixel: Point,
    at: number,
  ): Held {
    const { view, loadOp, clearValue } = attachment;
    if (loadOp === 'load')
      return this.held(
        view,
        spotOf(view, aspect, pixel, 'depthSlice' in attachment ? attachment.depthSlice : undefined),
        at,
      );
    const value = aspect === 'stencil' ? [Number(clearValue) & 0xff] : toStored(view.format, [clearValue].flat());
    return {
      samples: range(findTexture(this.capture, view.texture).sampleCount).map(() => value),
      origin: 'cleared',
      borrowed: false,
    };
  }
}
