import type { Recording, RecordOptions } from '../capture/recording.ts';
import type { Case, RenderCase } from '../case.ts';

/** Loads the recorder that the case needs, and only that one. A page is served from `root`. */
export async function recorderFor(
  definition: Case,
): Promise<(options: RecordOptions & { root: string }) => Promise<Recording>> {
  const { size } = definition;
  if ('page' in definition && definition.page !== undefined) {
    const { recordPage } = await import('../capture/record-page.ts');
    return (options) => recordPage({ ...options, size, page: definition.page, frames: definition.frames });
  }
  const { recordRender } = await import('../capture/record-render.ts');
  return (options) => recordRender((context) => (definition as RenderCase).render(context), { ...options, size });
}
