import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, RenderscopeError } from '../platform/errors.ts';
import { ownModule } from '../platform/own-files.ts';
import { decodeText } from '../platform/text.ts';
import type { Config } from './config.ts';

const NAMES = ['ts', 'js', 'mjs', 'json'].map((extension) => `renderscope.config.${extension}`);

export function configFileIn(folder: string): string | undefined {
  return NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** Reads and checks a config file. A script is run afresh on each call, with all that it imports. */
export async function loadConfig(file: string): Promise<Config> {
  if (!existsSync(file)) {
    throw new RenderscopeError(`The config file ${file} does not exist.`, 'Check --config, or run "renderscope init".');
  }
  let value: unknown;
  try {
    const { text } = decodeText(readFileSync(file), file);
    value = /\.json$/i.test(file) ? JSON.parse(text) : await runScript(text, file);
  } catch (error) {
    throw new RenderscopeError(
      `${file} did not load: ${messageOf(error).split('\nRequire stack')[0].trim()}\n`,
      'Mend the file and run the command again.',
    );
  }
  if (value === undefined) {
    throw new RenderscopeError(`${file} has no default export.`, 'Write: export default { sources: ["src"] };');
  }
  const { parseConfig } = await import('./config-schema.ts');
  return parseConfig(value, file);
}

async function runScript(text: string, file: string): Promise<unknown> {
  const [{ createJiti }, { cacheFolder }, { withTextImports }] = await Promise.all([
    import('jiti'),
    import('../platform/cache-folder.ts'),
    import('../testcases/loading/text-imports.ts'),
  ]);
  const jiti = createJiti(
    file,
    withTextImports({
      fsCache: cacheFolder('config'),
      moduleCache: false,
      interopDefault: false,
      // The config gets the renderscope that is running, even in a project that has not installed it.
      alias: {
        'renderscope/engine': ownModule(new URL('../engine/index.ts', import.meta.url)),
        renderscope: ownModule(new URL('../index.ts', import.meta.url)),
      },
    }),
  );
  const exports = (await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true })) as {
    default?: unknown;
  };
  return exports.default ?? (Object.keys(exports).length > 0 && !('__esModule' in exports) ? exports : undefined);
}
