/**
 * Remembers which object was last read, and at which version. A dirty flag on the object itself would not do: many
 * draws read one camera, and the first to clear the flag would hide the change from the rest.
 */
export class Revision {
  private source?: object;
  private version = -1;

  /** True if `source` is another object, or has changed, since the last call. */
  advanceTo(source: { readonly version: number }): boolean {
    if (source === this.source && source.version === this.version) return false;
    this.source = source;
    this.version = source.version;
    return true;
  }
}
