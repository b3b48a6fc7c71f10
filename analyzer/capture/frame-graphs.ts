/** A capture's frames as passes and the resources that flow between them. */
import type { FrameDraw, FrameGraph } from '../model/frame.ts';
import { dynamicState, type FlatState, pipelineState } from './flat-state.ts';
import type { Capture, CapturedCopy, CapturedDraw, CapturedFrame, CapturedPass, NamedCapture } from './format.ts';
import { levelLayout } from './texture-formats.ts';

type Resource = FrameGraph['resources'][number];
type GraphPass = Omit<FrameGraph['passes'][number], 'id'>;

/**
 * One graph for each frame that differs in shape from the next, so a steady loop gives one, with its last values.
 * `shaderId` turns a shader's id in the capture into its id in the Model.
 */
export function frameGraphs(
  { name, capture }: NamedCapture,
  shaderId: (id: string) => string | undefined = (id) => id,
): FrameGraph[] {
  const resources = new Map(resourcesOf(capture).map((resource) => [resource.id, resource]));
  const states = new Map(capture.pipelines.map((pipeline) => [pipeline.id, pipelineState(pipeline)]));
  const shapes = capture.frames.map(shapeOf);
  const kept = [...capture.frames.entries()].filter(([at]) => shapes.lastIndexOf(shapes[at]) === at);
  return kept.map(([at, frame]) => {
    const id = `frame:${name}:${at + 1}`;
    const describe = (draw: CapturedDraw): FrameDraw => frameDraw(draw, states.get(draw.pipeline), shaderId);
    const passes = inQueueOrder(frame, describe).map((pass, index) => ({ id: `${id}:${index + 1}`, ...pass }));
    const used = new Set(passes.flatMap(({ reads, writes }) => [...reads, ...writes]));
    return {
      id,
      name: kept.length > 1 ? `${name}, frame ${at + 1}` : name,
      resources: [...used].flatMap((resource) => resources.get(resource) ?? []),
      passes,
    };
  });
}

function shapeOf({ passes }: CapturedFrame): string {
  return JSON.stringify(
    passes.map(({ label, kind, draws }) => [label, kind, [...new Set(draws.map(({ pipeline }) => pipeline))]]),
  );
}

function inQueueOrder({ passes, copies }: CapturedFrame, describe: (draw: CapturedDraw) => FrameDraw): GraphPass[] {
  const placed = [
    ...copies.map((copy) => ({ place: copy.afterPasses, pass: copyPass(copy) })),
    ...passes.map((pass, at) => ({
      place: at + 0.5,
      pass: {
        label: pass.label || `${pass.kind} pass ${at + 1}`,
        kind: pass.kind,
        ...accesses(pass),
        draws: pass.draws.map(describe),
      },
    })),
  ];
  return placed.sort((a, b) => a.place - b.place).map(({ pass }) => pass);
}

function copyPass({ kind, source, destination }: CapturedCopy): GraphPass {
  const reads = source ? [`${source.kind}:${source.id}`] : [];
  return { label: kind, kind: 'copy', reads, writes: [`${destination.kind}:${destination.id}`], draws: [] };
}

function accesses({ colorAttachments, depth, stencil, draws }: CapturedPass): Pick<GraphPass, 'reads' | 'writes'> {
  const [reads, writes] = [new Set<string>(), new Set<string>()];
  for (const attachment of [...colorAttachments, depth, stencil]) {
    if (!attachment) continue;
    if (attachment.loadOp === 'load') reads.add(`texture:${attachment.view.texture}`);
    if (!('readOnly' in attachment && attachment.readOnly)) writes.add(`texture:${attachment.view.texture}`);
    if ('resolveTarget' in attachment && attachment.resolveTarget)
      writes.add(`texture:${attachment.resolveTarget.texture}`);
  }
  for (const { bindings, vertexBuffers, indexBuffer, indirect } of draws) {
    for (const range of [...vertexBuffers, indexBuffer, indirect]) if (range) reads.add(`buffer:${range.buffer}`);
    for (const { buffer, view, writable, writeOnly } of bindings) {
      const id = buffer ? `buffer:${buffer.buffer}` : view && `texture:${view.texture}`;
      if (id && writable) writes.add(id);
      if (id && !writeOnly) reads.add(id);
    }
  }
  return { reads: [...reads], writes: [...writes] };
}

function frameDraw(
  draw: CapturedDraw,
  state: FlatState | undefined,
  shaderId: (id: string) => string | undefined,
): FrameDraw {
  return {
    label: draw.label || draw.pipeline,
    pipeline: draw.pipeline,
    shaders: [...new Set(draw.shaders.flatMap((id) => shaderId(id) ?? []))],
    state: { ...state, ...dynamicState(draw.state) },
    uniforms: draw.uniforms.map(({ name, type, values }) => ({
      block: /^[\p{ID_Continue}]+$/u.test(type) && !Object.hasOwn(values, name) ? type : name,
      values: Object.fromEntries(Object.entries(values).map(([path, numbers]) => [path, numbers.map(Number)])),
    })),
  };
}

function resourcesOf({ buffers, textures }: Capture): Resource[] {
  return [
    ...buffers.map(({ id, size }): Resource => ({
      id: `buffer:${id}`,
      label: id,
      kind: 'buffer',
      detail: `${size} bytes`,
      bytes: size,
    })),
    ...textures.map((texture): Resource => {
      const { id, size, format, mipLevelCount, sampleCount } = texture;
      const detail = [
        `${(size[2] > 1 ? size : size.slice(0, 2)).join('×')} ${format}`,
        ...(mipLevelCount > 1 ? [`${mipLevelCount} levels`] : []),
        ...(sampleCount > 1 ? [`${sampleCount} samples`] : []),
      ].join(', ');
      let bytes = 0;
      // No texture has more levels than its size has bits.
      for (let level = 0; level < Math.min(mipLevelCount, 32); level++) {
        bytes += levelLayout({ ...texture, sampleCount: 1 }, level).bytes * sampleCount;
      }
      return { id: `texture:${id}`, label: id, kind: 'texture', detail, bytes };
    }),
  ];
}
