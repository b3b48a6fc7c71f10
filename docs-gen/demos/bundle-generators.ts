import { bundle, whyNotBundled } from './bundler.ts';

/** The config's shader generators as a data file of the site, or why they cannot be one. */
export type Generators = { script: string } | { problem: string };

export async function bundleGenerators(root: string, configFile: string): Promise<Generators> {
  const contents = `import config from ${JSON.stringify(configFile)}; globalThis.renderscopeGenerators = config.variants;`;
  try {
    const script = await bundle(root, { stdin: { contents, resolveDir: root } });
    return { script: `document.currentScript.data=${script}` };
  } catch (error) {
    return { problem: whyNotBundled(error, root) };
  }
}
