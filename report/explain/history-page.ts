/** A pixel's history as an illustrated page, and as a part of another page. */
import { readFile } from 'node:fs/promises';
import { encodePng, type RgbaImage } from '../../platform/image.ts';
import { browserScript } from '../../platform/own-files.ts';
import type { PixelHistory, TargetHistory } from '../../replay/history.ts';
import { toColor, toStored } from '../../replay/textures/texel-formats.ts';
import { renderTemplate } from '../templates.ts';
import type { ReportLanguage } from '../wording.ts';
import * as figures from './figures.ts';
import { listingsOf } from './listing.ts';
import * as phrases from './phrases.ts';
import { EXPLAIN_WORDING } from './wording.ts';

const MAX_IN_DETAIL = 40;
const PAGE_STYLESHEETS = ['../page/base.css', '../page/layout.css'];
const OWN_STYLESHEETS = ['./summary.css', './stages.css'];

export interface Explanation {
  /** The case. */
  id: string;
  history: PixelHistory;
  image: RgbaImage;
}

/** One file that needs no other. `reportUrl` is a test report to link back to. */
export async function historyPage(
  explanation: Explanation,
  options: { lang?: ReportLanguage; reportUrl?: string } = {},
): Promise<string> {
  const [styles, script, picture] = await Promise.all([
    stylesOf([...PAGE_STYLESHEETS, ...OWN_STYLESHEETS]),
    scriptOf(),
    encodePng(explanation.image),
  ]);
  const pictureUrl = `data:image/png;base64,${Buffer.from(picture).toString('base64')}`;
  const view = viewOf(explanation, options.lang, MAX_IN_DETAIL);
  return renderTemplate('explain/page', { ...view, reportUrl: options.reportUrl, pictureUrl, styles, script });
}

/** The stages of the last primitive that was written, with the files that they need and the whole page, under `folder`. */
export async function historyExcerpt(
  explanation: Explanation,
  folder: string,
  lang?: ReportLanguage,
): Promise<{ html: string; files: { path: string; content: string | Uint8Array }[] }> {
  const files = {
    'index.html': await historyPage(explanation, { lang }),
    'picture.png': await encodePng(explanation.image),
    'explain.css': await stylesOf(OWN_STYLESHEETS),
    'explain.js': await scriptOf(),
  };
  return {
    html: renderTemplate('explain/excerpt', {
      ...viewOf(explanation, lang, 1),
      folder,
      pictureUrl: `${folder}/picture.png`,
    }),
    files: Object.entries(files).map(([name, content]) => ({ path: `${folder}/${name}`, content })),
  };
}

function viewOf(explanation: Explanation, lang: ReportLanguage = 'en', count: number): object {
  const { history } = explanation;
  return {
    ...explanation,
    lang,
    text: EXPLAIN_WORDING[lang],
    detailed: phrases.inDetail(history, count),
    listing: listingsOf(history),
    phrases,
    figures,
    sourceColor,
  };
}

/** The shader's output, as the target would store it. */
function sourceColor({ format, source }: TargetHistory): number[] {
  const stored = toStored(format as GPUTextureFormat, source.map(Number));
  return toColor(format as GPUTextureFormat, stored);
}

async function stylesOf(paths: string[]): Promise<string> {
  return (await Promise.all(paths.map((path) => readFile(new URL(path, import.meta.url), 'utf8')))).join('\n');
}

function scriptOf(): Promise<string> {
  return browserScript(new URL('./explain.browser.ts', import.meta.url));
}
