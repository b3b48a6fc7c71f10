/** The shape of a stored capture. Fields that a later release adds are let through. */
import { z } from 'zod';

const count = z.number().int().nonnegative();
const numbers = (length: number): z.ZodType => z.array(z.number()).length(length);
const object = z.looseObject;
const labelled = { id: z.string(), label: z.string() };

const contents = {
  uploaded: z.string().optional(),
  gpuWritten: z.literal(true).optional(),
  readBack: z.string().optional(),
};
const range = object({
  buffer: z.string(),
  offset: count,
  size: count,
  contents: object({ ...contents, start: count }),
});
const view = object({
  texture: z.string(),
  format: z.string(),
  dimension: z.string(),
  aspect: z.string(),
  baseMipLevel: count,
  mipLevelCount: count,
  baseArrayLayer: count,
  arrayLayerCount: count,
  levels: z.array(object(contents)),
});
const attachment = object({ view, resolveTarget: view.optional(), loadOp: z.string(), storeOp: z.string() });

const stage = { shader: z.string(), entryPoint: z.string(), constants: object({}) };
const blend = object({ operation: z.string(), srcFactor: z.string(), dstFactor: z.string() });
const attribute = object({ shaderLocation: count, format: z.string(), offset: count });
const vertexLayout = object({ arrayStride: count, stepMode: z.string(), attributes: z.array(attribute) });
const target = object({
  format: z.string(),
  blend: object({ color: blend, alpha: blend }).optional(),
  writeMask: count,
});
const pipeline = object({
  ...labelled,
  compute: object(stage).optional(),
  vertex: object({ ...stage, buffers: z.array(vertexLayout.nullable()) }).optional(),
  fragment: object({ ...stage, targets: z.array(target.nullable()) }).optional(),
  primitive: object({ topology: z.string() }).optional(),
  depthStencil: object({ format: z.string() }).optional(),
  multisample: object({ count }).optional(),
});

const storedNumber = z.union([z.number(), z.enum(['NaN', 'Infinity', '-Infinity'])]);
const draw = object({
  label: z.string(),
  pipeline: z.string(),
  shaders: z.array(z.string()),
  kind: z.enum(['draw', 'drawIndexed', 'dispatch']),
  call: object({ kind: z.string() }).optional(),
  indirect: range.optional(),
  bindGroups: z.array(object({ group: count, bindGroup: z.string(), dynamicOffsets: z.array(count) })),
  bindings: z.array(
    object({
      group: count,
      binding: count,
      name: z.string(),
      kind: z.string(),
      buffer: range.optional(),
      view: view.optional(),
    }),
  ),
  uniforms: z.array(
    object({ name: z.string(), type: z.string(), values: z.record(z.string(), z.array(storedNumber)) }),
  ),
  vertexBuffers: z.array(range.nullable()),
  indexBuffer: range.optional(),
  state: object({}).optional(),
});
const pass = object({
  label: z.string(),
  kind: z.enum(['render', 'compute']),
  colorAttachments: z.array(attachment.nullable()),
  depth: attachment.optional(),
  stencil: attachment.optional(),
  draws: z.array(draw),
});
const copyEnd = object({ kind: z.enum(['buffer', 'texture']), id: z.string() });
const copy = object({ kind: z.string(), afterPasses: count, source: copyEnd.optional(), destination: copyEnd });

const texture = {
  size: numbers(3),
  format: z.string(),
  dimension: z.string(),
  mipLevelCount: count,
  sampleCount: count,
};

const schema = object({
  deep: z.boolean(),
  shaders: z.array(object({ ...labelled, code: z.string() })),
  pipelines: z.array(pipeline),
  bindGroups: z.array(object({ ...labelled, entries: z.array(object({ binding: count })) })),
  buffers: z.array(object({ ...labelled, size: count })),
  textures: z.array(object({ ...labelled, ...texture })),
  samplers: z.array(object(labelled)),
  frames: z.array(object({ passes: z.array(pass), copies: z.array(copy) })),
  output: object({ texture: z.string(), contents: object(contents) }).optional(),
  notes: z.array(z.string()),
  blobs: z.record(z.string(), object({ size: count, encoding: z.enum(['base64', 'deflate']), data: z.string() })),
});

/** The first thing that is wrong with a stored capture, if any. */
export function faultInCapture(stored: unknown): string | undefined {
  const issue = schema.safeParse(stored).error?.issues[0];
  return issue && `${z.core.toDotPath(issue.path)}: ${issue.message}`;
}
