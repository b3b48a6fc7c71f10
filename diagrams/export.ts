/** SVG, PNG and PDF through mermaid-cli: one browser for all, and none where every picture is cached. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { launchBrowser } from '../platform/browser.ts';
import { ContentCache } from '../platform/content-cache.ts';
import type { DiagramView } from './diagram.ts';
import { mermaidConfig } from './mermaid-config.ts';

export type ExportFormat = 'svg' | 'png' | 'pdf';

/** One picture for each view, in order. */
export async function exportDiagrams(
  views: Pick<DiagramView, 'mermaid'>[],
  format: ExportFormat,
  onProgress?: (done: number, total: number) => void,
): Promise<Uint8Array[]> {
  const options = {
    mermaidConfig: mermaidConfig('light'),
    pdfFit: true,
    // Mermaid shrinks a picture to the page, so the page is wider than any view.
    viewport: { width: 6000, height: 1000, deviceScaleFactor: format === 'png' ? 1.5 : 1 },
  };
  const cache = new ContentCache('diagrams');
  const { version } = JSON.parse(
    readFileSync(createRequire(import.meta.url).resolve('mermaid/package.json'), 'utf8'),
  ) as { version: string };
  const keys = views.map(({ mermaid }) =>
    createHash('sha256')
      .update(JSON.stringify([version, options, format, mermaid]))
      .digest('hex'),
  );
  const pictures = new Map<string, Uint8Array | undefined>(keys.map((key) => [key, cache.read(key)]));
  const missing = [...pictures].filter(([, picture]) => picture === undefined).map(([key]) => key);

  if (missing.length > 0) {
    const { renderMermaid } = await import('@mermaid-js/mermaid-cli');
    const browser = await launchBrowser();
    try {
      for (const [index, key] of missing.entries()) {
        const { data } = await renderMermaid(browser, views[keys.indexOf(key)].mermaid, format, options);
        pictures.set(key, data);
        cache.write(key, data);
        onProgress?.(index + 1, missing.length);
      }
    } finally {
      await browser.close();
    }
  }
  return keys.map((key) => pictures.get(key)!);
}
