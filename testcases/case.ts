/** The case format: plain objects that users write. */
import type { RgbaImage } from '../platform/image.ts';

/** How far a picture may stray from its baseline. */
export interface Tolerance {
  /** A pixel differs when a channel, alpha too, moves by more than this, of 255. */
  channel?: number;
  /** The share of pixels, from 0 to 1, that may differ. */
  pixels?: number;
  /** The mean shift, of 255, that any wide area may have. */
  drift?: number;
}

/** What a case's program did, as seen from outside. */
export interface Observation {
  image: RgbaImage;
  /** RGBA, 0 to 255, counted from the top left. */
  pixel(x: number, y: number): [number, number, number, number];
  /** Every shader that it gave to WebGPU. */
  shaders: { label: string; code: string }[];
}

/** A claim that must hold whatever the baseline says. It fails by throwing or by returning false. */
export interface Assertion {
  name: string;
  /** A returned string says what was measured, and goes on the sheet. */
  check(observed: Observation): boolean | string | void | Promise<boolean | string | void>;
}

interface CaseBase {
  id: string;
  size: readonly [width: number, height: number];
  /** The part of the program that is tested. */
  item?: string;
  title?: string;
  priority?: string | number;
  preconditions?: string | string[];
  input?: string | string[];
  steps?: string | string[];
  expected?: string | string[];
  tolerance?: Tolerance;
  assertions?: Assertion[];
  /** Accept a picture of one colour, which is otherwise taken for a failure to draw. */
  allowOneColor?: boolean;
  /** Accept validation errors that the program catches, as when it probes what the device can do. */
  allowCaughtErrors?: boolean;
  /** Milliseconds. */
  timeout?: number;
  /** True, or the reason. */
  skip?: boolean | string;
}

/** Runs in Node, and draws into `target`, an rgba8unorm texture of `size`. */
export interface RenderCase extends CaseBase {
  render(context: { device: GPUDevice; target: GPUTexture }): void | Promise<void>;
}

/** Runs an unmodified page in a browser, served from the config's folder. */
export interface PageCase extends CaseBase {
  page: string;
  frames?: number;
}

export type Case = RenderCase | PageCase;

/** Gives a case, or an array of them, its type. It changes nothing. */
export function defineCase<T extends Case | Case[]>(definition: T): T {
  return definition;
}
