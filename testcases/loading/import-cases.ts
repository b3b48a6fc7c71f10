/** Runs a case file. This is a user's code, so only a worker process calls it. */
import { readFileSync } from 'node:fs';
import { createJiti } from 'jiti';
import { cacheFolder } from '../../platform/cache-folder.ts';
import { ownModule } from '../../platform/own-files.ts';
import { decodeText } from '../../platform/text.ts';
import { withTextImports } from './text-imports.ts';

/** What the file exports as its cases, unchecked. */
export async function importCases(path: string): Promise<unknown[]> {
  const jiti = createJiti(
    path,
    withTextImports({
      fsCache: cacheFolder('cases'),
      // With it, jiti remembers the first value of each export, and `export let` would never be seen to change.
      interopDefault: false,
      tsconfigPaths: true,
      // A case gets the renderscope and the Dawn that are running, even in a project that has installed neither.
      alias: {
        'renderscope/engine': ownModule(new URL('../../engine/index.ts', import.meta.url)),
        renderscope: ownModule(new URL('../../index.ts', import.meta.url)),
      },
      virtualModules: { webgpu: await import('webgpu').catch(() => ({})) },
    }),
  );
  const { text } = decodeText(readFileSync(path), path);
  const exports = (await jiti.evalModule(text, { filename: path, async: true, forceTranspile: true })) as object;
  const isCommonJs = !('__esModule' in exports);
  const exported: unknown = Object.hasOwn(exports, 'default')
    ? await Reflect.get(exports, 'default')
    : isCommonJs
      ? exports
      : {};
  if (typeof exported === 'object' && Object.keys(exported ?? {}).length === 0) {
    throw new Error('It exports no case. Write: export default [{ id, size, render }];');
  }
  return [exported].flat(Infinity);
}
