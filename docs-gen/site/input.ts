import type { Model } from '../../analyzer/model/model.ts';
import type { SourceText } from '../../analyzer/model/source.ts';
import type { CaseResult } from '../../testcases/results.ts';
import type { ApiReference } from '../api/api-reference.ts';
import type { Demo } from '../demos/bundle-demo.ts';
import type { Generators } from '../demos/bundle-generators.ts';
import type { Guide } from '../guides/read-guides.ts';
import type { SiteLanguage } from '../settings.ts';

/** The folder of the site in which the test report stands. The cases' files are found there. */
export const REPORT_FOLDER = 'report';

/** One file of the site. Its path is from the site's root, with `/`, and needs no escaping in a URL. */
export interface SiteFile {
  path: string;
  content: string | Uint8Array;
}

export type TestOutcome = { kind: 'none' } | { kind: 'not-run'; reason: string } | { kind: 'ran'; cases: CaseResult[] };

/** One real pixel followed through the pipeline, for the onboarding page. */
export interface PixelWalkthrough {
  /** A fragment that is placed as it is, so its maker has escaped it. Its links are from the site's root. */
  html: string;
  /** What the fragment links to or loads. */
  files: SiteFile[];
}

/** A view of a diagram as a picture. */
export interface ExportedDiagram extends SiteFile {
  kind: string;
  title: string;
}

/** All that the site is made from. The same input gives the same bytes. */
export interface SiteInput {
  model: Model;
  sources: SourceText[];
  lang?: SiteLanguage;
  description?: string;
  guides?: Guide[];
  demos?: Demo[];
  generators?: Generators;
  tests?: TestOutcome;
  api?: ApiReference;
  walkthrough?: PixelWalkthrough;
  exported?: ExportedDiagram[];
}
