/** A capture's passes and copies in one row, and the search for the last of them that wrote a pixel. */
import type { Capture, CapturedCopy, CapturedPass, TextureView } from '../analyzer/capture/format.ts';
import type { Point } from './history.ts';
import { contains } from './stages/viewport.ts';

export interface PassEvent {
  kind: 'pass';
  pass: CapturedPass;
  /** How many draws ran before it. */
  firstDraw: number;
}

export type GpuEvent = PassEvent | { kind: 'copy'; copy: CapturedCopy };

/** One pixel of one layer of one mip level. */
export interface Spot {
  texture: string;
  aspect: 'color' | 'depth' | 'stencil';
  mipLevel: number;
  layer: number;
  pixel: Point;
}

export type Writer =
  | { kind: 'pass'; at: number; event: PassEvent; location?: number; resolved: boolean; discarded: boolean }
  | { kind: 'copy'; at: number; source: Spot }
  /** A shader that stored to it, or a copy from a buffer. */
  | { kind: 'other' };

export function timelineOf({ frames }: Capture): GpuEvent[] {
  const events: GpuEvent[] = [];
  let draws = 0;
  for (const { passes, copies } of frames) {
    let copied = 0;
    for (let done = 0; done <= passes.length; done++) {
      while (copies[copied]?.afterPasses <= done) events.push({ kind: 'copy', copy: copies[copied++] });
      const pass = passes.at(done);
      if (pass) events.push({ kind: 'pass', pass, firstDraw: draws });
      if (pass?.kind === 'render') draws += pass.draws.length;
    }
  }
  return events;
}

export function spotOf(view: TextureView, aspect: Spot['aspect'], pixel: Point, depthSlice?: number): Spot {
  return {
    texture: view.texture,
    aspect,
    mipLevel: view.baseMipLevel,
    layer: depthSlice ?? view.baseArrayLayer,
    pixel,
  };
}

export function lastWriter(events: GpuEvent[], before: number, spot: Spot): Writer | undefined {
  for (let at = before - 1; at >= 0; at--) {
    const event = events[at];
    const writer = event.kind === 'copy' ? copyWriter(event.copy, at, spot) : passWriter(event, at, spot);
    if (writer) return writer;
  }
  return undefined;
}

function passWriter(event: PassEvent, at: number, spot: Spot): Writer | undefined {
  const { pass } = event;
  const isSpot = (view?: TextureView, depthSlice?: number): boolean =>
    view?.texture === spot.texture &&
    view.baseMipLevel === spot.mipLevel &&
    (depthSlice ?? view.baseArrayLayer) === spot.layer;
  if (spot.aspect !== 'color') {
    const attachment = pass[spot.aspect];
    if (!attachment || attachment.readOnly || !isSpot(attachment.view)) return undefined;
    return { kind: 'pass', at, event, resolved: false, discarded: attachment.storeOp === 'discard' };
  }
  for (const [location, attachment] of pass.colorAttachments.entries()) {
    const resolved = isSpot(attachment?.resolveTarget);
    if (resolved || isSpot(attachment?.view, attachment?.depthSlice))
      return { kind: 'pass', at, event, location, resolved, discarded: !resolved && attachment?.storeOp === 'discard' };
  }
  const isStoredTo = pass.draws.some(({ bindings }) =>
    bindings.some(
      ({ writable, view }) => writable && view?.texture === spot.texture && view.baseMipLevel === spot.mipLevel,
    ),
  );
  return isStoredTo ? { kind: 'other' } : undefined;
}

function copyWriter({ source, destination, size }: CapturedCopy, at: number, spot: Spot): Writer | undefined {
  if (destination.kind !== 'texture' || destination.id !== spot.texture || typeof size === 'number') return undefined;
  const [left, top, firstLayer] = destination.origin ?? [0, 0, 0];
  const layer = spot.layer - firstLayer;
  const isWithin = contains([left, top, size[0], size[1]], spot.pixel) && layer >= 0 && layer < size[2];
  if ((destination.mipLevel ?? 0) !== spot.mipLevel || !isWithin) return undefined;
  if (source?.kind !== 'texture') return { kind: 'other' };
  const [x, y, z] = source.origin ?? [0, 0, 0];
  const pixel: Point = [spot.pixel[0] - left + x, spot.pixel[1] - top + y];
  return {
    kind: 'copy',
    at,
    source: { ...spot, texture: source.id, mipLevel: source.mipLevel ?? 0, layer: layer + z, pixel },
  };
}
