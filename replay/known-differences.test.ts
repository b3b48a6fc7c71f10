import { expect, test } from 'vitest';
import { findGpu } from '../platform/gpu.ts';
import type { PixelHistory, Point } from './history.ts';
import { Replay } from './replay.ts';
import { painted, type PaintedScene, sheet } from './test-support/painted.ts';
import { cleared, noise, record, submitPass } from './test-support/record.ts';

const [WHITE, BLACK] = [
  [1, 1, 1, 1],
  [0, 0, 0, 1],
];
const tilted = sheet(0, WHITE).map((vertex) => vertex.with(2, 0.5 + 0.1 * vertex[0]));
const receding = sheet(0.5, WHITE).map((vertex, at) =>
  at === 1 ? [...vertex.slice(0, 4).map((value) => 9 * value), 1, 1, 1, 1] : vertex,
);

// The CPU's red is worked out on paper. Each picture is one pixel, unless it says otherwise.
test.each<{ cause: string; red: number; scene: PaintedScene; size?: Point }>([
  // Half of white is 0.5 in linear light, which sRGB encodes as 188.
  {
    cause: 'sRGB view',
    red: 188,
    scene: { samples: 4, srgb: true, draws: [{ mask: 0b11, vertices: sheet(0.5, WHITE) }] },
  },
  // Samples 0 and 2 are left of the centre, where the tilted sheet is in front.
  {
    cause: 'mirrored x',
    red: 128,
    scene: { samples: 4, draws: [{ vertices: sheet(0.5, BLACK) }, { mask: 0b101, vertices: tilted }] },
  },
  // The bias is clamped to the viewport's nearest depth, 0.5, so the sheet at 0.4 is in front.
  {
    cause: 'depth bias',
    red: 255,
    scene: {
      draws: [
        { vertices: sheet(0.5, BLACK), viewport: [0, 0, 1, 1, 0.5, 1], depthStencil: { depthBias: -(2 ** 23) } },
        { vertices: sheet(0.4, WHITE) },
      ],
    },
  },
  {
    cause: 'behind the eye',
    red: 255,
    size: [9, 1],
    scene: {
      draws: [
        {
          primitive: { topology: 'line-list' },
          vertices: [
            [1, 0, 0.9, 1, ...WHITE],
            [-3, 0, -1, -0.5, ...WHITE],
          ],
        },
      ],
    },
  },
  // A constant stays constant under any weights, and one sample in four is written.
  {
    cause: 'each sample',
    red: 64,
    scene: { samples: 4, draws: [{ mask: 2, interpolation: 'perspective, sample', vertices: receding }] },
  },
])(
  'where SwiftShader departs from the specification, the CPU keeps to it and names the cause: $cause',
  async ({ cause, red, scene, size = [1, 1] as Point }) => {
    const { cpu, verdict, notes } = new Replay(await record(painted(scene), size)).explain([0, 0]);
    expect(cpu?.[0]).toBe(red);
    const { adapter } = await findGpu();
    const isNamed = verdict === 'disagree' && notes.some(({ message }) => message.includes(cause));
    expect(isNamed || (verdict === 'agree' && !/swiftshader/i.test(JSON.stringify(adapter)))).toBe(true);
  },
);

/** The history of the second pixel to be explained, which must not lose what the first was told. */
async function explainShader(body: string, vertexBody: string = ''): Promise<PixelHistory> {
  const code = `@fragment fn paint(@builtin(position) at: vec4f) -> @location(0) vec4f {
      _ = map; _ = smoothly; _ = notes; _ = shadow; _ = nearer;
      ${body}
    }
    @vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
      ${vertexBody}
      return vec4f(array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[index], 0, 1);
    }
    @group(0) @binding(0) var map: texture_2d<f32>;
    @group(0) @binding(1) var smoothly: sampler;
    @group(0) @binding(2) var notes: texture_storage_2d<r32float, read_write>;
    @group(0) @binding(3) var shadow: texture_depth_2d;
    @group(0) @binding(4) var nearer: sampler_comparison;`;
  const recording = await record(
    ({ device, target }) => {
      const module = device.createShaderModule({ code });
      const fragment = { module, targets: [{ format: target.format }] };
      const pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
      const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
      const map = device.createTexture({ size: [8, 8], format: 'rgba8unorm', mipLevelCount: 2, usage });
      for (const mipLevel of [0, 1])
        device.queue.writeTexture({ texture: map, mipLevel }, noise(256), { bytesPerRow: 32 }, [8 >> mipLevel, 4]);
      const shadow = device.createTexture({ size: [1, 1], format: 'depth16unorm', usage });
      device.queue.writeTexture({ texture: shadow }, new Uint16Array([0xffff]), {}, [1, 1]);
      const entries = [
        map.createView(),
        device.createSampler({ minFilter: 'linear', magFilter: 'linear', mipmapFilter: 'linear' }),
        device.createTexture({ size: [2, 1], format: 'r32float', usage: GPUTextureUsage.STORAGE_BINDING }).createView(),
        shadow.createView(),
        device.createSampler({ compare: 'less-equal' }),
      ].map((resource, binding) => ({ binding, resource }));
      submitPass(device, { colorAttachments: [cleared(target)] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
        pass.draw(3);
      });
    },
    [2, 1],
  );
  const replay = new Replay(recording);
  replay.explain([0, 0]);
  return replay.explain([1, 0]);
}

test.each([
  ['as in a hash', 'return fract(sin(at.x * vec4f(12.9898, 78.233, 37.719, 4.1414)) * 43758.5453);'],
  ['NaN or infinite', 'let nothing = at.z / at.z; return vec4f(f32(i32(nothing) < 0));'],
  [
    'no initializer',
    'var sum = 0.0; for (var i = 0.0; i < at.x; i += 1) {\nvar n: f32;\nn += 0.2; sum += n; } return vec4f(sum);',
  ],
  ['between two mip levels', 'return textureSampleLevel(map, smoothly, vec2f(0.3, 0.2), 0.4, vec2(1, 0));'],
])('a shader whose result is up to the GPU is given its cause: %s', async (cause, body) => {
  const { verdict, notes } = await explainShader(body);
  const { adapter } = await findGpu();
  const isNamed = verdict === 'disagree' && notes.some(({ message }) => message.includes(cause));
  expect(isNamed || (verdict === 'agree' && !/swiftshader/i.test(JSON.stringify(adapter)))).toBe(true);
});

test('every pixel gets the caveats of its draw, from both of its shaders', async () => {
  const { notes } = await explainShader('return textureLoad(notes, vec2(0));', '_ = pow(f32(index) - 1, 2);');
  expect(notes).toMatchObject([
    { kind: 'caveat', line: 6, message: expect.stringContaining('negative base') },
    { kind: 'caveat', message: expect.stringContaining('may write to "notes"') },
  ]);
});

test('a read of a texture that the shader has written is a gap', async () => {
  const body = 'textureStore(notes, vec2u(at.xy), vec4f(1)); return textureLoad(notes, vec2u(at.xy));';
  expect((await explainShader(body)).verdict).toBe('incomplete');
});

test('a reference past 1 is clamped for a normalised depth texture', async () => {
  const { cpu, gpu } = await explainShader('return vec4f(textureSampleCompareLevel(shadow, nearer, at.xy, 1.5));');
  expect([cpu?.[0], gpu[0]]).toEqual([255, 255]);
});
