/** What passes to and from the process that runs TypeDoc. */
import type { Place, SourceText } from '../../analyzer/model/source.ts';
import type { SiteLanguage } from '../settings.ts';
import type { SiteFile } from '../site/input.ts';

export interface TypeDocJob {
  root: string;
  name: string;
  lang: SiteLanguage;
  sources: SourceText[];
  /** Paths among `sources`. */
  entryPoints: string[];
  outDir: string;
}

/** Something that TypeDoc documents, and its address among TypeDoc's pages. */
export interface ApiSymbol extends Place {
  name: string;
  url: string;
}

export interface TypeDocOutput {
  files: SiteFile[];
  symbols: ApiSymbol[];
}

/**
 * TypeDoc runs before the site's pages have addresses. Its pages carry these marks where links to them will go:
 * one at the top, and one followed by `<encoded path>:<line>` as the address of each source link.
 */
export const TOP_MARK = '<!--renderscope-->';
export const SOURCE_MARK = 'renderscope-source:';
