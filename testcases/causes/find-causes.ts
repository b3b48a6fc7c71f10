/** Says why a picture changed, by comparing what two runs asked of the GPU. */
import type { Cause } from '../results.ts';
import { align, type Alignment } from './align.ts';
import { CauseList, listOf } from './cause-list.ts';
import { capitalised, compareInputs, type CompareWriters } from './compare-inputs.ts';
import { ShaderComparison } from './compare-shaders.ts';
import { describeChanges, stateChanges } from './compare-state.ts';
import { Run, type RunDraw, type RunPass, type SummarisedRun, type Work } from './run.ts';

export type { Cause, SummarisedRun };

const EARLIER = {
  draws: 'The draws',
  state: 'Pipeline or pass settings',
  uniform: 'Uniform values',
  geometry: 'Vertices or indices',
  texture: 'Texels',
} as const;

/** What differs, the likeliest first, and nothing that does not. Labels alone never make a cause. */
export function findCauses(before: SummarisedRun, after: SummarisedRun): Cause[] {
  return new Comparison(new Run(before), new Run(after)).causes();
}

class Comparison {
  private readonly list = new CauseList();
  private readonly shaders: ShaderComparison;
  private readonly passes: Alignment<RunPass>;

  constructor(
    private readonly before: Run,
    private readonly after: Run,
  ) {
    this.shaders = new ShaderComparison(before, after, this.list);
    this.passes = align(before.passes, after.passes);
  }

  causes(): Cause[] {
    this.reportOrder(this.passes, '');
    for (const [old, pass] of this.passes.pairs) this.comparePasses(old, pass);
    this.shaders.compareUnused();
    this.compareTheRest();
    return this.list.ranked();
  }

  private comparePasses(old: RunPass, pass: RunPass): void {
    const draws = align(old.draws, pass.draws);
    this.reportState(old.state, pass.state, pass);
    compareInputs(old, pass, this.compareWriters, this.list);
    this.reportOrder(draws, this.after.passes.length > 1 || pass.label ? ` in ${listOf([pass])}` : '');
    for (const [oldDraw, draw] of draws.pairs) this.compareDraws(oldDraw, draw);
  }

  private compareDraws(old: RunDraw, draw: RunDraw): void {
    const shaderDiffers = this.shaders.compareDraws(old, draw);
    // An entry point's name belongs to the code.
    const ignored = shaderDiffers ? /\.entryPoint$/ : undefined;
    this.reportState(old.pipelineState, draw.pipelineState, draw, ignored);
    this.reportState(old.state, draw.state, draw);
    if (old.count !== draw.count) {
      // The hashes of a run follow from its length, so they say no more.
      const message = `A run of ${old.count} draws with one pipeline now has ${draw.count}: a change at ${listOf([draw])}`;
      return this.list.addMessage('draws', message);
    }
    compareInputs(old, draw, this.compareWriters, this.list);
    if (old.call === draw.call) return;
    const tell = (where: string): string => `\`${old.call}\` became \`${draw.call}\`${where}`;
    // Counts follow the mesh, so where that differs it is the better cause.
    const remote = [...draw.inputs].some(
      ([name, { kind, hash }]) => kind === 'geometry' && old.inputs.get(name)?.hash !== hash,
    );
    this.list.add({ kind: 'draws', subject: tell(''), place: draw, tell, remote });
  }

  private reportState(before: Work['state'], after: Work['state'], place: Work, ignored?: RegExp): void {
    const changes = stateChanges(before, after).filter(({ name }) => !ignored?.test(name));
    if (changes.length === 0) return;
    const subject = `${place.noun} ${changes.map(({ name }) => name).join()}`;
    const isClearColor = changes.every(({ name }) => /^color.*clearValue$/.test(name));
    const tell = (where: string): string =>
      `${isClearColor ? 'The clear colour ' : ''}${describeChanges(changes)}${where}`;
    this.list.add({ kind: 'state', subject, place, tell });
  }

  private reportOrder<T extends RunDraw | RunPass>(
    { pairs, removed, added, moved }: Alignment<T>,
    where: string,
  ): void {
    const report = (items: T[], outcome: string): void => {
      if (items.length === 0) return;
      const detail = items.length === 1 ? ` (${contentsOf(items[0])})` : '';
      this.list.addMessage(
        'draws',
        `${capitalised(listOf(items))}${detail} ${items.length === 1 ? 'was' : 'were'} ${outcome}`,
      );
    };
    report(removed, `removed${where.replace(' in ', ' from ')}`);
    report(added, `added${where.replace(' in ', ' to ')}`);
    if (moved.length !== 1)
      return report(
        moved.map(([, item]) => item),
        `reordered${where}`,
      );
    // Numbers are those of the baseline, where the reader last saw these items.
    const at = pairs.indexOf(moved[0]);
    const [relation, [neighbour]] = at === 0 ? ['before', pairs[1]] : ['after', pairs[at - 1]];
    report([moved[0][0]], `reordered${where}: it now runs ${relation} ${listOf([neighbour])}`);
  }

  private readonly compareWriters: CompareWriters = (from, to) => {
    const [old, current] = [this.before.passes[from], this.after.passes[to]];
    const partner = this.passes.pairs.find(([pass]) => pass === old)?.[1];
    if (
      !partner ||
      !current ||
      partner === current ||
      this.passes.added.includes(current) ||
      this.passes.moved.length > 0
    )
      return undefined;
    return `now comes from ${listOf([current])}, not from ${listOf([partner])}`;
  };

  private compareTheRest(): void {
    const [old, current] = [this.before.summary, this.after.summary];
    if (old.frames !== current.frames && old.frames > 0 && current.frames > 0) {
      this.list.addMessage('draws', `The number of frames went from ${old.frames} to ${current.frames}`);
    }
    for (const copy of without(old.copies, current.copies))
      this.list.addMessage('draws', `A ${copy} was removed`, true);
    for (const copy of without(current.copies, old.copies)) this.list.addMessage('draws', `A ${copy} was added`, true);
    const settings = old.canvas && current.canvas ? stateChanges(old.canvas, current.canvas) : [];
    if (settings.length > 0) this.list.addMessage('state', describeChanges(settings, 'canvas.'));
    // These two follow from most other differences, so they are told only where there is no other.
    if (this.list.isEmpty && old.outputHash !== current.outputHash) {
      this.list.addMessage('texture', 'The texels that were written straight into the picture changed');
    }
    for (const kind of Object.keys(EARLIER) as (keyof typeof EARLIER)[]) {
      if (this.list.isEmpty && old.earlier?.[kind] !== current.earlier?.[kind]) {
        this.list.addMessage(kind, `${EARLIER[kind]} differ in a frame before the last`);
      }
    }
  }
}

function contentsOf(item: RunDraw | RunPass): string {
  return 'call' in item ? `\`${item.call}\`` : `${item.draws.length} ${item.draws.length === 1 ? 'draw' : 'draws'}`;
}

/** `items`, less one for each of `others`. */
function without(items: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return items.filter((item) => (counts.set(item, (counts.get(item) ?? 0) - 1).get(item) ?? 0) < 0);
}
