/** Data that pages load when they need it. A page opened from disk may not fetch, so each is a script. */
import type { TypeModel } from '../../analyzer/model/structure.ts';
import { type Addresses, MODEL_PARTS } from '../site/figure.ts';
import { storedFlows } from '../site/flows.ts';
import type { SiteFile } from '../site/input.ts';
import type { Site } from '../site/site.ts';
import { searchIndex } from './search-index.ts';

export function* dataFiles(site: Site): Generator<SiteFile> {
  const { model, generators } = site.input;
  for (const part of new Set(Object.values(MODEL_PARTS).flat())) {
    yield dataFile(`model/${part}`, part === 'types' ? model.types.map(withoutComments) : model[part]);
  }
  for (const [name, flows] of storedFlows(site)) yield dataFile(name, flows);
  for (const [index, matrix] of model.variants.entries()) yield dataFile(`variants/${index}`, matrix);
  if (generators && 'script' in generators) yield { path: 'data/generators.js', content: generators.script };
  yield dataFile('addresses', addresses(site));
  yield dataFile('search', searchIndex(site));
}

function dataFile(name: string, value: unknown): SiteFile {
  return { path: `data/${name}.js`, content: `document.currentScript.data=${JSON.stringify(value)};\n` };
}

/** A class diagram shows none of this, and it is most of the bytes. */
function withoutComments(type: TypeModel): TypeModel {
  const members = type.members.map((member) => ({ ...member, doc: undefined, function: undefined, file: '' }));
  return { ...type, doc: undefined, members };
}

function addresses({ input, model, catalog, to }: Site): Addresses {
  return {
    name: model.name,
    files: [
      ...input.sources.map(({ path }): [string, string] => [path, to.file(path).href!]),
      ...model.shaders
        .filter(({ origin }) => origin === 'capture')
        .map((shader): [string, string] => [shader.id, to.shader(shader).href]),
    ],
    subjects: catalog.topModules.map((module) => [module.id, to.module(module).href!]),
  };
}
