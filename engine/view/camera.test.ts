import { expect, test } from 'vitest';
import { globeGeometry } from '../planet/globe-geometry.ts';
import { shootGlobe } from '../test-support/globe-shots.ts';
import { useStudio } from '../test-support/studio.ts';
import { Camera } from './camera.ts';

const studio = useStudio();
const from = (distance: number): Camera => new Camera().lookAt([distance, 0, 0], [0, 0, 0], [0, 0, 1]);

async function discWidth(camera: Camera): Promise<number> {
  const picture = await shootGlobe(
    studio,
    { lighting: false },
    { camera, size: [200, 100], geometry: globeGeometry(studio.device) },
  );
  return picture.mask()[50].replaceAll('.', '').length;
}

test('in perspective, a sphere spans the tangent of its angular radius', async () => {
  // From 5/3 radii the tangent is 3/4, and from √17 it is 1/4. A 90° view has 50 pixels to a tangent of 1.
  expect(await discWidth(from(5 / 3).setPerspective(Math.PI / 2, 2, 0.1, 10))).toBeCloseTo(75, -0.5);
  expect(await discWidth(from(Math.sqrt(17)).setPerspective(Math.PI / 2, 2, 0.1, 10))).toBeCloseTo(25, -0.5);
});

test('in an orthographic view, distance changes nothing until the far plane', async () => {
  const widths = [2, 8, 12].map((distance) => discWidth(from(distance).setOrthographic(4, 2, 0.1, 10)));
  expect(await Promise.all(widths)).toEqual([50, 50, 0]);
});

test('a camera with no orientation is refused', () => {
  expect(() => new Camera().lookAt([0, 0, 5], [0, 0, 0], [0, 0, 1])).toThrow(/no orientation/);
});
