/** A small capture: a compute pass fills a buffer, and a render pass draws it into a canvas. */
import type { Capture, CapturedDraw, CapturedFrame, TextureView } from '../format.ts';
import { hashOf } from '../hash.ts';

export function sampleCapture(code: string = '@vertex fn main() {}', frames: number = 1): Capture {
  const bytes = Uint8Array.from({ length: 5000 }, (_, at) => at % 7);
  const range = { buffer: 'points', offset: 0, size: bytes.length, contents: { start: 0, uploaded: hashOf(bytes) } };
  const view: TextureView = {
    texture: 'canvas',
    format: 'rgba8unorm',
    dimension: '2d',
    aspect: 'all',
    baseMipLevel: 0,
    mipLevelCount: 1,
    baseArrayLayer: 0,
    arrayLayerCount: 1,
    levels: [],
  };
  const draw: CapturedDraw = {
    label: '',
    pipeline: 'dots',
    shaders: ['main'],
    kind: 'draw',
    bindGroups: [],
    bindings: [],
    uniforms: [],
    vertexBuffers: [],
  };
  const frame = (at: number): CapturedFrame => ({
    passes: [
      {
        label: 'move',
        kind: 'compute',
        colorAttachments: [],
        draws: [
          {
            ...draw,
            kind: 'dispatch',
            bindings: [{ group: 0, binding: 0, name: 'points', kind: 'storage', writable: true, buffer: range }],
          },
        ],
      },
      {
        label: '',
        kind: 'render',
        colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store', clearValue: [0, 0, 0, 1] }],
        draws: [
          { ...draw, vertexBuffers: [range], uniforms: [{ name: 'clock', type: 'Clock', values: { time: [at] } }] },
        ],
      },
    ],
    copies: [
      { kind: 'clearBuffer', afterPasses: 1, destination: { kind: 'buffer', id: 'points', offset: 0 }, size: 4 },
    ],
  });
  return {
    formatVersion: 1,
    deep: false,
    shaders: [{ id: 'main', label: 'main', code }],
    pipelines: [
      { id: 'dots', label: 'dots', vertex: { shader: 'main', entryPoint: 'main', constants: {}, buffers: [] } },
    ],
    bindGroups: [],
    buffers: [{ id: 'points', label: 'points', size: bytes.length, usage: 0 }],
    textures: [
      {
        id: 'canvas',
        label: '',
        size: [8, 4, 1],
        format: 'rgba8unorm',
        dimension: '2d',
        mipLevelCount: 2,
        sampleCount: 1,
        usage: 0,
      },
    ],
    samplers: [],
    frames: Array.from({ length: frames }, (_, at) => frame(at)),
    notes: [],
    blobs: new Map([bytes, Uint8Array.of(1, 2, 3)].map((blob) => [hashOf(blob), blob])),
  };
}
