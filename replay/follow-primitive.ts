/** Follows one primitive through every stage, for one pixel. */
import { shortestFloat } from '../analyzer/capture/decode-block.ts';
import type { FragmentHistory, Outcome, Point, SampleHistory, VertexHistory } from './history.ts';
import { NotCovered } from './not-covered.ts';
import type { AssembledPrimitive, PreparedDraw } from './prepared-draw.ts';
import { isCulled } from './stages/culling.ts';
import { type FragmentSource, type ShadedFragment, shadeFragment, shadesEachSample } from './stages/fragment-stage.ts';
import { mergeSample, type StoredSample } from './stages/output-merger.ts';
import { ScreenPrimitive } from './stages/primitive-setup.ts';
import { samplePositions } from './stages/rasterisation.ts';
import type { ShadedVertex } from './stages/vertex-stage.ts';
import { contains, perspectiveDivide, toScreen } from './stages/viewport.ts';
import { Trace } from './wgsl/trace.ts';

export interface FollowedPrimitive {
  history: Omit<FragmentHistory, 'draw' | 'label' | 'pipeline' | 'pass' | 'targets' | 'before' | 'after'>;
  shaded?: ShadedFragment;
  after: StoredSample[];
}

/** Where a primitive's samples fare differently, its outcome is that of the one that got farthest. */
const FARTHEST_FIRST: Outcome[] = ['written', 'depth-failed', 'stencil-failed', 'discarded'];

const UNSHADED: ShadedFragment = { discarded: false, colors: [] };

/** Undefined if it does not lie over the pixel. */
export function followPrimitive(
  draw: PreparedDraw,
  assembled: AssembledPrimitive,
  pixel: Point,
  stored: StoredSample[],
): FollowedPrimitive | undefined {
  const { state, vertexStage } = draw;
  const vertices = assembled.vertices.map((vertex) => vertexStage.shade(vertex, assembled.instance));
  if (!vertices.every(({ clip }) => clip.every(Number.isFinite))) return undefined;
  const primitive = new ScreenPrimitive(vertices, state, state.dynamic.viewport);
  const positions = samplePositions(pixel, stored.length);
  const samples = positions.map((position): SampleHistory => ({ position, covered: primitive.covers(position) }));
  const isCovered = samples.some(({ covered }) => covered);
  if (!isCovered && !positions.some((position) => primitive.isClippedAt(position))) return undefined;

  noteFreedoms(draw);
  const dropped = isCovered ? droppedBeforeShading(draw, primitive, pixel) : 'clipped';
  const source = fragmentSource(draw, primitive, vertices, assembled.index);
  const { after, shaded, ...merged } = dropped
    ? { after: stored, samples, shaded: undefined }
    : shadeAndMerge(draw, source, pixel, samples, stored);
  const { linear, perspective } = primitive.weights(samplePositions(pixel, 1)[0]);
  const history = {
    topology: state.primitive.topology,
    instance: assembled.instance,
    primitive: assembled.index,
    outcome:
      dropped ?? FARTHEST_FIRST.find((each) => merged.samples.some(({ outcome }) => outcome === each)) ?? 'discarded',
    frontFacing: primitive.frontFacing,
    vertices: assembled.vertices.map((vertex) => traceVertex(draw, vertex, assembled.instance)),
    outline: primitive.outline,
    wasClipped: primitive.wasClipped,
    samples: merged.samples,
    barycentric: { linear, perspective },
    depthBias: primitive.bias || undefined,
    shading: shaded?.run,
    shadedPerSample: shaded && draw.fragmentStage && stored.length > 1 && shadesEachSample(draw.fragmentStage),
  };
  return { history, shaded, after };
}

function droppedBeforeShading({ state }: PreparedDraw, primitive: ScreenPrimitive, pixel: Point): Outcome | undefined {
  if (state.primitive.topology.startsWith('triangle') && isCulled(primitive.frontFacing, state.primitive.cullMode))
    return 'culled';
  return contains(state.dynamic.scissor, pixel) ? undefined : 'scissored';
}

function noteFreedoms({ state, context }: PreparedDraw): void {
  if (state.primitive.topology.startsWith('line'))
    context.caveat('Each GPU chooses which pixels a line covers. Here it is a rectangle, one pixel wide.');
  if (state.multisample.alphaToCoverageEnabled) context.caveat('Each GPU turns alpha into coverage in its own way.');
}

function fragmentSource(
  { state, vertexStage }: PreparedDraw,
  primitive: ScreenPrimitive,
  vertices: ShadedVertex[],
  primitiveIndex: number,
): FragmentSource {
  const varying = (location: number): (readonly number[])[] => {
    const port = vertexStage.program.entryPoint.outputs.findIndex((output) => output.location === location);
    if (port < 0) throw new NotCovered(`The vertex shader gives no @location(${location}).`);
    return vertices.map(({ outputs }) => outputs[port].data);
  };
  const { count, mask } = state.multisample;
  return { primitive, primitiveIndex, sampleCount: count, sampleMask: mask, varying };
}

function shadeAndMerge(
  { state, fragmentStage: program }: PreparedDraw,
  source: FragmentSource,
  pixel: Point,
  coverage: SampleHistory[],
  stored: StoredSample[],
): { samples: SampleHistory[]; after: StoredSample[]; shaded?: ShadedFragment } {
  const { primitive } = source;
  const after = [...stored];
  let first: ShadedFragment | undefined;
  const samples = coverage.map((sample, index) => {
    if (!sample.covered) return sample;
    const shaded = !program
      ? UNSHADED
      : first && !shadesEachSample(program)
        ? first
        : shadeFragment(program, source, pixel, index);
    first ??= shaded;
    const depth = shaded.depth === undefined ? primitive.depth(sample.position) : primitive.clampDepth(shaded.depth);
    const merged = mergeSample(state, { index, depth, frontFacing: primitive.frontFacing, shaded }, stored[index]);
    after[index] = merged.after;
    return { ...sample, ...merged.history };
  });
  return { samples, after, shaded: first };
}

function traceVertex({ vertexStage, state }: PreparedDraw, index: number, instance: number): VertexHistory {
  const trace = new Trace();
  const vertex = vertexStage.shade(index, instance, trace);
  const ndc = vertex.clip[3] > 0 ? perspectiveDivide(vertex.clip) : undefined;
  const clip = vertex.clip.map((value) => Number(shortestFloat(value)));
  return {
    index,
    clip,
    ndc,
    screen: ndc && toScreen(ndc, state.dynamic.viewport),
    ...vertexStage.program.describe(vertex, trace),
  };
}
