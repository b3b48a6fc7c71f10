/** The replay cannot follow something. It costs the draw that met it, and the answer says so. */
export class NotCovered extends Error {
  /** The shader's line, where a shader was running. */
  line?: number;
}
