import { describe, expect, test } from 'vitest';
import { EngineError } from '../engine-error.ts';
import { reflectShader } from '../shaders/reflect.ts';
import { useStudio } from '../test-support/studio.ts';
import { planetKey } from './key-rules.ts';
import { describeKey, KEY_OPTIONS, PLANET_KEY_AXES, type PlanetKey } from './planet-key.ts';
import { planetShaderSource } from './planet-source.ts';

const studio = useStudio();

type Choice = Partial<PlanetKey>;

const CHOICES: Choice[] = KEY_OPTIONS.flatMap((option) =>
  PLANET_KEY_AXES[option].map((value) => ({ [option]: value })),
);

function possible(choice: Choice): boolean {
  try {
    return Boolean(planetKey(choice));
  } catch (error) {
    if (error instanceof EngineError) return false;
    throw error;
  }
}

/** The choice, with whatever else it takes to make it possible; undefined if nothing does. */
function completed(choice: Choice): Choice | undefined {
  const supports = PLANET_KEY_AXES.style.flatMap((style) => [{ style }, { style, diffuseMap: true }]);
  return supports.map((support) => ({ ...support, ...choice })).find(possible);
}

function agree(a: Choice, b: Choice): boolean {
  return (Object.keys(b) as (keyof PlanetKey)[]).every((option) => (a[option] ?? b[option]) === b[option]);
}

/** Few keys that between them hold every pair. Each pair joins the first key that can take it. */
function coverPairs(pairs: Choice[]): Choice[] {
  const keys: Choice[] = [];
  // A style may set an option aside, and the pair would then be there in name only.
  const keeps = (choice: Choice): boolean => {
    const whole = completed(choice);
    return whole !== undefined && agree(planetKey(whole), choice);
  };
  for (const pair of pairs) {
    if (keys.some((key) => agree(key, pair) && Object.keys(pair).every((option) => option in key))) continue;
    const host = keys.find((key) => agree(key, pair) && keeps({ ...key, ...pair }));
    if (host) Object.assign(host, pair);
    else if (keeps(pair)) keys.push({ ...pair });
  }
  return keys.map((key) => completed(key)!);
}

test('Dawn accepts a set of keys that covers every possible pair of options', async () => {
  const pairs = CHOICES.flatMap((a, i) => CHOICES.slice(0, i).map((b) => ({ ...a, ...b }))).filter(
    (pair) => Object.keys(pair).length === 2,
  );
  const wanted = pairs.flatMap((pair) => {
    const whole = completed(pair);
    // As the key will really have them, once the style has had its say.
    return whole
      ? [Object.fromEntries(Object.keys(pair).map((option) => [option, planetKey(whole)[option as keyof PlanetKey]]))]
      : [];
  });
  const keys = coverPairs(wanted).map((key) => planetKey(key));
  expect(wanted.length).toBeGreaterThan(1500);
  expect(wanted.filter((pair) => !keys.some((key) => agree(key, pair)))).toEqual([]);

  for (const key of keys) studio.context.shaders.get({ id: describeKey(key), generate: () => planetShaderSource(key) });
  expect(await studio.context.shaders.errors()).toEqual([]);
  expect(new Set(keys.map((key) => planetShaderSource(key))).size).toBe(new Set(keys.map(describeKey)).size);
});

test.each<[Choice, RegExp]>([
  [{ style: 'emissive', eclipseShadows: 1 }, /eclipseShadows.*emissive surface is not lit/],
  [{ lights: 0, atmosphere: true }, /atmosphere.*there are no lights/],
  [{ style: 'sky', lights: 0 }, /there are no lights/],
  [{ specularMap: true }, /specularMap.*no highlight/],
  [{ style: 'sky', normalMap: true }, /sky has no surface/],
  [{ style: 'rings', clouds: true }, /flat sheet/],
  [{ alphaTexture: true }, /diffuse map, and there is none/],
  [{ stereo: true, instanced: true }, /two eyes/],
  [{ lights: 5 }, /lights is one of 0, 1, 2, 3, 4, not 5/],
  [{ overlays: 1.5 }, /overlays is one of/],
  [{ style: 'glossy' } as unknown as Choice, /style is one of .*not glossy/],
  [{ constructor: 1 } as unknown as Choice, /no option "constructor"/],
])('%j is refused with its reason', (choice, reason) => {
  expect(() => planetShaderSource(choice)).toThrow(reason);
});

test('the plainest key gives nothing but the constants and the two entry points', () => {
  const source = planetShaderSource({ style: 'emissive' }).replace(/struct PlanetConstants \{[^}]*\}/, '');
  expect(source.match(/\b(fn|const|var<uniform>) \w+/g)).toEqual([
    'var<uniform> planet',
    'fn vertexMain',
    'fn fragmentMain',
  ]);
});

describe('the constants', () => {
  const REGISTERS = {
    worldViewProjection: 0,
    worldView: 4,
    opacity: 8,
    sunDirection: 9,
    cameraPosition: 10,
    rayleighCoefficients: 11,
    atmosphereHeight: 12,
    zeroRadius: 13,
    inverseScaleHeight: 14,
    center: 15,
    eclipseShadows: 16,
    overlayMatrices: 32,
    lightDirections: 48,
    lightColors: 52,
    ambientColor: 56,
    diffuseColor: 57,
    hemisphereColor: 58,
    hemisphereUp: 59,
    specularColor: 60,
    specularPower: 61,
    overlayColors: 62,
  };
  const layout = () => reflectShader(planetShaderSource(), 'planet').bindings[0].constants!;

  test('sit in their registers, as the host sees them', () => {
    expect(Object.fromEntries([...layout().fields].map(([name, { byteOffset }]) => [name, byteOffset / 16]))).toEqual(
      REGISTERS,
    );
    expect(layout().byteSize).toBe(66 * 16);
  });

  test('and as the GPU does', async () => {
    const { device } = studio;
    // Each float of the buffer holds its own register number, and the shader copies out the first float of each field.
    const firstFloats = [...layout().fields].map(
      ([name, { count, byteSize }]) =>
        `planet.${name}${'[0]'.repeat(Number(count > 1) + Number(byteSize > 4) + Number(byteSize > 16))}`,
    );
    const code = `${planetShaderSource()}
      @group(0) @binding(1) var<storage, read_write> found: array<f32, ${firstFloats.length}>;
      @compute @workgroup_size(1) fn probe() { found = array(${firstFloats.join(', ')}); }`;
    const { UNIFORM, COPY_DST, COPY_SRC, STORAGE, MAP_READ } = GPUBufferUsage;
    const input = device.createBuffer({ size: 1056, usage: UNIFORM | COPY_DST });
    const [output, staging] = [STORAGE | COPY_SRC, COPY_DST | MAP_READ].map((usage) =>
      device.createBuffer({ size: firstFloats.length * 4, usage }),
    );
    device.queue.writeBuffer(
      input,
      0,
      Float32Array.from({ length: 264 }, (_, i) => i / 4),
    );
    const pipeline = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = [input, output].map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(1);
    pass.end();
    encoder.copyBufferToBuffer(output, 0, staging, 0, output.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    expect([...new Float32Array(staging.getMappedRange())]).toEqual(Object.values(REGISTERS));
  });
});
