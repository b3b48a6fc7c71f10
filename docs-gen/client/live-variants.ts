import type { VariantMatrix } from '../../analyzer/model/shader.ts';
import type { VariantGenerator } from '../../analyzer/options.ts';
import { addVariants } from '../site/variant-lines.ts';
import { loadData } from './page.ts';

/** Emits a key with the config's own generator. One that cannot run in a page leaves the matrix as it is. */
export async function emitInPage(matrix: VariantMatrix, key: number[]): Promise<void> {
  try {
    await loadData('generators');
  } catch (error) {
    return console.warn('The generators did not load.', error);
  }
  const { renderscopeGenerators } = globalThis as { renderscopeGenerators?: VariantGenerator[] };
  const generator = renderscopeGenerators?.find(({ name }) => name === matrix.name);
  if (generator) await addVariants(matrix, key, (options) => generator.emit(options));
}
