/** Weighs the evidence that one host layout fills one shader block. Offsets count for little: they may be the bug. */
import { posix } from 'node:path';
import { sharedFolders } from '../evaluator/project-index.ts';
import type { Layout, Pairing } from '../model/layout.ts';
import type { ShaderBinding, ShaderModel } from '../model/shader.ts';
import { isPushConstant } from '../shaders/push-constants.ts';
import type { HostLayout } from './host-layout.ts';
import { type FieldMatch, matchRange } from './match-fields.ts';
import { fileStem, type ShaderLinks } from './shader-links.ts';
import { blockNoun, blockStem, isPadding, wordsOf } from './words.ts';

/** A shader layout, with the shaders that declare it and the variables through which they see it. */
export interface Block {
  layout: Layout;
  shaders: ShaderModel[];
  bindings: ShaderBinding[];
  /** A block with other fields has the same name. */
  hasNamesake: boolean;
}

export interface Candidate extends Pick<Pairing, 'by' | 'confidence' | 'reason'> {
  host: HostLayout;
  block: Block;
  match: FieldMatch;
  /** Its buffer was seen bound where the block is. */
  isBound: boolean;
  /** How close the two files are. */
  nearness: number;
  /** Higher is better, from the first measure to the last. */
  rank: number[];
}

const CONFIDENCES: Pairing['confidence'][] = ['possible', 'likely', 'sure'];

type Verdict = Pick<Pairing, 'by' | 'confidence' | 'reason'>;

export function configuredPairing(host: HostLayout, block: Block): Candidate {
  const nearness = sharedFolders(host.layout.file, block.layout.file);
  const match = matchOf(host, block);
  return {
    host,
    block,
    match,
    by: 'config',
    confidence: 'sure',
    reason: 'The config pairs them.',
    isBound: false,
    nearness,
    rank: [Infinity, nearness],
  };
}

export function weighPairing(host: HostLayout, block: Block, links: ShaderLinks): Candidate | undefined {
  const isLinked = host.uses.some(
    (use) => use.feedsConstants && block.shaders.some((shader) => links.links(use, shader)),
  );
  const binding = bindingOf(host, block, links);
  const likeness = likenessOfNames(host, block);
  const match = matchOf(host, block);
  // One field that is called `data` on both sides says nothing, if its size differs.
  if (match.host.all === 1 && match.shader.all === 1 && likeness === 0 && !host.written && match.pairs.length === 1) {
    if (host.layout.fields[0].size !== block.layout.fields[0].size) return undefined;
  }
  const verdicts = [
    binding ? byBinding(binding, match, likeness) : undefined,
    isLinked ? byUse(host, block, match) : undefined,
    isLinked || binding || !(isStranger(host, block) || servesOtherShaders(host, block, likeness, links))
      ? byName(host, block, match, likeness)
      : undefined,
  ];
  const verdict = verdicts.reduce((best, each) =>
    each && (!best || CONFIDENCES.indexOf(each.confidence) > CONFIDENCES.indexOf(best.confidence)) ? each : best,
  );
  if (!verdict || isBoundElsewhere(host, block, binding, links)) return undefined;
  const likenessOfFields = (match.host.named + match.shader.named) / Math.max(match.host.all + match.shader.all, 1);
  const nearness = Number(host.layout.file === block.layout.file) + sharedFolders(host.layout.file, block.layout.file);
  const rank = [
    CONFIDENCES.indexOf(verdict.confidence),
    Number(Boolean(binding)),
    Number(isLinked),
    nearness,
    Number(host.uses.length > 0),
    likeness,
    likenessOfFields,
  ];
  return { ...verdict, host, block, match, isBound: Boolean(binding), nearness, rank };
}

/** Push constants are sent in ranges, and a table at the head of any block may be written by itself. */
function matchOf(host: HostLayout, { layout, bindings }: Block): FieldMatch {
  const isPushed = bindings.some((binding) => isPushConstant(binding, layout));
  return matchRange(host, layout, ({ count, offset }) => isPushed || (Boolean(count) && offset === 0));
}

/** One of several blocks with a name such as `Uniforms`, in code that has nothing to do with the host's. */
function isStranger({ layout: { file } }: HostLayout, { layout, shaders, hasNamesake }: Block): boolean {
  const isElsewhere = shaders.every(
    (shader) => shader.origin === 'string' && posix.dirname(shader.file) !== posix.dirname(file),
  );
  return hasNamesake && isElsewhere && blockStem(layout.name) === '';
}

/** The code around it loads shaders, and not the block's. Only a name that no other block has outweighs that. */
function servesOtherShaders(host: HostLayout, block: Block, likeness: number, links: ShaderLinks): boolean {
  if (likeness >= 2 && !block.hasNamesake && blockStem(block.layout.name) !== '') return false;
  const files = [...new Set([host.layout.file, ...host.uses.map(({ file }) => file)])];
  const loadsIt = (file: string): boolean => block.shaders.some((shader) => links.links({ file, types: [] }, shader));
  return files.some((file) => links.linksAny(file)) && !files.some(loadsIt);
}

function bindingOf(host: HostLayout, block: Block, links: ShaderLinks): ShaderBinding | undefined {
  return block.bindings.find((variable) =>
    host.bindings.some(
      ({ file, group, binding }) =>
        variable.binding === binding &&
        (group ?? variable.group) === variable.group &&
        block.shaders.some((shader) => links.links({ file, types: [] }, shader)),
    ),
  );
}

/** Every place where we see the buffer bound is another than the block's, and it shares no name with it. */
function isBoundElsewhere(
  host: HostLayout,
  block: Block,
  binding: ShaderBinding | undefined,
  links: ShaderLinks,
): boolean {
  const isSeen = host.bindings.some(({ file }) =>
    block.shaders.some((shader) => links.links({ file, types: [] }, shader)),
  );
  return isSeen && !binding && block.bindings.every((variable) => variable.binding !== undefined);
}

/** 3 for the same name, 2 for the same but for words such as `Constants`, 1 for the name of the shader's file, else 0. */
export function likenessOfNames(
  { names, written, layout: { file } }: HostLayout,
  { layout, bindings, shaders }: Block,
): number {
  const own = [layout.name, ...bindings.map(({ name }) => name)];
  const same = (spell: (name: string) => string, others: string[]): boolean =>
    names.some((name) => spell(name) !== '' && others.some((other) => spell(other) === spell(name)));
  if (same((name) => wordsOf(name).join(''), written ? own : [layout.name])) return 3;
  // A name such as `Uniforms` only tells a block from its neighbours.
  const isNeighbour =
    sharedFolders(file, layout.file) >= Math.min(file.split('/').length, layout.file.split('/').length) - 1;
  if (same(blockStem, own) || (isNeighbour && same(blockNoun, own))) return 2;
  const homes = [fileStem(layout.file), ...shaders.flatMap(({ hostType }) => hostType ?? [])];
  return same(
    blockStem,
    homes.flatMap((home) => [home, `${home} ${layout.name}`]),
  )
    ? 1
    : 0;
}

function counted({ shader }: FieldMatch): string {
  return `${shader.named} of the block's ${shader.all} field names ${shader.named === 1 ? 'matches' : 'match'}`;
}

/** Most of the block's names are the host's, and either most of the host's are the block's or nothing disagrees. */
function namesAgree({ host, shader, disagreeing }: FieldMatch): boolean {
  const isEnough = shader.named >= Math.min(2, Math.max(shader.all, host.all)) && shader.named > 0;
  const shares = [host.named / host.all, shader.named / shader.all];
  return isEnough && Math.max(...shares) >= 0.6 && (Math.min(...shares) >= 0.5 || disagreeing === 0);
}

function byBinding({ group, binding }: ShaderBinding, match: FieldMatch, likeness: number): Verdict | undefined {
  const reason = `Its buffer is bound at group ${group ?? 0}, binding ${binding} by code that uses the shader, and ${counted(match)}.`;
  if (namesAgree(match) || (likeness >= 2 && match.shader.named > 0)) return { by: 'use', confidence: 'sure', reason };
  if (match.disagreeing > 0 || match.covered < 0.5) return undefined;
  return { by: 'use', confidence: match.shader.named > 0 || likeness >= 2 ? 'likely' : 'possible', reason };
}

function isSameSize({ size: a }: Layout, { size: b }: Layout): boolean {
  return a !== null && b !== null && Math.ceil(a / 16) === Math.ceil(b / 16);
}

function byUse(host: HostLayout, { layout }: Block, match: FieldMatch): Verdict | undefined {
  const reason = `It fills a buffer in the code that builds or loads the shader, and ${counted(match)}.`;
  if (namesAgree(match)) return { by: 'use', confidence: 'sure', reason };
  const fits = match.disagreeing === 0 && match.covered === 1 && !host.written;
  if (fits && match.shader.named > 0) return { by: 'use', confidence: 'likely', reason };
  return fits && isSameSize(host.layout, layout) ? { by: 'use', confidence: 'possible', reason } : undefined;
}

function byName(host: HostLayout, block: Block, match: FieldMatch, likeness: number): Verdict | undefined {
  if (!host.plain) return undefined;
  const subject = [
    '',
    "It is named after the shader's file or class",
    'Their names are alike',
    'They have the same name',
  ][likeness];
  const isSent = host.uses.some(({ feedsConstants }) => feedsConstants);
  const isBuffer = host.marked || isSent;
  const verdict = (confidence: Pairing['confidence']): Verdict => ({
    by: 'name',
    confidence,
    reason: subject ? `${subject}, and ${counted(match)}.` : `${counted(match)}.`,
  });
  if (!namesAgree(match)) {
    const isAlike = match.shader.named > 0 || isSameSize(host.layout, block.layout);
    const fits = isAlike && match.disagreeing === 0 && match.covered === 1 && !host.written;
    return likeness === 3 && fits
      ? verdict('likely')
      : likeness > 0 && isBuffer && fits
        ? verdict('possible')
        : undefined;
  }
  // `Light` may be the scene's object, which other code copies into `LightBuffer`: that takes more than a likeness.
  const saysBuffer = blockStem(host.layout.name) !== wordsOf(host.layout.name).join('');
  const isForGpu = isBuffer || saysBuffer || host.written !== undefined;
  // A struct with less than half of a block's fields is rather one of several that fill it.
  if (likeness > 0 && isForGpu) return verdict(host.written || match.covered >= 0.5 ? 'sure' : 'likely');
  if (likeness === 3) return verdict(confidenceInNamesake(host, block, match));
  const isWhole = match.shader.named === match.shader.all && match.host.named === match.host.all;
  if (isWhole && match.shader.named >= 3 && isSent) return verdict('sure');
  const isAllHosts = host.written && match.host.named === match.host.all;
  if ((isBuffer || isAllHosts) && match.shader.named >= 3)
    return verdict(isWhole || isAllHosts ? 'likely' : 'possible');
  return likeness > 0 || (isWhole && match.shader.named >= 3) ? verdict('possible') : undefined;
}

/** Nothing shows that it reaches a buffer. If it also lacks some of the block's fields, it may well stay on the CPU. */
function confidenceInNamesake(
  { layout }: HostLayout,
  block: Block,
  { host, shader, pairs, disagreeing }: FieldMatch,
): Pairing['confidence'] {
  // The `Light` inside a block is often filled field by field, from an object of that name.
  if (disagreeing > 0 && block.bindings.length === 0 && !block.layout.rules.startsWith('wgsl')) return 'possible';
  const hasAll = new Set(pairs.map((pair) => pair.shader)).size === shader.all;
  if (hasAll || layout.fields.some(({ name }) => isPadding(name))) return 'sure';
  return host.named === host.all ? 'likely' : 'possible';
}
