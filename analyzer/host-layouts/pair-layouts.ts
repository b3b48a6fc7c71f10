/** Puts each host layout beside the shader blocks that it fills. */
import { addTo, indexOf } from '../evaluator/project-index.ts';
import { type Unit, usageOf } from '../evaluator/usage.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { Layout, Pairing } from '../model/layout.ts';
import type { ShaderModel } from '../model/shader.ts';
import type { AnalysisContext } from '../options.ts';
import type { HostLayout } from './host-layout.ts';
import type { HostLayouts } from './host-layouts.ts';
import { fieldKeys } from './match-fields.ts';
import { ShaderLinks } from './shader-links.ts';
import { type Block, type Candidate, configuredPairing, likenessOfNames, weighPairing } from './weigh-pairing.ts';

export interface PairingInput {
  facts: FileFacts[];
  hostLayouts: HostLayouts;
  shaders: ShaderModel[];
  shaderLayouts: Layout[];
}

/** Whoever names no more host files than this wants to see every struct in them. */
const SMALL_INPUT_FILES = 8;

/** `hostLayouts` in the result are those worth showing. */
export function pairLayouts(
  input: PairingInput,
  context: AnalysisContext,
): { hostLayouts: Layout[]; pairings: Pairing[] } {
  const isSmall = input.facts.length <= SMALL_INPUT_FILES;
  const blocks = blocksOf(input);
  const { structs, traceWrites } = input.hostLayouts;
  const hosts = [...structs, ...traceWrites(isSmall ? () => true : speaksOfBlocks(input.facts, blocks, context))];
  makeIdsUnique(hosts);
  const chosen = choose([
    ...configured(hosts, blocks, context),
    ...weighAll(hosts, blocks, new ShaderLinks(input.facts, input.shaders)),
  ]);
  const paired = new Set(chosen.map(({ host }) => host));
  const isShown = (host: HostLayout): boolean => {
    const { fields } = host.layout;
    const isMostlyKnown = host.plain && fields.filter(({ size }) => size !== null).length > fields.length / 2;
    const isData =
      host.plain && (host.written ? isSmall || fields.length > 1 : fields.some(({ size }) => size !== null));
    return (
      paired.has(host) || (host.marked && (isSmall || isMostlyKnown)) || (isData && (isSmall || host.uses.length > 0))
    );
  };
  return {
    hostLayouts: hosts.filter(isShown).map(({ layout }) => layout),
    pairings: chosen.map(({ host, block, by, confidence, reason, match }) => ({
      host: host.layout.id,
      shader: block.layout.id,
      by,
      confidence,
      reason,
      fields: match.pairs,
    })),
  };
}

function blocksOf({ shaders, shaderLayouts }: PairingInput): Block[] {
  const declaring = new Map<string, ShaderModel[]>();
  for (const shader of shaders) for (const id of shader.layouts) addTo(declaring, id, shader);
  const versions = new Map<string, Set<string>>();
  for (const layout of shaderLayouts)
    versions.set(layout.name, (versions.get(layout.name) ?? new Set<string>()).add(fieldNames(layout)));
  return shaderLayouts.map((layout) => {
    const own = declaring.get(layout.id) ?? [];
    return {
      layout,
      shaders: own,
      hasNamesake: (versions.get(layout.name)?.size ?? 0) > 1,
      bindings: own.flatMap(({ bindings }) => bindings.filter((each) => each.layout === layout.id)),
    };
  });
}

function fieldNames({ fields }: Layout): string {
  return fields
    .map(({ name }) => name)
    .sort()
    .join();
}

/** Picks code that mentions two fields of one block, or a name that the config pairs. */
function speaksOfBlocks(facts: FileFacts[], blocks: Block[], { pairs = [] }: AnalysisContext): (unit: Unit) => boolean {
  const usage = usageOf(indexOf(facts));
  const relevant = new Set(pairs.flatMap(({ host }) => usage.mentioning(host)));
  for (const { layout } of blocks) {
    const once = new Set<Unit>();
    for (const name of new Set(layout.fields.map((field) => field.name))) {
      for (const unit of usage.mentioning(name)) (once.has(unit) ? relevant : once).add(unit);
    }
  }
  return (unit) =>
    relevant.has(unit) || pairs.some(({ host }) => host === unit.facts.name || host === unit.owner?.name);
}

function makeIdsUnique(hosts: HostLayout[]): void {
  const counts = new Map<string, number>();
  for (const { layout } of hosts) {
    const count = (counts.get(layout.id) ?? 0) + 1;
    counts.set(layout.id, count);
    if (count > 1) layout.id += `~${count}`;
  }
}

function configured(hosts: HostLayout[], blocks: Block[], { pairs = [] }: AnalysisContext): Candidate[] {
  return pairs.flatMap((pair) => {
    const named = blocks.filter(({ layout, bindings }) =>
      [layout, ...bindings].some(({ name }) => name === pair.shader),
    );
    return hosts
      .filter(({ names }) => names.includes(pair.host))
      .flatMap((host) => named.map((block) => configuredPairing(host, block)));
  });
}

/** Weighs each host against the blocks that share a field's name with it; one that goes to a buffer, against all. */
function weighAll(hosts: HostLayout[], blocks: Block[], links: ShaderLinks): Candidate[] {
  const byKey = new Map<string, Block[]>();
  for (const block of blocks)
    for (const key of [block.layout.name, ...fieldKeys(block.layout)]) addTo(byKey, key, block);
  return hosts.flatMap((host) => {
    const sharing = new Set(
      [host.layout.name, ...fieldKeys(host.layout, host.written)].flatMap((key) => byKey.get(key) ?? []),
    );
    const places = [
      ...host.uses.filter(({ feedsConstants }) => feedsConstants),
      ...host.bindings.map(({ file }) => ({ file, types: [] })),
    ];
    const isNear = (block: Block): boolean =>
      places.some((place) => block.shaders.some((shader) => links.links(place, shader))) ||
      (places.length > 0 && !host.written && likenessOfNames(host, block) > 0);
    return blocks
      .filter((block) => sharing.has(block) || isNear(block))
      .flatMap((block) => weighPairing(host, block, links) ?? []);
  });
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((measure, each) => measure !== b[each]);
  return at < 0 ? 0 : Math.sign(a[at] - b[at]);
}

/** A block keeps its best hosts. A host may fill many blocks, but not one that a better of its own makes doubtful. */
function choose(candidates: Candidate[]): Candidate[] {
  const [byBlock, byHost] = [new Map<Block, Candidate[]>(), new Map<HostLayout, Candidate[]>()];
  for (const candidate of candidates) addTo(byBlock, candidate.block, candidate);
  const best = [...byBlock.values()].flatMap((rivals) =>
    rivals.filter((candidate) => !rivals.some((rival) => beatsForBlock(rival, candidate))),
  );
  for (const candidate of best) addTo(byHost, candidate.host, candidate);
  return best.filter((candidate) => !byHost.get(candidate.host)?.some((rival) => beatsForHost(rival, candidate)));
}

function beatsForBlock(rival: Candidate, candidate: Candidate): boolean {
  // Each file that uses a shared shader fills its blocks in its own way.
  if (
    candidate.by === 'use' &&
    rival.by !== 'config' &&
    rival.host.layout.file !== candidate.host.layout.file &&
    (candidate.confidence !== 'possible' || candidate.isBound)
  )
    return false;
  // One block may be filled from several buffers, each bound in its turn.
  if (
    candidate.host.written &&
    candidate.by === 'use' &&
    candidate.confidence === 'sure' &&
    rival.by === 'use' &&
    candidate.match.disagreeing === 0
  )
    return false;
  if (candidate.by === 'config' && rival.host.layout.name !== candidate.host.layout.name) return false;
  return compareRanks(rival.rank, candidate.rank) > 0;
}

function beatsForHost(rival: Candidate, candidate: Candidate): boolean {
  if (rival === candidate || candidate.by === 'config') return false;
  const order = compareRanks(rival.rank, candidate.rank);
  const names = ({ block }: Candidate): string => fieldNames(block.layout);
  // It has all the fields of one block, so it is not at fault for lacking those of another.
  if (order >= 0 && rival.match.covered === 1 && candidate.match.covered < 1 && candidate.by === 'name') return true;
  if (candidate.match.disagreeing === 0) {
    // A copy of the block in another file is filled alike; a weaker guess beside a sure pairing is noise.
    const isCopy = names(rival) === names(candidate) && rival.nearness === candidate.nearness;
    return (
      order > 0 &&
      !isCopy &&
      (candidate.confidence !== 'sure' || (candidate.by === 'name' && rival.nearness > candidate.nearness))
    );
  }
  return order > 0 || (order === 0 && rival.match.disagreeing === 0 && names(rival) !== names(candidate));
}
