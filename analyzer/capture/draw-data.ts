/**
 * The bytes that a draw read, from a capture alone. Each function gives undefined for what the GPU wrote, unless the
 * capture is deep. The bytes are the capture's own: do not change them.
 */
import type { BufferRange, Capture, CapturedDraw, Contents, DrawBinding, TextureView } from './format.ts';
import { levelLayout, levelSize, storedFormat } from './texture-formats.ts';

export interface TextureLevel {
  width: number;
  height: number;
  /** Layers, or the depth of a 3D texture: all of the texture's, so add the view's `baseArrayLayer`. */
  layers: number;
  /** The samples of a texel lie side by side. */
  samples: number;
  /** How to read the bytes: the view's format, but see `storedFormat` for depth and multisampled textures. */
  format: GPUTextureFormat;
  /** Rows (of blocks, if compressed) have no padding. */
  bytesPerRow: number;
  rowsPerLayer: number;
  bytes: Uint8Array;
}

export function findBinding(draw: CapturedDraw, group: number, binding: number): DrawBinding | undefined {
  return draw.bindings.find((each) => each.group === group && each.binding === binding);
}

/** Of a binding's `buffer`, a vertex buffer, the index buffer or indirect arguments. */
export function rangeBytes(capture: Pick<Capture, 'blobs'>, range: BufferRange): Uint8Array | undefined {
  const start = range.offset - range.contents.start;
  return blobOf(capture, range.contents, start + range.size)?.subarray(start, start + range.size);
}

/** Of a binding's `view` or an attachment's. `level` counts from the view's base level. */
export function textureLevel(
  capture: Pick<Capture, 'blobs' | 'textures'>,
  view: TextureView,
  level: number = 0,
): TextureLevel | undefined {
  const texture = capture.textures.find(({ id }) => id === view.texture);
  const contents = view.levels.at(level);
  if (!texture || !contents) return undefined;
  const layout = levelLayout(texture, view.baseMipLevel + level, view.aspect);
  const bytes = blobOf(capture, contents, layout.bytes);
  if (!bytes) return undefined;
  const [width, height, layers] = levelSize(texture, view.baseMipLevel + level);
  const format = storedFormat({ ...texture, format: view.format }, view.aspect);
  const { bytesPerRow, rows: rowsPerLayer } = layout;
  return { width, height, layers, samples: texture.sampleCount, format, bytesPerRow, rowsPerLayer, bytes };
}

function blobOf({ blobs }: Pick<Capture, 'blobs'>, contents: Contents, length: number): Uint8Array | undefined {
  if (contents.gpuWritten) return contents.readBack === undefined ? undefined : blobs.get(contents.readBack);
  return contents.uploaded === undefined ? new Uint8Array(length) : blobs.get(contents.uploaded);
}
