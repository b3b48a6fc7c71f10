export interface ReplayLimits {
  /** Loop iterations and function calls in one run of a shader. */
  steps: number;
  /** Vertices in one draw, over all its instances. */
  vertices: number;
}

export const DEFAULT_REPLAY_LIMITS: ReplayLimits = { steps: 1_000_000, vertices: 10_000_000 };
