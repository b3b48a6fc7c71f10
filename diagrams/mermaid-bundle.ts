import { createRequire } from 'node:module';

/** The path of Mermaid as one classic script, to copy beside pages that draw diagrams. */
export function mermaidBundlePath(): string {
  return createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js');
}

/** The stylesheet that `mountDiagram` needs. */
export const VIEWER_STYLESHEET: URL = new URL('./viewer/viewer.css', import.meta.url);
