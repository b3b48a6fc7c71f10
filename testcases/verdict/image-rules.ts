import type { Tolerance } from '../case.ts';
import type { ImageRules } from './compare-images.ts';

/** What could explain a difference between a picture and its baseline. */
export interface Circumstances {
  sameAdapter: boolean;
  /** The program gave WebGPU the same shaders, state and data as it did for the baseline. */
  sameCalls: boolean;
}

/** The defaults, which follow from what could explain a difference, under whatever the user has set. */
export function imageRules({ sameAdapter, sameCalls }: Circumstances, ...given: (Tolerance | undefined)[]): ImageRules {
  // With the adapter unchanged and the calls changed, even an edge that moves is the program's doing.
  const rules: ImageRules =
    sameAdapter && !sameCalls
      ? { channel: 2, pixels: 0, drift: 0.5, edges: 0 }
      : // A hard edge has two rows of edge pixels, of which coverage can flip one. A flat colour may round either way.
        { channel: 6, pixels: 0, drift: 1, edges: sameCalls ? 0.5 : 0.1 };
  for (const tolerance of given) {
    for (const key of ['channel', 'pixels', 'drift'] as const) rules[key] = tolerance?.[key] ?? rules[key];
  }
  return rules;
}
