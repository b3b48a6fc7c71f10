import { describe, expect, test } from 'vitest';
import { WorldTransform } from '../view/world-transform.ts';
import { BODIES, type BodyName } from './bodies.ts';
import { eclipsesOn } from './eclipses.ts';
import { bodyPosition, bodyToWorld } from './ephemeris.ts';
import { illuminationOf } from './illumination.ts';
import { type Coordinates, coordinatesUnder, viewpointFrom, viewpointOver } from './viewpoint.ts';

/** The place on `body` that has `other` overhead. */
function beneath(other: BodyName, body: BodyName, iso: string): Coordinates {
  const date = new Date(iso);
  const transform = new WorldTransform().set(bodyToWorld(body, date, 'from-earth'));
  return coordinatesUnder(viewpointFrom(bodyPosition(other, date), transform));
}

describe('Earth', () => {
  test('has the Sun over the tropic at a solstice, and over the equator at an equinox', () => {
    expect(beneath('sun', 'earth', '2024-06-20T20:51Z').latitude).toBeCloseTo(23.44, 2);
    expect(beneath('sun', 'earth', '2024-03-20T03:06Z').latitude).toBeCloseTo(0, 2);
  });

  // The equation of time peaks at 16.4 minutes in early November, and the Sun moves a degree in four.
  test.each([1900, 2000, 2024, 2100])('has noon at Greenwich by the equation of time, in %i', (year) => {
    expect(beneath('sun', 'earth', `${year}-11-03T12:00Z`).longitude).toBeCloseTo(-4.1, 1);
  });
});

test('the Moon keeps one face to Earth, within its librations', () => {
  for (let day = 1; day <= 28; day += 3) {
    const { latitude, longitude } = beneath('earth', 'moon', `2024-02-${String(day).padStart(2, '0')}`);
    expect([Math.abs(latitude) < 7, Math.abs(longitude) < 8.2]).toEqual([true, true]);
  }
});

test.each<[BodyName, number]>([
  ['mars', 24.623],
  ['jupiter', 9.925],
  ['saturn', 10.656],
  ['uranus', -17.24],
])('%s turns once in %f hours', (body, hours) => {
  const turned =
    beneath('earth', body, '2024-01-01T00:00Z').longitude - beneath('earth', body, '2024-01-01T01:00Z').longitude;
  expect(((turned + 540) % 360) - 180).toBeCloseTo(360 / hours, 1);
});

test("Saturn's rings are open by 27° in October 2017, and edge-on in March 2025", () => {
  expect(beneath('earth', 'saturn', '2017-10-16').latitude).toBeCloseTo(27, 1);
  expect(Math.abs(beneath('earth', 'saturn', '2025-03-23T18:00Z').latitude)).toBeLessThan(0.05);
});

test('each planet lies between its least and greatest distance from the Sun', () => {
  const ranges = {
    mercury: [0.3, 0.47],
    venus: [0.71, 0.73],
    earth: [0.98, 1.02],
    mars: [1.38, 1.67],
    jupiter: [4.9, 5.5],
    saturn: [9, 10.1],
    uranus: [18.2, 20.1],
    neptune: [29.7, 30.4],
  };
  const date = new Date('1987-05-04');
  const sun = bodyPosition('sun', date);
  for (const [body, [least, greatest]] of Object.entries(ranges)) {
    const au = Math.hypot(...bodyPosition(body as BodyName, date).map((km, axis) => km - sun[axis])) / 149_597_871;
    expect([body, au > least && au < greatest]).toEqual([body, true]);
  }
});

test('a viewpoint over a place looks at the ellipsoid, along its normal', () => {
  // On WGS 84, latitude 45° is 4,517.591 km from the axis and 4,487.348 km from the equator's plane.
  const viewpoint = viewpointOver({ latitude: 45, longitude: 90 }, BODIES.earth.flattening, 3);
  expect(Array.from(viewpoint.target, (radii) => Math.round(radii * BODIES.earth.radius * 1000))).toEqual([
    0, 4_517_591, 4_487_348,
  ]);
  expect(coordinatesUnder(viewpoint).latitude).toBeCloseTo(45, 9);
});

test("2024's four eclipses are found, and no other day has one", () => {
  const days = { earth: new Set<string>(), moon: new Set<string>() };
  for (let time = Date.UTC(2024, 0); time < Date.UTC(2025, 0); time += 3 * 3_600_000) {
    const date = new Date(time);
    for (const body of ['earth', 'moon'] as const)
      if (eclipsesOn(body, date).length) days[body].add(date.toISOString().slice(5, 10));
  }
  expect([[...days.earth], [...days.moon]]).toEqual([
    ['04-08', '10-02'],
    ['03-25', '09-18'],
  ]);
});

test('earthshine is strong at new Moon, and gone at full Moon', () => {
  expect(illuminationOf('moon', new Date('2024-01-11T12:00Z'), 1).reflected?.color[2]).toBeCloseTo(0.025, 3);
  expect(illuminationOf('moon', new Date('2024-01-25T18:00Z'), 1).reflected).toBeUndefined();
});
