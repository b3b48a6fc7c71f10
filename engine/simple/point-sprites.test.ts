import { expect, test } from 'vitest';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { Camera } from '../view/camera.ts';
import { PointSprites, type Sprite } from './point-sprites.ts';

const studio = useStudio();
const viewport = { width: 21, height: 21 };
const cameraFrom = (x: number, z: number): Camera =>
  new Camera().lookAt([x, 0, z], [x, 0, z - 1], [0, 1, 0]).setPerspective(Math.PI / 2, 1, 0.1, 100);

async function middleRow(sprites: Sprite[], camera: Camera): Promise<number[]> {
  return (
    await studio.shoot([new PointSprites(studio.context, sprites).update(camera, viewport)], { size: [21, 21] })
  ).row(10);
}

test.each([2, 50])('a sprite falls off as (1 − r²)², at the same size from a distance of %i', async (distance) => {
  const row = await middleRow([{ position: [0, 0, 0], color: [1, 0, 0], diameter: 8 }], cameraFrom(0, distance));
  expectBytes(
    row.slice(9, 16),
    [-1, 0, 1, 2, 3, 4, 4].map((pixels) => 255 * (1 - (pixels / 4) ** 2) ** 2),
  );
});

test('sprites add up', async () => {
  const sprite: Sprite = { position: [0, 0, 0], color: [0.2, 0, 0], diameter: 4 };
  expectBytes((await middleRow([sprite, sprite], cameraFrom(0, 2))).slice(10), [102]);
});

test('a star stays put as the camera moves, and is not cut by the far plane', async () => {
  const star: Sprite = { position: [10, 0, -21], atInfinity: true, color: [1, 0, 0], diameter: 3 };
  for (const camera of [cameraFrom(0, 0), cameraFrom(1e6, 5)])
    expect((await middleRow([star], camera)).indexOf(255)).toBe(15);
});

test('an unchanged frame uploads nothing', () => {
  const [sprites, camera] = [new PointSprites(studio.context, []), cameraFrom(0, 0)];
  const uploaded = (): number => (sprites.update(camera, viewport), studio.context.constants.flush());
  expect([uploaded() > 0, uploaded()]).toEqual([true, 0]);
});
