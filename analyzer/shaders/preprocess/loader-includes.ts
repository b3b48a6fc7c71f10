/** Loaders that join shader files often spell the include in their own way. */

/** A WGSL file stays valid by naming what it needs in a comment. */
const IN_COMMENT = /^[ \t]*\/\/[ \t]*(?=#include[ \t]*"[^"\n]+"[ \t]*$)/gm;

/**
 * A line with a word for "include" and a file: `@include "a.glsl"`, `UseInclude(lib/a.glsl)`. Without quotes, the file
 * must have a shader's extension, or it could be a struct's member in a call.
 */
const OWN_WORD =
  /^[ \t]*[@$!%]?\w{0,40}include\w{0,40}(?=[ \t(])[ \t]*(?:\([ \t]*)?(?:["']([^"'\n]+\.\w+)["'][ \t);]*|([\w./\\-]+\.(?:(?:gl|hl|wg)sl\w?|fxh?))[ \t);]*)(?:\/\/.*)?$/gim;

/** The code with such lines as `#include`, each on its own line as before. */
export function withPlainIncludes(code: string, commentsCount: boolean): string {
  return (commentsCount ? code.replace(IN_COMMENT, '') : code).replace(
    OWN_WORD,
    (_, quoted?: string, bare?: string) => `#include "${quoted ?? bare}"`,
  );
}
