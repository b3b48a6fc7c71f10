/** Node's module hooks for a script. */
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { decodeText } from '../../../platform/text.ts';
import { TEXT_IMPORT } from '../../loading/text-specifier.ts';

/** A script's `webgpu` is our copy of it, since two copies of Dawn do not share their classes. */
export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  nextResolve(specifier, specifier === 'webgpu' ? { ...context, parentURL: import.meta.url } : context);

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith('file:') || !TEXT_IMPORT.test(url)) return nextLoad(url, context);
  const { text } = decodeText(await readFile(new URL(url)), url);
  return { format: 'module', source: `export default ${JSON.stringify(text)};`, shortCircuit: true };
};
