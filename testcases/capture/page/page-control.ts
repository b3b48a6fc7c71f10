/** Answers the process that drives a page, for all of the page's scopes at once. */
import type { PageControl, PageResult, PageStatus } from './protocol.ts';
import type { RecordedScope } from './recorded-scope.ts';
import type { ScopeResult } from './scope.ts';
import { nextStep, type Wishes } from './virtual-clock.ts';

const OTHERS_NOTE = 'WebGPU was used in several frames or workers. The capture holds only the one with the picture.';

export class Control implements PageControl {
  private wishes: Wishes = { nextFrame: Infinity, nextTimer: Infinity };
  private bytes = new Blob();

  constructor(private readonly scope: RecordedScope) {}

  async settle(paint: boolean): Promise<PageStatus> {
    const { drew, hasErrors, nextFrame, nextTimer } = await this.scope.settle(paint);
    this.wishes = { nextFrame, nextTimer };
    return { drew, hasErrors, wantsTime: Math.min(nextFrame, nextTimer) < Infinity };
  }

  advance(): Promise<void> {
    return this.scope.advance(nextStep(this.wishes));
  }

  async finish(maxPixels: number): Promise<string> {
    const { results, obstacles } = await this.scope.finish(maxPixels);
    const [{ bytes, ...chosen }, ...others] = results.toSorted((a, b) => rank(b) - rank(a));
    this.bytes = bytes;
    if (others.some(({ adapter }) => adapter)) chosen.trace.notes.push(OTHERS_NOTE);
    const errors = results.flatMap((result) => result.errors);
    return JSON.stringify({ ...chosen, errors, obstacles: [...new Set(obstacles)].sort() } satisfies PageResult);
  }

  readBytes(start: number, end: number): Promise<string> {
    const reader = new FileReader();
    return new Promise((resolve, reject) => {
      reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(this.bytes.slice(start, end));
    });
  }
}

/** The largest picture goes first, then a device with no picture. */
function rank({ size, adapter }: ScopeResult): number {
  return size ? size[0] * size[1] : adapter ? 0 : -1;
}
