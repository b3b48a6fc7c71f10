/** A request that the engine refuses, or input that it cannot read. The message says why, and is fit to show a user. */
export class EngineError extends Error {
  override name = 'EngineError';
}

/** The first line of whatever was thrown, which is where decoders and parsers put the cause. */
export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}
