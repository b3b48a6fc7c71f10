import { expect, test } from 'vitest';
import { band, flat } from '../test-support/flat-draws.ts';
import { useStudio } from '../test-support/studio.ts';
import { PassCommand } from './commands.ts';

const studio = useStudio();
const WHITE = [1, 1, 1, 1];

test('the nearest owned draw wins, whatever the order', async () => {
  const target = studio.context.offscreenTarget(4, 2);
  const commands = [
    new PassCommand(target),
    flat(studio, band(studio, -0.5, 0, 0.2), WHITE, { depthWrite: false }, { owner: 'near' }),
    flat(studio, band(studio, -1, 0.5, 0.6), WHITE, {}, { owner: 'far' }),
    flat(studio, band(studio, -1, 1, 0.1), WHITE),
    flat(studio, band(studio, -1, 1, 0.1), WHITE, { scissor: [2, 1, 1, 1] }, { owner: 'scissored' }),
  ];
  const row = (y: number) => Promise.all([0, 1, 2.9, 3, 4, -1].map((x) => studio.context.pick(commands, target, x, y)));
  expect(await row(0)).toEqual(['far', 'near', 'far', undefined, undefined, undefined]);
  expect((await row(1))[2]).toBe('scissored');
});

test('more draws than a stencil can count', async () => {
  const target = studio.context.offscreenTarget(600, 1);
  const draws = Array.from({ length: 600 }, (_, x) =>
    flat(studio, band(studio, x / 300 - 1, (x + 1) / 300 - 1), WHITE, {}, { owner: x }),
  );
  for (const x of [0, 255, 256, 599])
    expect(await studio.context.pick([new PassCommand(target), ...draws], target, x, 0)).toBe(x);
});
