/**
 * A capture: what a program asked of WebGPU, resolved so that each draw stands alone.
 *
 * An id is the object's label where it has one (`terrain`, then `terrain #2`), else its kind and a number (`buffer-3`).
 * Ids are unique within their table. Offsets and sizes are bytes, and WebGPU's defaults are filled in.
 */
export const CAPTURE_FORMAT_VERSION = 1;

/** The default of `limits.captureBytes`. */
export const DEFAULT_CAPTURE_BYTES = 2 ** 30;

/** The key of some bytes in `Capture.blobs`: the first 16 hex digits of their SHA-256. */
export type Hash = string;

export interface Capture {
  formatVersion: number;
  /** All that the GPU wrote and a draw then read was read back. Of what a dispatch read, only uniforms and arguments. */
  deep: boolean;
  /** Every shader module that was created, used or not. */
  shaders: CapturedShader[];
  pipelines: CapturedPipeline[];
  bindGroups: CapturedBindGroup[];
  buffers: CapturedBuffer[];
  textures: CapturedTexture[];
  samplers: CapturedSampler[];
  frames: CapturedFrame[];
  /** The texture that holds the picture, as it was left. A canvas also says how it is shown. */
  output?: { texture: string; contents: Contents } & CanvasSettings;
  /** What the program did that could not be followed. */
  notes: string[];
  blobs: Map<Hash, Uint8Array>;
}

/** What a canvas applies after drawing. */
export type CanvasSettings = Pick<GPUCanvasConfiguration, 'alphaMode' | 'colorSpace'>;

/** A capture, with the case id or file name that it came from. */
export interface NamedCapture {
  name: string;
  capture: Capture;
}

export interface Labelled {
  id: string;
  /** Empty where the program gave none. */
  label: string;
}

export interface CapturedShader extends Labelled {
  code: string;
}

export interface CapturedStage {
  /** An id in `shaders`. */
  shader: string;
  entryPoint: string;
  /** Values of `override` constants, by name or numeric id. */
  constants: Record<string, number>;
}

export interface VertexLayout {
  arrayStride: number;
  stepMode: GPUVertexStepMode;
  attributes: GPUVertexAttribute[];
}

export interface ColorTarget {
  format: GPUTextureFormat;
  blend?: { color: Required<GPUBlendComponent>; alpha: Required<GPUBlendComponent> };
  writeMask: number;
}

export interface DepthStencilState extends Required<Omit<GPUDepthStencilState, 'stencilFront' | 'stencilBack'>> {
  stencilFront: Required<GPUStencilFaceState>;
  stencilBack: Required<GPUStencilFaceState>;
}

/** A compute pipeline has `compute` alone. One that was made before the recording began has no stage at all. */
export interface CapturedPipeline extends Labelled {
  compute?: CapturedStage;
  vertex?: CapturedStage & { buffers: (VertexLayout | null)[] };
  fragment?: CapturedStage & { targets: (ColorTarget | null)[] };
  primitive?: Required<Omit<GPUPrimitiveState, 'stripIndexFormat'>> & { stripIndexFormat?: GPUIndexFormat };
  depthStencil?: DepthStencilState;
  multisample?: Required<GPUMultisampleState>;
}

export interface CapturedBindGroup extends Labelled {
  /** Each entry has the id of one resource, or none for an external texture. */
  entries: { binding: number; buffer?: string; texture?: string; sampler?: string }[];
}

export interface CapturedBuffer extends Labelled {
  size: number;
  usage: number;
}

export interface CapturedTexture extends Labelled {
  size: [width: number, height: number, depthOrArrayLayers: number];
  format: GPUTextureFormat;
  dimension: GPUTextureDimension;
  mipLevelCount: number;
  sampleCount: number;
  usage: number;
}

export interface CapturedSampler extends Labelled, Required<Omit<GPUSamplerDescriptor, 'label' | 'compare'>> {
  compare?: GPUCompareFunction;
}

/** Bytes as they stood at one moment. `draw-data.ts` reads them. */
export interface Contents {
  /** What the program uploaded, followed through copies. Absent where it uploaded nothing, which leaves zeros. */
  uploaded?: Hash;
  /** A pass or a query has written here since, so `uploaded` is not what was read. */
  gpuWritten?: true;
  /** In a deep capture, the true bytes where `gpuWritten` is set. */
  readBack?: Hash;
}

/** Up to this size a range gets a blob of its own. It is WebGPU's default limit for a uniform binding. */
export const OWN_BLOB_BYTES = 65536;

export interface BufferRange {
  buffer: string;
  /** With any dynamic offset added. */
  offset: number;
  size: number;
  /** `start` is the offset in the buffer at which the blob begins: large ranges share one blob of the whole buffer. */
  contents: Contents & { start: number };
}

export interface TextureView {
  texture: string;
  format: GPUTextureFormat;
  dimension: GPUTextureViewDimension;
  aspect: GPUTextureAspect;
  baseMipLevel: number;
  mipLevelCount: number;
  baseArrayLayer: number;
  arrayLayerCount: number;
  swizzle?: string;
  /**
   * One for each mip level of the view, each with every layer of the texture. For a format with depth and stencil
   * these are the view's aspect, or depth where it has both. Empty for an attachment that is cleared or resolved into.
   */
  levels: Contents[];
}

/** A shader variable, and what was bound to it. It has one of `buffer`, `view` and `sampler`, unless it is external. */
export interface DrawBinding {
  group: number;
  binding: number;
  /** The variable's name in the shader. */
  name: string;
  kind: 'uniform' | 'storage' | 'texture' | 'storage-texture' | 'sampler' | 'external-texture';
  /** The shader may write to it; and, for a storage texture, may not read it. */
  writable?: true;
  writeOnly?: true;
  buffer?: BufferRange;
  view?: TextureView;
  /** An id in `samplers`. */
  sampler?: string;
}

/** A number that JSON cannot hold is spelt out. */
export type StoredNumber = number | 'NaN' | 'Infinity' | '-Infinity';

/** A uniform buffer, decoded as it was when the draw ran. */
export interface DecodedBlock {
  /** The variable's name, and its type's. */
  name: string;
  type: string;
  /** By path below the variable (`density`, `lights[1].color`), or by its name if it is no struct. Matrices go by column. */
  values: Record<string, StoredNumber[]>;
  /** The block has more numbers than are decoded. */
  truncated?: true;
}

export type DrawCall =
  | { kind: 'draw'; vertexCount: number; instanceCount: number; firstVertex: number; firstInstance: number }
  | {
      kind: 'drawIndexed';
      indexCount: number;
      instanceCount: number;
      firstIndex: number;
      baseVertex: number;
      firstInstance: number;
    }
  | { kind: 'dispatch'; workgroups: [number, number, number] };

/** State that a render pass sets between draws. */
export interface DynamicState {
  viewport: [x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number];
  scissor: [x: number, y: number, width: number, height: number];
  blendConstant: [number, number, number, number];
  stencilReference: number;
}

/** A draw or a dispatch. Those of a render bundle appear each time it is executed. */
export interface CapturedDraw {
  /** Its innermost debug group, else its pipeline's label, else empty. */
  label: string;
  /** An id in `pipelines`, and that pipeline's ids in `shaders`. */
  pipeline: string;
  shaders: string[];
  kind: DrawCall['kind'];
  /** Absent where the GPU wrote the arguments of an indirect call and they were not read back. */
  call?: DrawCall;
  indirect?: BufferRange;
  /** The id of the render bundle that it came from. */
  bundle?: string;
  bindGroups: { group: number; bindGroup: string; dynamicOffsets: number[] }[];
  /** The variables that its entry points use. */
  bindings: DrawBinding[];
  uniforms: DecodedBlock[];
  /** By slot, for the slots that its pipeline reads. */
  vertexBuffers: (BufferRange | null)[];
  indexBuffer?: BufferRange & { format: GPUIndexFormat };
  /** The bytes given to `setImmediates`. */
  immediates?: Hash;
  /** Absent for a dispatch. */
  state?: DynamicState;
}

export interface ColorAttachment {
  /** Its contents are those at the start of the pass. */
  view: TextureView;
  depthSlice?: number;
  resolveTarget?: TextureView;
  loadOp: GPULoadOp;
  storeOp: GPUStoreOp;
  clearValue: [number, number, number, number];
}

/** One aspect of a depth-stencil attachment. A read-only one loads and stores. */
export interface AspectAttachment {
  /** Its contents are those at the start of the pass. */
  view: TextureView;
  loadOp: GPULoadOp;
  storeOp: GPUStoreOp;
  clearValue: number;
  readOnly: boolean;
}

export interface CapturedPass {
  label: string;
  kind: 'render' | 'compute';
  colorAttachments: (ColorAttachment | null)[];
  depth?: AspectAttachment;
  stencil?: AspectAttachment;
  draws: CapturedDraw[];
}

export interface CopyEnd {
  kind: 'buffer' | 'texture';
  id: string;
  /** In a buffer. */
  offset?: number;
  /** In a texture. */
  mipLevel?: number;
  origin?: [number, number, number];
}

export interface CapturedCopy {
  /** The encoder's method, such as `copyBufferToTexture`, `clearBuffer` or `resolveQuerySet`. */
  kind: string;
  /** How many of the frame's passes ran before it. */
  afterPasses: number;
  source?: CopyEnd;
  destination: CopyEnd;
  /** Bytes between buffers, else texels. */
  size: number | [number, number, number];
}

/** Passes and copies, in the order in which the queue ran them. Set-up work belongs to the first frame. */
export interface CapturedFrame {
  passes: CapturedPass[];
  copies: CapturedCopy[];
}
