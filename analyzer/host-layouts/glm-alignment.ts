/** glm aligns its vectors as a shader does where a project asks for it. */
import type { Compiler } from './compilers.ts';
import type { Shape } from './shape.ts';

const GLM_TYPE = /^(?:[dfiub]|[iu]\d+)?(?:vec[234]|mat[234](?:x[234])?|quat)$/;
const SIMD_OPTIONS = ['INTRINSICS', 'SSE2', 'SSE3', 'SSSE3', 'SSE41', 'SSE42', 'AVX', 'AVX2', 'NEON'];

/** With GCC and Clang, the option has no effect unless SIMD is on as well. */
export function alignsGlm(isDefined: (macro: string) => boolean, compiler: Compiler): boolean {
  return (
    isDefined('GLM_FORCE_DEFAULT_ALIGNED_GENTYPES') &&
    (compiler === 'msvc' || SIMD_OPTIONS.some((option) => isDefined(`GLM_FORCE_${option}`)))
  );
}

/** Each vector aligns to its size, and one of three takes the room of four. Other types stay as they are. */
export function withGlmAlignment(name: string, shape: Shape): Shape {
  const { numeric, align: scalar } = shape;
  if (!GLM_TYPE.test(name) || !numeric || !scalar) return shape;
  const align = scalar * (numeric.rows === 3 ? 4 : numeric.rows);
  const strided = numeric.columns > 1 ? { ...numeric, vectorStride: align } : numeric;
  return { ...shape, size: align * numeric.columns, align, requiredAlign: align, numeric: strided };
}
