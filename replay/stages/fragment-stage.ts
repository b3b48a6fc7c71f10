/** The fragment stage: interpolated values in; colours, and perhaps a depth and a sample mask, out. */
import { mean } from '../arithmetic.ts';
import type { Point, ShaderRun } from '../history.ts';
import { NotCovered } from '../not-covered.ts';
import type { Program } from '../program.ts';
import { padded } from '../textures/channels.ts';
import type { Port, ShaderResult } from '../wgsl/entry-point.ts';
import { type Derivatives, runQuad } from '../wgsl/quad.ts';
import { Trace } from '../wgsl/trace.ts';
import { interpolate } from './interpolation.ts';
import type { ScreenPrimitive } from './primitive-setup.ts';
import { samplePositions } from './rasterisation.ts';

export interface FragmentSource {
  primitive: ScreenPrimitive;
  primitiveIndex: number;
  sampleCount: number;
  /** The pipeline's. */
  sampleMask: number;
  /** A `@location` of each vertex. */
  varying(location: number): (readonly number[])[];
}

export interface ShadedFragment {
  discarded: boolean;
  /** By location. */
  colors: (number[] | undefined)[];
  /** For dual-source blending. */
  secondColor?: number[];
  depth?: number;
  sampleMask?: number;
  run?: ShaderRun;
}

/** Otherwise the shader runs once for the pixel, and its samples share the result. */
export function shadesEachSample({ entryPoint }: Program): boolean {
  return entryPoint.inputs.some(({ builtin, sampling }) => builtin === 'sample_index' || sampling === 'sample');
}

export function shadeFragment(program: Program, source: FragmentSource, [x, y]: Point, sample: number): ShadedFragment {
  const ownSample = shadesEachSample(program) ? sample : undefined;
  const own = (x & 1) + 2 * (y & 1);
  const shadeLane = (lane: number, derivatives: Derivatives): { result: ShaderResult; trace?: Trace } => {
    const pixel: Point = [(x & ~1) + (lane & 1), (y & ~1) + (lane >> 1)];
    const trace = lane === own ? new Trace() : undefined;
    return { trace, result: program.run((port) => input(port, source, pixel, ownSample), { derivatives, trace }) };
  };
  const { result, trace = new Trace() } = runQuad(own, shadeLane, () =>
    program.caveat('A derivative is taken where neighbouring pixels went another way, so its value is undefined.'),
  );
  const shaded: ShadedFragment = { discarded: result.discarded, colors: [], run: program.describe(result, trace) };
  result.outputs.forEach(({ data }, at) => {
    const { builtin, location, blendSource } = program.entryPoint.outputs[at];
    if (builtin === 'frag_depth') shaded.depth = data[0];
    else if (builtin === 'sample_mask') shaded.sampleMask = data[0];
    else if (blendSource === 1) shaded.secondColor = padded(data);
    else if (location !== undefined) shaded.colors[location] = padded(data);
  });
  return shaded;
}

/** `sample` is given where the shader runs for each. Its position and its mask are then that sample's, as on Vulkan. */
function input(port: Port, source: FragmentSource, pixel: Point, sample: number | undefined): readonly number[] {
  const { primitive, sampleCount } = source;
  const [centre] = samplePositions(pixel, 1);
  const shaded = sample === undefined ? centre : samplePositions(pixel, sampleCount)[sample];
  if (port.location !== undefined) {
    const point = port.sampling === 'sample' ? shaded : port.sampling === 'centroid' ? centroid(source, pixel) : centre;
    return interpolate(source.varying(port.location), port.interpolation, primitive.weights(point));
  }
  switch (port.builtin) {
    case 'position':
      return [...shaded, primitive.biasedDepth(shaded), 1 / primitive.weights(shaded).w];
    case 'front_facing':
      return [Number(primitive.frontFacing)];
    case 'sample_index':
      return [sample ?? 0];
    case 'sample_mask':
      return [sample === undefined ? coverage(source, pixel) : 1 << sample];
    case 'primitive_index':
      return [source.primitiveIndex];
    default:
      throw new NotCovered(`The fragment input @builtin(${port.builtin}) is not covered.`);
  }
}

function coverage({ primitive, sampleCount, sampleMask }: FragmentSource, pixel: Point): number {
  const positions = samplePositions(pixel, sampleCount);
  return sampleMask & positions.reduce((mask, point, at) => mask | (Number(primitive.covers(point)) << at), 0);
}

/** Unlike the pixel's centre, the middle of the covered samples lies within the primitive. */
function centroid({ primitive, sampleCount }: FragmentSource, pixel: Point): Point {
  const covered = samplePositions(pixel, sampleCount).filter((point) => primitive.covers(point));
  return mean(covered.length > 0 ? covered : samplePositions(pixel, 1)) as Point;
}
