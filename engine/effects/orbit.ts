/** The two-body problem: an ellipse with the central body at one focus. */
import { mat4d } from 'wgpu-matrix';
import { EngineError } from '../engine-error.ts';
import { RADIANS_PER_DEGREE } from '../view/vectors.ts';

/** Classical elements. The reference plane is model space's z = 0, and angles are degrees from +x. Each defaults to 0. */
export interface Orbit {
  /** a: half the ellipse's length, in model units. */
  readonly semiMajorAxis: number;
  /** e: 0 for a circle, and below 1. */
  readonly eccentricity?: number;
  /** I: the tilt of the orbit's plane. */
  readonly inclination?: number;
  /** Ω: the longitude at which the body rises through the reference plane. */
  readonly ascendingNode?: number;
  /** ω: from there on to the closest approach. */
  readonly argumentOfPeriapsis?: number;
  /** M at time 0. It grows evenly with time, from 0 at the closest approach. */
  readonly meanAnomaly?: number;
  /** The time for one turn, in any unit. Default 1. */
  readonly period?: number;
}

/** The elements in the form that a shader wants, with the three angles already turned into two vectors. */
export interface OrbitFrame {
  majorAxis: number[];
  minorAxis: number[];
  eccentricity: number;
  /** The mean anomaly at time 0 and its rate, in turns. */
  phase: [start: number, rate: number];
}

export function orbitFrame(orbit: Orbit): OrbitFrame {
  const {
    semiMajorAxis,
    eccentricity = 0,
    inclination = 0,
    ascendingNode = 0,
    argumentOfPeriapsis = 0,
    meanAnomaly = 0,
    period = 1,
  } = orbit;
  if (!(semiMajorAxis > 0 && period > 0 && eccentricity >= 0 && eccentricity < 1)) {
    throw new EngineError(
      `An orbit needs a positive semiMajorAxis and period, and an eccentricity from 0 to below 1. These are ${semiMajorAxis}, ${period} and ${eccentricity}.`,
    );
  }
  // Rz(Ω) Rx(I) Rz(ω) takes the orbit's own plane to model space. Its first two columns are the ellipse's axes.
  const rotation = mat4d.rotationZ(ascendingNode * RADIANS_PER_DEGREE);
  mat4d.rotateX(rotation, inclination * RADIANS_PER_DEGREE, rotation);
  mat4d.rotateZ(rotation, argumentOfPeriapsis * RADIANS_PER_DEGREE, rotation);
  const axis = (column: number, length: number): number[] =>
    [0, 1, 2].map((row) => rotation[column * 4 + row] * length);
  return {
    majorAxis: axis(0, semiMajorAxis),
    minorAxis: axis(1, semiMajorAxis * Math.sqrt(1 - eccentricity ** 2)),
    eccentricity,
    phase: [meanAnomaly / 360, 1 / period],
  };
}

/** Solves Kepler's equation, M = E − e sin E, for E in radians. `kepler-sprites.wgsl` explains the method. */
export function eccentricAnomaly({ eccentricity, phase: [start, rate] }: OrbitFrame, time: number): number {
  const turns = start + rate * time;
  const mean = (turns - Math.round(turns)) * 2 * Math.PI;
  let anomaly = mean + 0.85 * eccentricity * Math.sign(mean);
  for (let step = 0; step < 20; step++)
    anomaly -= (anomaly - eccentricity * Math.sin(anomaly) - mean) / (1 - eccentricity * Math.cos(anomaly));
  return anomaly;
}
