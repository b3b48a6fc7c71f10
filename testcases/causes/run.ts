/** One side of a comparison: a summary with its references followed, and its draws named and ready to align. */
import type { FlatState } from '../../analyzer/capture/flat-state.ts';
import { hashOf } from '../../analyzer/capture/hash.ts';
import { codeOf } from '../shader-diff/wgsl-code.ts';
import type { Alignable } from './align.ts';
import { shaderHash } from './summarise-capture.ts';
import { byId } from './summarise-inputs.ts';
import type { CaptureSummary, SummaryDraw, SummaryInput, SummaryPass, SummaryPipeline } from './summary.ts';

/** A summary, and the texts of its shaders in any order. */
export interface SummarisedRun {
  summary: CaptureSummary;
  shaders: { label: string; code: string }[];
}

export interface RunShader {
  id: string;
  label: string;
  /** Undefined where the text was not given. */
  code?: string;
  /** The same for texts that differ only in comments and white space. */
  meaning: string;
}

/** A draw or a pass. */
export interface Work extends Alignable {
  /** `draw`, `dispatch` or `pass`. */
  noun: string;
  /** Its label in quotes, or its number, or both where the label is not enough. */
  name: string;
  state: FlatState;
  inputs: Map<string, SummaryInput>;
}

export interface RunDraw extends Work {
  call: string;
  /** How many draws it stands for. */
  count: number;
  pipelineState: FlatState;
  /** By stage. */
  shaders: Map<string, RunShader>;
}

export interface RunPass extends Work {
  draws: RunDraw[];
}

export class Run {
  readonly summary: CaptureSummary;
  readonly shaders: Map<string, RunShader>;
  readonly passes: RunPass[];
  private readonly pipelines: Map<string, SummaryPipeline>;
  private readonly inputs: Map<string, SummaryInput>;

  constructor({ summary, shaders }: SummarisedRun) {
    this.summary = summary;
    this.shaders = byId(attachTexts(summary.shaders, shaders));
    this.pipelines = byId(summary.pipelines);
    this.inputs = byId(summary.inputs);
    const passNames = namesOf(summary.passes);
    const drawNames = namesOf(summary.passes.flatMap(({ draws }) => draws)).values();
    this.passes = summary.passes.map((pass, at) =>
      this.pass(
        pass,
        passNames[at],
        pass.draws.map((draw) => this.draw(draw, drawNames.next().value ?? '')),
      ),
    );
  }

  private pass({ label, kind, state, inputs = {} }: SummaryPass, name: string, draws: RunDraw[]): RunPass {
    const own = [kind, ...Object.entries(state).map((entry) => entry.join(' '))];
    const work = hashOf(JSON.stringify(draws.map(({ features }) => features)));
    // A few of its draws' features are enough to know a pass by, and all of them would drown its own.
    const sample = [...new Set(draws.flatMap(({ features }) => features))].slice(0, 32);
    return {
      label,
      noun: 'pass',
      name,
      state,
      inputs: this.follow(inputs),
      draws,
      features: [...own, work, ...sample],
    };
  }

  private draw({ label, pipeline: id, count = 1, call, state = {}, inputs: ids }: SummaryDraw, name: string): RunDraw {
    const pipeline = this.pipelines.get(id);
    const pipelineState = pipeline?.state ?? {};
    const shaders = followIds(pipeline?.shaders ?? {}, this.shaders);
    const inputs = this.follow(ids);
    const features = [
      `${count} ${call}`,
      `pipeline ${hashOf(JSON.stringify(pipelineState))}`,
      `state ${JSON.stringify(state)}`,
      ...[...shaders].map(([stage, { meaning }]) => `${stage} ${meaning}`),
      ...[...inputs].flatMap(([variable, input]) => [
        `reads ${variable}`,
        `${variable} ${input.hash} ${JSON.stringify(input.state)}`,
      ]),
    ];
    const noun = call.startsWith('dispatch') ? 'dispatch' : 'draw';
    return { label, noun, name, call, count, state, pipelineState, shaders, inputs, features };
  }

  private follow(ids: Record<string, string>): Map<string, SummaryInput> {
    return followIds(ids, this.inputs);
  }
}

function followIds<T>(ids: Record<string, string>, table: Map<string, T>): Map<string, T> {
  return new Map(Object.entries(ids).flatMap(([name, id]) => (table.has(id) ? [[name, table.get(id) as T]] : [])));
}

function namesOf(items: { label: string; count?: number }[]): string[] {
  const uses = new Map<string, number>();
  for (const { label } of items) uses.set(label, (uses.get(label) ?? 0) + 1);
  let last = 0;
  return items.map(({ label, count = 1 }) => {
    const number = `#${last + 1}`;
    last += count;
    const name = label === '' ? number : uses.get(label) === 1 ? `'${label}'` : `'${label}' (${number})`;
    return count > 1 ? `${name} or the ${count - 1} after it` : name;
  });
}

/** By hash; a text that was edited since the summary was written is found by its label. */
function attachTexts(listed: CaptureSummary['shaders'], texts: SummarisedRun['shaders']): RunShader[] {
  const byHash = new Map(texts.map((text) => [shaderHash(text.code), text]));
  const hashes = new Set(listed.map(({ hash }) => hash));
  const strays = [...byHash].filter(([hash]) => !hashes.has(hash)).map(([, text]) => text);
  return listed.map(({ id, label, hash }) => {
    const stray = byHash.has(hash) ? -1 : strays.findIndex((text) => text.label === label);
    const code = (stray < 0 ? byHash.get(hash) : strays.splice(stray, 1)[0])?.code;
    return { id, label, code, meaning: code === undefined ? hash : hashOf(codeOf(code)) };
  });
}
