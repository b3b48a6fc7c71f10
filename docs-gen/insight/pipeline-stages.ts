/** What a renderer puts in each stage of the graphics pipeline, from its shaders, its API calls and its captures. */
import type { ShaderModel, ShaderStage } from '../../analyzer/model/shader.ts';
import type { PipelineStage } from '../../analyzer/model/structure.ts';
import type { Use } from '../site/catalog.ts';
import { groupBy } from '../../platform/multimap.ts';
import { distinct, ranked } from '../site/lists.ts';
import type { Site } from '../site/site.ts';

export interface StageUse {
  stage: PipelineStage;
  programmable: boolean;
  /** `defaults`: every draw passes through it, and nothing was seen to set it up. `unknown`: no shader was found. */
  status: 'used' | 'defaults' | 'unused' | 'unknown';
  shaders: ShaderModel[];
  /** API calls that set it up, the commonest first. */
  calls: { call: string; uses: Use[] }[];
  /** Values that captured draws had. */
  state: { name: string; values: string[] }[];
  /** For input assembly: what the vertex shaders take. */
  attributes: string[];
}

/** In the order in which a triangle meets them. */
const STAGES: { stage: PipelineStage; runs?: ShaderStage[]; optional?: true; state?: RegExp }[] = [
  { stage: 'input-assembly', state: /^primitive\.(topology|stripIndexFormat)|^indexFormat/ },
  { stage: 'vertex', runs: ['vertex'] },
  { stage: 'tessellation', runs: ['hull', 'domain'], optional: true },
  { stage: 'geometry', runs: ['geometry'], optional: true },
  { stage: 'clipping', state: /^primitive\.unclippedDepth|^viewport/ },
  { stage: 'rasteriser', state: /^primitive\.(cullMode|frontFace)|^multisample\.count|^scissor|depthBias$/ },
  { stage: 'pixel', runs: ['fragment'] },
  { stage: 'output-merger', state: /^depthStencil\.(format|depthCompare|depthWrite)|targets.*(format|Factor)$/ },
  { stage: 'compute', runs: ['compute'], optional: true },
];

export function pipelineStages({ model, calls }: Site): StageUse[] {
  const setUp = groupBy(
    model.functions.flatMap((user) => user.effects.flatMap((effect) => (effect.stage ? [{ ...effect, user }] : []))),
    ({ stage }) => stage,
  );
  const captured = model.frames.flatMap(({ passes }) => passes.flatMap(({ draws }) => draws));
  const states = groupBy(
    captured.flatMap(({ state }) => Object.entries(state)),
    ([name]) => name,
  );
  const entryPoints = model.shaders.flatMap((shader) => shader.entryPoints);
  const draws =
    entryPoints.some(({ stage }) => stage !== 'compute') ||
    [...calls.toDraw.keys()].some(({ effects }) => effects.some(({ subject }) => subject === 'draw'));

  return STAGES.map(({ stage, runs, optional, state: pattern }): StageUse => {
    const shaders = model.shaders.filter((shader) => shader.entryPoints.some((entry) => runs?.includes(entry.stage)));
    const byCall = groupBy(setUp.get(stage) ?? [], ({ call }) => call);
    const state = [...states]
      .filter(([name]) => pattern?.test(name))
      .map(([name, pairs]) => ({ name, values: distinct(pairs.map(([, value]) => String(value))) }));
    const inputs = stage === 'input-assembly' ? entryPoints.filter((entry) => entry.stage === 'vertex') : [];
    const names = inputs.flatMap((entry) => entry.inputs.filter(({ builtin }) => !builtin));
    const attributes = ranked(
      groupBy(names, ({ semantic, name }) => semantic ?? name),
      ([, same]) => same.length,
    );
    const seen = runs ? shaders.length > 0 : byCall.size + state.length + attributes.length > 0;
    return {
      stage,
      programmable: runs !== undefined,
      status: seen ? 'used' : optional || !draws ? 'unused' : runs ? 'unknown' : 'defaults',
      shaders: ranked(shaders, ({ code }) => code.length),
      calls: ranked(byCall, ([, uses]) => uses.length).map(([call, uses]) => ({ call, uses })),
      state,
      attributes: attributes.map(([name]) => name),
    };
  });
}
