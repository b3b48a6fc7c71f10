import { expect, test } from 'vitest';
import { Replay } from '../../replay/replay.ts';
import { record } from '../../replay/test-support/record.ts';
import earthClouds from './earth-clouds.case.ts';
import earth from './earth.case.ts';
import mercury from './mercury.case.ts';
import moon from './moon.case.ts';
import saturn from './saturn.case.ts';
import sun from './sun.case.ts';

const GRID = [0.2, 0.35, 0.5, 0.65, 0.8];

test.each([sun, mercury, earth, earthClouds, moon, saturn])(
  'the CPU replays a grid of 25 pixels of $id',
  async ({ render, size }) => {
    const replay = new Replay(await record(render, size));
    const histories = GRID.flatMap((y) =>
      GRID.map((x) => replay.explain([Math.floor(x * size[0]), Math.floor(y * size[1])])),
    );
    expect(histories.flatMap(({ notes }) => notes.filter(({ kind }) => kind === 'gap'))).toEqual([]);
    expect(histories.filter(({ verdict }) => verdict === 'agree').length).toBeGreaterThanOrEqual(24);
    // A grid that met only the background would agree too.
    expect(
      histories.filter(({ fragments }) => fragments.some(({ outcome }) => outcome === 'written')).length,
    ).toBeGreaterThanOrEqual(10);
  },
);
