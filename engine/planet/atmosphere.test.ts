import { expect, test } from 'vitest';
import { cameraAt, onGlobe, shootGlobe, sunFrom } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { Camera } from '../view/camera.ts';
import { globeGeometry } from './globe-geometry.ts';
import type { Atmosphere } from './material.ts';

const studio = useStudio();
const SCALE_HEIGHT = 0.01;
/** Optical depth from the ground to the zenith, for red, green and blue. */
const DEPTHS = [0.02, 0.1, 0.4];
const TINT = [0.8, 1.3, 2];

const atmosphere: Atmosphere = {
  rayleighCoefficients: [DEPTHS[0] / SCALE_HEIGHT, DEPTHS[1] / SCALE_HEIGHT, DEPTHS[2] / SCALE_HEIGHT],
  scaleHeight: SCALE_HEIGHT,
  height: 6 * SCALE_HEIGHT,
};

const shell = () => globeGeometry(studio.device, { radius: 1.08, segments: 36 });

test('under a Sun at the zenith, a black ground shows the light that is scattered straight back', async () => {
  // The integral of exp(−2t) over optical depth t, times the phase function at 180°. Steep rays keep three tenths.
  const glow = DEPTHS.map((depth, i) => 0.375 * TINT[i] * 0.3 * ((1 - Math.exp(-2 * depth)) / 2));
  const picture = await shootGlobe(
    studio,
    { atmosphere, diffuseColor: [0, 0, 0] },
    { lights: sunFrom([1, 0, 0], [8, 8, 8]) },
  );
  expectBytes(
    onGlobe(picture, 0),
    glow.map((value) => 8 * 255 * value),
    4,
  );
});

test('the ground is dimmed by half the air on the way down, and by all of it on the way up', async () => {
  const [white, black] = await Promise.all(
    [0.8, 0].map((grey) => shootGlobe(studio, { atmosphere, diffuseColor: [grey, grey, grey] })),
  );
  const ground = onGlobe(white, 0).map((value, i) => value - onGlobe(black, 0)[i]);
  expectBytes(
    ground,
    DEPTHS.map((depth) => 204 * Math.exp(-1.5 * depth)),
    4,
  );
});

test('beyond the edge, air dims what lies behind by the depth along a tangent', async () => {
  // With the Sun dark, only extinction is left. A tangent ray at height h meets √(2πr / H) exp(−h / H) times the
  // zenith's air.
  const shot = {
    geometry: shell(),
    camera: cameraAt([10, 0, 0], 0.101).lookAt([10, 1.025, 0], [0, 1.025, 0], [0, 0, 1]),
    lights: sunFrom([1, 0, 0], [0, 0, 0]),
    pass: { color: [1, 1, 1, 1] },
  } as const;
  const row = (await shootGlobe(studio, { style: 'sky', atmosphere }, shot)).row(50);
  const airMass = Math.sqrt((2 * Math.PI * 1.025) / SCALE_HEIGHT) * Math.exp(-2.5);
  const through = DEPTHS.reduce((sum, depth) => sum + Math.exp(-depth * airMass), 0) / 3;
  expectBytes([row[50], row[90]], [255 * through, 255]);
});

test('the limb glows on the day side, and not on the night side', async () => {
  const shot = { geometry: shell(), camera: cameraAt([10, 0, 0], 2.525), lights: sunFrom([0, 1, 0]) };
  const picture = await shootGlobe(studio, { style: 'sky', atmosphere }, shot);
  // Side on, the phase function is 3/16. So high up, sunlight has lost next to nothing on its way in.
  const airMass = Math.sqrt((2 * Math.PI * 1.025) / SCALE_HEIGHT) * Math.exp(-2.5);
  expectBytes(
    picture.at(91, 50),
    DEPTHS.map((depth, i) => 255 * 0.1875 * TINT[i] * (1 - Math.exp(-depth * airMass))),
    2.5,
  );
  expect(picture.at(9, 50)).toEqual([0, 0, 0, 255]);
});

test('from within the air, only what is above the camera counts', async () => {
  const camera = new Camera().lookAt([1.01, 0, 0], [2, 0, 0], [0, 0, 1]).setPerspective(0.1, 1, 0.001, 1);
  const shot = {
    geometry: shell(),
    camera,
    lights: sunFrom([1, 0, 0], [0, 0, 0]),
    pass: { color: [1, 1, 1, 1] },
  } as const;
  const through = DEPTHS.reduce((sum, depth) => sum + Math.exp(-depth * (Math.exp(-1) - Math.exp(-6))), 0) / 3;
  expectBytes(onGlobe(await shootGlobe(studio, { style: 'sky', atmosphere }, shot), 0), [255 * through]);
});
