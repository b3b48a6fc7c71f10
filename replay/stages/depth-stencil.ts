/** The stencil test, then the depth test, and what each leaves behind, for one sample. */
import type { DepthStencilState } from '../../analyzer/capture/format.ts';
import { compare } from '../compare.ts';
import type { SampleHistory } from '../history.ts';
import { toStored } from '../textures/texel-formats.ts';

/** Each is absent where the pass has no such attachment. */
export interface DepthAndStencil {
  depth?: number;
  stencil?: number;
}

export interface TestResult extends Pick<SampleHistory, 'depth' | 'stencil'> {
  outcome: 'stencil-failed' | 'depth-failed' | 'written';
  after: DepthAndStencil;
}

const OPERATIONS: Record<GPUStencilOperation, (stored: number, reference: number) => number> = {
  keep: (stored) => stored,
  zero: () => 0,
  replace: (_, reference) => reference,
  invert: (stored) => ~stored,
  'increment-clamp': (stored) => Math.min(stored + 1, 255),
  'decrement-clamp': (stored) => Math.max(stored - 1, 0),
  'increment-wrap': (stored) => stored + 1,
  'decrement-wrap': (stored) => stored - 1,
};

export function testSample(
  state: DepthStencilState,
  fragment: { depth: number; frontFacing: boolean; stencilReference: number },
  stored: DepthAndStencil,
): TestResult {
  const face = fragment.frontFacing ? state.stencilFront : state.stencilBack;
  const reference = fragment.stencilReference & 0xff;
  const { stencilReadMask: readMask, stencilWriteMask: writeMask } = state;
  const stencilPassed =
    stored.stencil === undefined || compare(face.compare, reference & readMask, stored.stencil & readMask);
  const depth =
    stencilPassed && stored.depth !== undefined ? testDepth(state, fragment.depth, stored.depth) : undefined;
  const outcome = !stencilPassed ? 'stencil-failed' : depth?.passed === false ? 'depth-failed' : 'written';
  const after = { ...stored };
  if (depth?.passed && state.depthWriteEnabled) after.depth = depth.fragment;
  if (stored.stencil === undefined) return { outcome, after, depth };

  const operation = { 'stencil-failed': face.failOp, 'depth-failed': face.depthFailOp, written: face.passOp }[outcome];
  after.stencil =
    ((stored.stencil & ~writeMask) | (OPERATIONS[operation](stored.stencil, reference) & writeMask)) & 0xff;
  const stencil = {
    reference,
    stored: stored.stencil,
    compare: face.compare,
    passed: stencilPassed,
    after: after.stencil,
  };
  return { outcome, after, depth, stencil };
}

function testDepth({ format, depthCompare }: DepthStencilState, depth: number, stored: number): SampleHistory['depth'] {
  const [fragment] = toStored(format, [depth]);
  return { fragment, stored, compare: depthCompare, passed: compare(depthCompare, fragment, stored) };
}
