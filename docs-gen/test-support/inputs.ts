import { fileURLToPath } from 'node:url';
import { analyzeOpenProject } from '../../cli/analyze-project.ts';
import { openSiteProject } from '../../cli/build-site.ts';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { readGuides } from '../guides/read-guides.ts';
import type { SiteInput } from '../site/input.ts';

/** A small renderer with a config, guides, a demo, a generator, Chinese names, and markup wherever text can be. */
export const POND = fileURLToPath(new URL('../fixtures/pond', import.meta.url));

/** The input for a folder's site, without its cases, demos and TypeDoc. */
export async function inputOf(folder: string): Promise<SiteInput> {
  const project = await openSiteProject(folder);
  const { description, guides } = project.config;
  return { ...(await analyzeOpenProject(project)), description, guides: await readGuides(project.root, guides) };
}

export function inputOfFiles(files: Record<string, string | Uint8Array>): Promise<SiteInput> {
  return inputOf(tempProject(files));
}
