import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { shootEffects } from '../effects/test-support/shapes.ts';
import * as engine from '../index.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { computeNormals, computeTangents } from './surface-frames.ts';

const studio = useStudio();
const rounded = (values) => [...values].map((value) => Math.round(value * 1000) / 1000 + 0);
const SQUARE = 'v -1 -1 .5\nv 1 -1 .5\nv 1 1 .5\nv -1 1 .5\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n';

describe('normals and tangents', () => {
  it("points a cube's corner along its diagonal, however its faces are cut and however small it is", () => {
    const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0].map((value) => value * 1e-5);
    expect(rounded(computeNormals(positions, [0, 1, 4, 0, 4, 2, 0, 2, 3, 0, 3, 1]).slice(0, 3))).toEqual([
      0.577, 0.577, 0.577,
    ]);
  });

  it.each([
    ['upright', [0, 1, 1, 1, 0, 0], [1, 0, 0, 1]],
    ['mirrored', [1, 1, 0, 1, 1, 0], [-1, 0, 0, -1]],
    ['turned', [0, 0, 0, 1, 1, 0], [0, 1, 0, 1]],
    ['shrunk to a point', [0, 0, 0, 0, 0, 0], [1, 0, 0, 1]],
  ])('finds the tangent of a map that is %s', (_, uvs, tangent) => {
    expect(
      rounded(computeTangents([0, 0, 0, 2, 0, 0, 0, 3, 0], [0, 0, 1, 0, 0, 1, 0, 0, 1], uvs, [0, 1, 2]).slice(0, 4)),
    ).toEqual(tangent);
  });
});

describe('OBJ', () => {
  const draw = (mesh, make) => shootEffects(studio, [make(engine.meshGeometry(studio.device, mesh))]);

  it('draws a file with its image the right way up', async () => {
    const mesh = await engine.loadObj(`${tempProject({ 'a.obj': Buffer.from(`\ufeff${SQUARE}`, 'utf16le') })}/a.obj`);
    const image = studio.texture(4, 4, (x, y) => [x * 60, y * 60, 0]);
    expect(
      (await draw(mesh, (geometry) => new engine.TextureEffect(studio.context, geometry, { image }))).at(3, 1),
    ).toEqual([180, 60, 0, 255]);
  });

  it('lights a mesh through its normal map, by the computed tangents', async () => {
    // The map leans the normal 0.6 towards +u, so a light from +x meets it at a cosine of 0.6.
    const material = new engine.Material({ normalMap: studio.texture(1, 1, () => [204, 128, 230]) });
    const lights = new engine.Lights().set({ sun: { direction: [1, 0, 0.01], color: [1, 1, 1] } });
    const surface = new engine.PlanetSurface(studio.context, {
      label: 'mesh',
      geometry: engine.meshGeometry(studio.device, engine.parseObj(SQUARE)),
      material,
      lights,
    });
    await surface.ready();
    expectBytes((await studio.shoot([surface.update(new engine.Camera())])).at(1, 1), [0.608 * 255], 3);
  });

  it('keeps a concave face inside its outline, and keeps its winding', async () => {
    const points = 'v 1 0 0\nv 0 0 0\nv 0 1 0\nv -1 1 0\nv -1 -1 0\nv 1 -1 0\n';
    const flat = (geometry) => new engine.FlatEffect(studio.context, geometry);
    expect((await draw(engine.parseObj(`${points}f 1 2 3 4 5 6`), flat)).mask()).toEqual([
      '##..',
      '##..',
      '####',
      '####',
    ]);
    expect((await draw(engine.parseObj(`${points}f 6 5 4 3 2 1`), flat)).mask()).toEqual(Array(4).fill('....'));
  });

  it('reads comments, any line ending, continued lines, negative indices, normals and colours', () => {
    const mesh = engine.parseObj(
      '\ufeffv 0 0 0 1 0 0 # red\r\n  v 1 0 0 0 1 0\rv 0 1 0 0 0 1\nvn 0 1 0\nusemtl x\nf -3//1 \\\n -2//1\t-1//1',
    );
    expect(mesh).toEqual({
      indices: [0, 1, 2],
      positions: [0, 0, 0, 1, 0, 0, 0, 1, 0],
      normals: [0, 1, 0, 0, 1, 0, 0, 1, 0],
      colors: [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1],
    });
  });

  it('names the file and line of a fault', async () => {
    expect(() => engine.parseObj(`${SQUARE}f 1 2 9`, 'moon.obj')).toThrow(
      'moon.obj:10: "9" names v 9, and there are 4 so far',
    );
    expect(() => engine.parseObj('v 1,5 2 3', 'moon.obj')).toThrow('moon.obj:1');
    await expect(engine.loadObj('no-such.obj')).rejects.toThrow('no-such.obj cannot be read');
    expect(() =>
      engine.meshGeometry(studio.device, { positions: Array(9).fill(0), indices: [0, 1, 3] }, 'rock'),
    ).toThrow('"rock" has the index 3');
  });

  it('gives a sound mesh or a plain error for any cut or changed file', () => {
    fc.assert(
      fc.property(fc.nat(SQUARE.length), fc.nat(6), fc.stringMatching(/^[-/.\\ \n0-9vfe]{0,4}$/), (at, cut, put) => {
        try {
          engine
            .meshGeometry(studio.device, engine.parseObj(SQUARE.slice(0, at) + put + SQUARE.slice(at + cut)))
            .dispose();
        } catch (error) {
          expect(error.message).toMatch(/^OBJ/);
        }
      }),
      { seed: 3, numRuns: 300 },
    );
  });
});
