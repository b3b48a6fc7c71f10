/**
 * A stage of a planet shader while it is being put together. The formulas live in `.wgsl` modules; all that is written
 * here is the short list of calls that joins them. A line and the module that it needs are added in one step, so a
 * shader can hold neither without the other.
 */
export class ShaderDraft {
  /** Paths from the engine's folder. Repeats are harmless, as the composer includes each once. */
  readonly modules: string[] = [];
  /** Module-scope lines that no file can hold, because their number depends on the key. */
  readonly declarations: string[] = [];
  readonly statements: string[] = [];

  /** `module` is a file in `planet/wgsl`, without its extension. */
  use(module: string, ...statements: string[]): void {
    this.modules.push(`planet/wgsl/${module}.wgsl`);
    this.add(...statements);
  }

  /** As `use`, for a file in `shaders/wgsl`. */
  useShared(module: string, ...statements: string[]): void {
    this.modules.push(`shaders/wgsl/${module}.wgsl`);
    this.add(...statements);
  }

  add(...statements: string[]): void {
    this.statements.push(...statements);
  }
}

/** `head { … }`, indented. */
export function block(head: string, lines: readonly string[]): string {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');
}
