import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RenderContext } from '../context/render-context.ts';
import { cameraAt, onGlobe, SIDE, sunFrom, surface } from '../test-support/globe-shots.ts';
import { expectBytes, Studio, useStudio } from '../test-support/studio.ts';
import { Material, type MaterialOptions } from './material.ts';
import type { ProgramState } from './planet-program.ts';
import type { PlanetSurface } from './planet-surface.ts';

const studio = useStudio();
const camera = cameraAt();

/** The states that the next update passes through. */
function journey(subject: PlanetSurface): ProgramState[] {
  const visited = [subject.program.state];
  Object.defineProperty(subject.program, 'state', {
    configurable: true,
    get: () => visited.at(-1),
    set: (state) => visited.push(state),
  });
  subject.update(camera);
  return [...visited];
}

async function anotherRun(shaderFolder: string): Promise<Studio> {
  return Object.assign(new Studio(), { context: await RenderContext.create({ device: studio.device, shaderFolder }) });
}

describe('the life cycle', () => {
  test('generates a shader once, then finds it in memory, and in a later run on disk', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'planet-program-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [start, end] = [
      ['waiting-for-texture', 'reading-texture', 'creating-key'],
      ['reading-buffers', 'rendering'],
    ];
    const first = await anotherRun(folder);
    expect(journey(surface(first, {}))).toEqual([...start, 'generating-source', 'compiling', ...end]);
    expect(journey(surface(first, { diffuseColor: [1, 0, 0] }))).toEqual([...start, ...end]);
    expect(first.context.shaders.counts).toEqual({ memoryHits: 1, diskHits: 0, generated: 1, compiled: 1 });
    expect(journey(surface(await anotherRun(folder), {}))).toEqual([...start, 'precompiled', 'compiling', ...end]);
  });

  test('draws nothing while a map is loading', async () => {
    const subject = surface(studio, { diffuseMap: studio.context.textures.fromImagery('uranus.jpg') });
    expect([subject.update(camera), subject.program.state]).toEqual([undefined, 'waiting-for-texture']);
    await subject.ready();
    expect([subject.update(camera)?.shader.label, subject.program.state]).toEqual([
      'planet diffuse diffuseMap',
      'rendering',
    ]);
  });

  test('passes on the failure of a map', async () => {
    const subject = surface(studio, { diffuseMap: studio.context.textures.fromImagery('pluto.jpg') });
    await expect(subject.ready()).rejects.toThrow(/pluto\.jpg/);
    expect(() => subject.update(camera)).toThrow(/pluto\.jpg/);
  });

  test('goes back for a new key when a light is added, and only then', () => {
    const subject = surface(studio, {});
    subject.update(camera);
    subject.lights.set(sunFrom([0, 1, 0]));
    expect(journey(subject)).toEqual(['rendering']);
    subject.lights.set({ reflected: { direction: [1, 0, 0], color: [1, 1, 1] } });
    expect(journey(subject).slice(0, 2)).toEqual(['rendering', 'creating-key']);
    expect(subject.program.key.lights).toBe(2);
  });

  test('recovers once an impossible material is replaced', () => {
    const subject = surface(studio, { alphaTexture: true });
    expect(() => subject.update(camera)).toThrow(/alphaTexture/);
    subject.material = new Material();
    expect(subject.update(camera)).toBeDefined();
  });

  test('ends in disposed, which gives back the constants', () => {
    const before = studio.context.constants.count;
    const subject = surface(studio, {});
    subject.update(camera);
    subject.dispose();
    expect([subject.program.state, studio.context.constants.count]).toEqual(['disposed', before]);
    expect(() => subject.update(camera)).toThrow(/disposed of/);
  });
});

test("a material's maps choose the key", () => {
  const map = studio.texture(1, 1, () => 255);
  const shaderOf = (material: MaterialOptions) => surface(studio, material).update(camera)?.shader.label;
  expect(shaderOf({ diffuseMap: map, normalMap: map })).toBe('planet diffuse diffuseMap normalMap');
  expect(shaderOf({ specularMap: map })).toBe('planet specular specularMap');
  expect(shaderOf({ nightMap: map, specularMap: map })).toBe('planet diffuse-night specularMap');
  expect(shaderOf({ diffuseMap: map, specularMap: map, lighting: false })).toBe('planet emissive diffuseMap');
  expect(() => new Material({ style: 'rings' })).toThrow('This rings material needs ringRadii.');
});

describe('constants', () => {
  test('are uploaded only when, and as far as, they are dirty', () => {
    const subject = surface(studio, {});
    const view = cameraAt();
    const uploaded = (change: () => unknown): number => (
      change(),
      subject.update(view),
      studio.context.constants.flush()
    );
    uploaded(() => undefined);
    expect(uploaded(() => undefined)).toBe(0);
    expect(
      uploaded(() => [
        view.lookAt([10, 0, 0], [0, 0, 0], [0, 0, 1]),
        subject.lights.set(sunFrom([1, 0, 0])),
        subject.transform.place([0, 0, 0]),
      ]),
    ).toBe(0);
    // From c0 to the end of c10, and from c9 to the third float of c58.
    expect(uploaded(() => view.lookAt([0, 10, 0], [0, 0, 0], [0, 0, 1]))).toBe(11 * 16);
    expect(uploaded(() => subject.lights.set(sunFrom([0, 0, 1])))).toBe((58 - 9) * 16 + 12);
  });

  test('follow a body that moves, turns and grows, far from the origin', async () => {
    const far = 4.5e9;
    const subject = surface(studio, {}, { lights: sunFrom([0, 1, 0]) });
    const view = cameraAt().lookAt([far + 10, 0, 0], [far, 0, 0], [0, 0, 1]);
    subject.update(view);
    // Half size, a quarter turn about z, and 0.5 to the right. The light must still come from the right.
    subject.transform.set([0, 0.5, 0, 0, -0.5, 0, 0, 0, 0, 0, 0.5, 0, far, 0.5, 0, 1]);
    const picture = await studio.shoot([subject.update(view)], { size: [SIDE, SIDE] });
    expectBytes(
      [0.4, 0.8].map((right) => onGlobe(picture, right)[0]),
      [0, 153],
    );
  });
});
