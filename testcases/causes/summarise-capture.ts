import { dynamicState, type FlatState, passState, pipelineState } from '../../analyzer/capture/flat-state.ts';
import type * as Format from '../../analyzer/capture/format.ts';
import { hashOf } from '../../analyzer/capture/hash.ts';
import { stagesOf } from '../../analyzer/capture/shader-interface.ts';
import { levelSize } from '../../analyzer/capture/texture-formats.ts';
import { withPlainBreaks } from '../shader-diff/line-breaks.ts';
import { type DescribedDraw, foldDraws } from './fold-draws.ts';
import { byId, InputTable } from './summarise-inputs.ts';
import {
  type CaptureSummary,
  type InputKind,
  SUMMARY_FORMAT_VERSION,
  type SummaryDraw,
  type SummaryPass,
} from './summary.ts';

/** The same for a deep capture as for a plain one. */
export function summariseCapture(capture: Format.Capture): CaptureSummary {
  const { listed, repeated } = choosePasses(capture.frames);
  const table = new InputTable(capture, true);
  const passes = summarisePasses(capture, listed, table);
  const used = new Set(listed.flatMap(({ draws }) => draws.map(({ pipeline }) => pipeline)));
  const outputHash = capture.output?.contents.uploaded;
  const { alphaMode, colorSpace = 'srgb' } = capture.output ?? {};
  return {
    formatVersion: SUMMARY_FORMAT_VERSION,
    frames: capture.frames.length,
    shaders: capture.shaders.map(({ id, label, code }) => ({ id, label, hash: shaderHash(code) })),
    pipelines: capture.pipelines
      .filter(({ id }) => used.has(id))
      .map((pipeline) => ({
        id: pipeline.id,
        shaders: Object.fromEntries(stagesOf(pipeline).map(([stage, { shader }]) => [stage, shader])),
        state: pipelineState(pipeline),
      })),
    passes,
    inputs: table.inputs,
    copies: (capture.frames.at(-1)?.copies ?? [])
      .filter(({ destination }) => destination.kind === 'texture')
      .map(copyText),
    ...(outputHash && { outputHash }),
    ...(alphaMode && { canvas: { alphaMode, colorSpace } }),
    ...(repeated.length > 0 && { earlier: digest(capture, repeated) }),
  };
}

export function shaderHash(code: string): Format.Hash {
  return hashOf(withPlainBreaks(code));
}

/** A pass is repeated if a later frame has one that draws into the same targets, or dispatches the same. */
function choosePasses(frames: Format.CapturedFrame[]): Record<'listed' | 'repeated', Format.CapturedPass[]> {
  const roleOf = (pass: Format.CapturedPass): string => {
    const targets = attachmentViews(pass).map(({ texture, baseMipLevel, baseArrayLayer }) => [
      texture,
      baseMipLevel,
      baseArrayLayer,
    ]);
    return JSON.stringify(pass.kind === 'render' ? targets : [...new Set(pass.draws.map(({ pipeline }) => pipeline))]);
  };
  const all = frames.flatMap(({ passes }, frame) => passes.map((pass) => ({ pass, frame, role: roleOf(pass) })));
  const lastFrames = new Map(all.map(({ role, frame }) => [role, frame]));
  const choose = (listed: boolean): Format.CapturedPass[] =>
    all.filter(({ role, frame }) => (lastFrames.get(role) === frame) === listed).map(({ pass }) => pass);
  return { listed: choose(true), repeated: choose(false) };
}

function summarisePasses(capture: Format.Capture, passes: Format.CapturedPass[], table: InputTable): SummaryPass[] {
  const [pipelines, textures] = [byId(capture.pipelines), byId(capture.textures)];
  return passes.map((pass, index) => {
    const [view] = attachmentViews(pass);
    const texture = view && textures.get(view.texture);
    const [width, height] = texture ? levelSize(texture, view.baseMipLevel) : [0, 0];
    const inputs = table.ofPass(pass);
    const described = pass.draws.map((draw): DescribedDraw => {
      const state = unusualState(draw.state, width, height);
      const { label, pipeline } = draw;
      return {
        label,
        pipeline,
        call: callText(draw),
        ...(state && { state }),
        inputs: table.ofDraw(draw, pipelines.get(pipeline)),
      };
    });
    const draws = foldDraws(described).map(({ inputs, ...draw }): SummaryDraw => ({
      ...draw,
      inputs: table.register(inputs),
    }));
    for (const resource of writtenBy(pass)) table.writers.set(resource, index);
    const state = { ...(texture && { size: `${width}×${height}` }), ...passState(pass) };
    return { label: pass.label, kind: pass.kind, state, ...(Object.keys(inputs).length > 0 && { inputs }), draws };
  });
}

function attachmentViews({ colorAttachments, depth, stencil }: Format.CapturedPass): Format.TextureView[] {
  const colors = colorAttachments.flatMap((color) => [color?.view, color?.resolveTarget]);
  return [...colors, depth?.view, stencil?.view].filter((view) => view !== undefined);
}

function writtenBy(pass: Format.CapturedPass): string[] {
  const bindings = pass.draws.flatMap((draw) => draw.bindings.filter(({ writable }) => writable));
  return [
    ...attachmentViews(pass).map(({ texture }) => `texture:${texture}`),
    ...bindings.map(({ buffer, view }) => (buffer ? `buffer:${buffer.buffer}` : `texture:${view?.texture}`)),
  ];
}

/** Defaults are left out, so that a target of another size is one difference and not one for each draw. */
function unusualState(state: Format.DynamicState | undefined, width: number, height: number): FlatState | undefined {
  const usual = dynamicState({
    viewport: [0, 0, width, height, 0, 1],
    scissor: [0, 0, width, height],
    blendConstant: [0, 0, 0, 0],
    stencilReference: 0,
  });
  const unusual = Object.entries(dynamicState(state)).filter(([name, value]) => usual[name] !== value);
  return unusual.length > 0 ? Object.fromEntries(unusual) : undefined;
}

function callText({ kind, call, indirect }: Format.CapturedDraw): string {
  if (!call || indirect?.contents.gpuWritten) return `${kind}(as the GPU decides)`;
  const { kind: _kind, ...args } = call;
  return `${kind}(${Object.values(args).flat().join(', ')})`;
}

function copyText({ kind, source, destination, size }: Format.CapturedCopy): string {
  const place = ({ origin, mipLevel }: Format.CopyEnd): string =>
    `(${origin?.join(', ')})${mipLevel ? ` of level ${mipLevel}` : ''}`;
  return `${kind} of ${[size].flat().join('×')}${source?.kind === 'texture' ? ` from ${place(source)}` : ''} to ${place(destination)}`;
}

function digest(capture: Format.Capture, repeated: Format.CapturedPass[]): CaptureSummary['earlier'] {
  const table = new InputTable(capture, false);
  const passes = summarisePasses(capture, repeated, table);
  const draws = passes.flatMap((pass) => pass.draws);
  const states = new Map(
    capture.pipelines.map((pipeline) => [pipeline.id, hashOf(JSON.stringify(pipelineState(pipeline)))]),
  );
  const inputs = byId(table.inputs);
  const read = draws.flatMap((draw) => Object.values(draw.inputs).flatMap((id) => inputs.get(id) ?? []));
  const ofKind = (wanted: InputKind): unknown =>
    read.filter(({ kind }) => kind === wanted).map(({ hash, state }) => [hash, state]);
  const hash = (value: unknown): Format.Hash => hashOf(JSON.stringify(value));
  return {
    draws: hash(passes.map((pass) => pass.draws.map(({ call, count }) => call + (count ?? '')))),
    state: hash([
      passes.map(({ state }) => state),
      draws.map((draw) => [states.get(draw.pipeline), draw.state]),
      ofKind('state'),
    ]),
    uniform: hash(ofKind('uniform')),
    geometry: hash(ofKind('geometry')),
    texture: hash(ofKind('texture')),
  };
}
