import type { Model } from '../../analyzer/model/model.ts';
import { ApiLinks } from '../api/api-links.ts';
import { CallGraph } from '../insight/call-graph.ts';
import type { SiteLanguage } from '../settings.ts';
import { type Translate, translator } from '../words/translate.ts';
import { Catalog } from './catalog.ts';
import type { SiteInput } from './input.ts';
import { Links } from './links.ts';

/** The input, with the look-ups that the pages share. */
export interface Site {
  input: SiteInput;
  model: Model;
  lang: SiteLanguage;
  catalog: Catalog;
  calls: CallGraph;
  to: Links;
  api: ApiLinks;
  t: Translate;
}

export function openSite(input: SiteInput): Site {
  const { model, lang = 'en' } = input;
  const catalog = new Catalog(model);
  const to = new Links(catalog, input);
  const api = new ApiLinks(input.api, catalog);
  return { input, model, lang, catalog, calls: new CallGraph(catalog), to, api, t: translator(lang) };
}
