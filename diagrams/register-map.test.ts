import { expect, it } from 'vitest';
import { registerMap } from './register-map.ts';
import { registerMapText } from './register-text.ts';

const numeric = (rows, columns = 1, vectorStride?) => ({ scalar: 'f32', rows, columns, vectorStride });
const field = (name, offset, size, more = {}) => ({ name, type: 't', offset, size, ...more });
const layout = (size, ...fields) => ({ name: 'L', rules: 'r', file: 'a', line: 1, size, fields });
const cells = ({ rows }) =>
  rows.map(
    ({ name, cells }) =>
      `${name} ${cells.map(({ label, byteSize, unknown }) => `${label || (unknown ? '?' : '-')}:${byteSize}`).join(' ')}`,
  );

it('shows the padding inside a 3×3 matrix and a std140 array', () => {
  const map = registerMap(
    layout(
      80,
      field('m', 0, 48, { numeric: numeric(3, 3, 16) }),
      field('a', 48, 32, { numeric: numeric(1), count: 2, stride: 16 }),
    ),
  );
  expect(cells(map)).toEqual(['c0 m:12 -:4', 'c1 m:12 -:4', 'c2 m:12 -:4', 'c3 a[0]:4 -:12', 'c4 a[1]:4 -:12']);
  expect(map.paddingBytes).toBe(80 - 9 * 4 - 2 * 4);
});

it('names registers as packoffset does, and shows an overlap', () => {
  const map = registerMap(layout(64, field('a', 0, 8), field('b', 4, 12), field('c', 16, 16), field('d', 32, 32)));
  expect(map.entries.map(({ registers }) => registers)).toEqual(['c0.xy', 'c0.yzw', 'c1', 'c2–c3']);
  expect(cells(map)[0]).toBe('c0 a:4 a / b:4 b:8');
});

it('folds the middle of a huge array', () => {
  const { rows } = registerMap(layout(16e6, field('a', 0, 16e6, { count: 1e6, stride: 16 })));
  expect(rows.map(({ name }) => name)).toEqual(['c0', 'c1', 'c2', 'c3', 'c4–c999998', 'c999999']);
});

it('does not call unknown bytes padding', () => {
  const map = registerMap(layout(null, field('a', 0, 4), field('b', null, null)));
  expect(cells(map)).toEqual(['c0 a:4 ?:12']);
  expect(map.paddingBytes).toBeNull();
});

it('sets host fields beside their partners, and marks those that differ', () => {
  const shader = layout(48, field('l0', 0, 16), field('l1', 16, 16), field('k', 32, 4));
  const host = layout(48, field('L', 0, 32), field('pad', 32, 4), field('K', 36, 4));
  const pairing = {
    fields: [
      { shader: 'l0', host: 'L' },
      { shader: 'l1', host: 'L', shift: 16 },
      { shader: 'k', host: 'K' },
    ],
  };
  expect(
    registerMap(shader, host, pairing).entries.map((entry) => [entry.field?.name, entry.host.name, entry.agrees]),
  ).toEqual([
    ['l0', 'L', true],
    ['l1', 'L', true],
    ['k', 'K', false],
    [undefined, 'pad', undefined],
  ]);
  expect(registerMapText(shader, host, pairing)).toMatch(/c2\.x +32 +4 +k +t +K +36 +4 +<- offsets differ/);
});
