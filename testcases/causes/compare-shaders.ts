/** Differences in shader code. Comments and white space are none. */
import { describeDiff, diffShader } from '../shader-diff/diff-shader.ts';
import type { CauseList } from './cause-list.ts';
import type { Run, RunDraw, RunShader } from './run.ts';

export class ShaderComparison {
  private readonly descriptions = new Map<string, string>();

  constructor(
    private readonly before: Run,
    private readonly after: Run,
    private readonly causes: CauseList,
  ) {}

  /** Returns whether any stage differs. */
  compareDraws(before: RunDraw, place: RunDraw): boolean {
    let differs = false;
    for (const [stage, shader] of place.shaders) {
      const old = before.shaders.get(stage);
      if (!old || old.meaning === shader.meaning) continue;
      differs = true;
      this.report(old, shader, place);
    }
    return differs;
  }

  /** Shaders that no listed draw uses, on either side. The others come and go with their draws. */
  compareUnused(): void {
    const [olds, news] = [unusedAndUnmatched(this.before, this.after), unusedAndUnmatched(this.after, this.before)];
    for (const shader of news) {
      const at = olds.findIndex(({ label }) => label === shader.label);
      if (at >= 0) this.report(olds.splice(at, 1)[0], shader);
      else
        this.causes.addMessage(
          'shader',
          `The shader ${nameOf(shader)} is new, though no draw of the last frame uses it`,
          true,
        );
    }
    for (const shader of olds) {
      this.causes.addMessage(
        'shader',
        `The shader ${nameOf(shader)}, which no draw of the last frame used, is gone`,
        true,
      );
    }
  }

  private report(old: RunShader, shader: RunShader, place?: RunDraw): void {
    const subject = `${old.meaning} ${shader.meaning}`;
    const known = old.code === undefined || shader.code === undefined ? '' : this.descriptions.get(subject);
    const detail = known ?? `: ${describeDiff(diffShader(old.code ?? '', shader.code ?? ''))}`;
    this.descriptions.set(subject, detail);
    const change = old.label === shader.label ? 'changed' : `took the place of ${nameOf(old)}`;
    const tell = (where: string): string => `The shader ${nameOf(shader)} ${change}${where}${detail}`;
    this.causes.add({ kind: 'shader', subject, place, tell, remote: !place });
  }
}

function unusedAndUnmatched(run: Run, other: Run): RunShader[] {
  const drawn = run.passes.flatMap(({ draws }) => draws.flatMap(({ shaders }) => [...shaders.values()]));
  const explained = new Set([...drawn, ...other.shaders.values()].map(({ meaning }) => meaning));
  return [...run.shaders.values()].filter(({ meaning }) => !explained.has(meaning));
}

function nameOf({ id, label }: RunShader): string {
  return `'${label || id}'`;
}
