/** Fixed-function state by dotted name, for readers and for comparing. */
import { shortestFloat } from './decode-block.ts';
import type { CapturedPass, CapturedPipeline, DynamicState, TextureView, VertexLayout } from './format.ts';
import { stagesOf } from './shader-interface.ts';
import { hasDepth, hasStencil } from './texture-formats.ts';

export type FlatState = Record<string, string | number | boolean>;

type Entry = [string, FlatState[string]];

export function pipelineState(pipeline: CapturedPipeline): FlatState {
  const { vertex, fragment, primitive, depthStencil, multisample } = pipeline;
  return Object.fromEntries([
    ...stagesOf(pipeline).flatMap(([name, { entryPoint, constants }]) => flatten(name, { entryPoint, constants })),
    ...(vertex?.buffers ?? []).flatMap((layout, slot): Entry[] =>
      layout ? [[`vertex.buffers[${slot}]`, layoutText(layout)]] : [],
    ),
    ...flatten('primitive', primitive),
    ...flatten('depthStencil', depthStencil).filter(([name]) => !depthStencil || appliesTo(depthStencil.format, name)),
    ...flatten('multisample', multisample),
    ...(fragment?.targets ?? []).flatMap((target, at) => {
      if (!target) return [];
      const blend = { color: blendText(target.blend?.color), alpha: blendText(target.blend?.alpha) };
      return flatten(`fragment.targets[${at}]`, { ...target, blend });
    }),
  ]);
}

export function dynamicState(state: DynamicState | undefined): FlatState {
  return Object.fromEntries(Object.entries(state ?? {}).flatMap(([name, value]) => flatten(name, value)));
}

/** What a pass does to its attachments. A clear value is left out where nothing is cleared. */
export function passState({ colorAttachments, depth, stencil }: CapturedPass): FlatState {
  const named = [
    ...colorAttachments.map((color, at) => [`colorAttachments[${at}]`, color] as const),
    ['depth', depth] as const,
    ['stencil', stencil] as const,
  ];
  return Object.fromEntries(
    named.flatMap(([name, attachment]) => {
      if (!attachment) return [];
      const { view, loadOp, storeOp, clearValue } = attachment;
      return flatten(name, {
        view: viewText(view),
        loadOp,
        clearValue: loadOp === 'clear' ? clearValue : undefined,
        storeOp,
        ...('readOnly' in attachment
          ? { readOnly: attachment.readOnly || undefined }
          : {
              depthSlice: attachment.depthSlice,
              resolveTarget: attachment.resolveTarget && viewText(attachment.resolveTarget),
            }),
      });
    }),
  );
}

/** Its format, and what else sets it apart from a plain view of one 2D image. */
export function viewText(view: TextureView): string {
  const range = (name: string, first: number, count: number): string =>
    count > 1 ? `${name}s ${first} to ${first + count - 1}` : first > 0 ? `${name} ${first}` : '';
  return [
    view.format,
    view.dimension === '2d' ? '' : view.dimension,
    range('level', view.baseMipLevel, view.mipLevelCount),
    range('layer', view.baseArrayLayer, view.arrayLayerCount),
    view.swizzle,
  ]
    .filter(Boolean)
    .join(', ');
}

function flatten(name: string, value: unknown): Entry[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return [[name, `(${value.map(shortNumber).join(', ')})`]];
  if (typeof value === 'number' && !Number.isFinite(value)) return [[name, String(value)]];
  if (typeof value !== 'object') return [[name, value as FlatState[string]]];
  return Object.entries(value).flatMap(([member, inner]) => flatten(`${name}.${member}`, inner));
}

/** Colours and viewports are doubles in JavaScript, and a GPU keeps no more than a float's digits of them. */
function shortNumber(value: unknown): unknown {
  return typeof value === 'number' && !Number.isInteger(value) ? shortestFloat(Math.fround(value)) : value;
}

function appliesTo(format: GPUTextureFormat, name: string): boolean {
  if (name.startsWith('depthStencil.stencil')) return hasStencil(format);
  return !name.startsWith('depthStencil.depth') || hasDepth(format);
}

function blendText(blend: Required<GPUBlendComponent> | undefined): string {
  return blend ? `${blend.operation}(${blend.srcFactor}, ${blend.dstFactor})` : 'off';
}

function layoutText({ arrayStride, stepMode, attributes }: VertexLayout): string {
  const parts = attributes.map(
    ({ shaderLocation, format, offset }) => `@location(${shaderLocation}) ${format} at ${offset}`,
  );
  return `${arrayStride} bytes per ${stepMode}: ${parts.join(', ')}`;
}
