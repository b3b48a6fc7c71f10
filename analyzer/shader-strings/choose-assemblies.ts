/** The same text is seen as fragments, as wholes and in each caller. This keeps each shader once, at its most complete. */
import { addTo } from '../evaluator/project-index.ts';
import { literalsOf } from '../evaluator/text.ts';
import type { Piece, Text } from '../evaluator/values.ts';
import type { EntryHint } from './entry-hints.ts';
import { hasEntryPoint, knownText, standsAlone } from './shader-signs.ts';
import type { Sighting } from './watch-root.ts';

/** All sightings that are made of the same source strings. */
export interface Assembly {
  /** The best known of them. */
  text: Text;
  /** The first that had a name: where the text is put together. */
  home: Sighting;
  hints: EntryHint[];
  sightings: Sighting[];
  /** Its source strings, by number. */
  parts: Set<number>;
}

export function chooseAssemblies(sightings: Sighting[]): Assembly[] {
  const assemblies = groupByParts(sightings.filter(({ text }) => standsAlone(knownText(text)) && !isCacheKey(text)));
  const byPart = new Map<number, Assembly[]>();
  for (const assembly of assemblies) for (const part of assembly.parts) addTo(byPart, part, assembly);
  const dropped = new Set<Assembly>();
  for (const assembly of assemblies.toSorted((a, b) => a.parts.size - b.parts.size)) {
    const related = new Set([...assembly.parts].flatMap((part) => byPart.get(part) ?? []));
    const fuller = [...related].filter(
      (other) => other !== assembly && !dropped.has(other) && supersedes(other, assembly),
    );
    if (fuller.length > 0) dropped.add(assembly);
    for (const other of fuller) other.hints.push(...assembly.hints);
  }
  return assemblies.filter((assembly) => !dropped.has(assembly));
}

/** `${vertex}:${fragment}` names a program. No shader has such a mark after the end of a declaration. */
function isCacheKey({ pieces }: Text): boolean {
  const endsWhole = (piece: Piece): boolean => /[};]\s*$/.test(literalsOf([piece]).at(-1)?.text ?? '');
  return pieces.some(
    (piece, at) => at > 0 && piece.kind === 'literal' && /^[:|]+$/.test(piece.text) && endsWhole(pieces[at - 1]),
  );
}

function groupByParts(sightings: Sighting[]): Assembly[] {
  const numbers = new Map<string, number>();
  const groups = new Map<string, Assembly>();
  for (const sighting of sightings) {
    const parts = new Set<number>();
    for (const { origin } of literalsOf(sighting.text.pieces)) {
      // A name or a number that a caller fills in does not make another shader.
      if (!origin || !/[;{}]|\S\s+\S/.test(origin.value)) continue;
      if (!numbers.has(origin.key)) numbers.set(origin.key, numbers.size);
      parts.add(numbers.get(origin.key) ?? 0);
    }
    const key = [...parts].sort((a, b) => a - b).join();
    const group = groups.get(key) ?? { text: sighting.text, home: sighting, hints: [], sightings: [], parts };
    groups.set(key, group);
    group.sightings.push(sighting);
    if (sighting.hint) group.hints.push(sighting.hint);
    if (homeliness(sighting) > homeliness(group.home)) group.home = sighting;
    if (isBetterKnown(sighting.text, group.text)) group.text = sighting.text;
  }
  return [...groups.values()];
}

/** How well a sighting names its text: best in the unit where the text is written, and as that unit's own value. */
function homeliness({ text, holder, watch: { root } }: Sighting): number {
  const { file, facts } = root.unit;
  const isWrittenHere = literalsOf(text.pieces).some(
    (part) => part.file === file.path && part.line >= facts.line && part.line <= facts.endLine,
  );
  return (
    (isWrittenHere ? 4 : 0) + (holder === undefined ? 0 : holder === '' ? 2 : 1) + (facts.kind === 'module' ? 0 : 0.5)
  );
}

/** A template with its placeholders filled, even by holes, is nearer to what is compiled than the bare template. */
function isBetterKnown(text: Text, than: Text): boolean {
  if (text === than) return false;
  const [a, b] = [doubts(text.pieces), doubts(than.pieces)];
  return (b.fills - a.fills || a.holes - b.holes || a.loops - b.loops) < 0;
}

function doubts(pieces: Piece[], found = { holes: 0, loops: 0, fills: 0 }): typeof found {
  for (const piece of pieces) {
    if (piece.kind === 'unknown') found.holes++;
    if (piece.kind === 'literal') found.fills += piece.fills ?? 0;
    if (piece.kind !== 'branch') continue;
    if (piece.condition.repeating) found.loops++;
    doubts(piece.else, doubts(piece.then, found));
  }
  return found;
}

function isCompiled({ sightings }: Assembly): boolean {
  return sightings.some(({ compiled }) => compiled);
}

function supersedes(other: Assembly, assembly: Assembly): boolean {
  const hasEntry = hasEntryPoint(knownText(assembly.text));
  if ([...assembly.parts].every((part) => other.parts.has(part))) {
    // A shader that is compiled as it stands is not a fragment of one that is compiled with more.
    const isExtended = other.sightings.some(({ watch }) =>
      assembly.sightings.some((own) => own.compiled && own.watch === watch),
    );
    return !(
      hasEntry &&
      doubts(assembly.text.pieces).holes === 0 &&
      isCompiled(other) &&
      isExtended &&
      other.home.watch === assembly.home.watch
    );
  }
  // Callers of one assembler that differ in a few strings have the same shader, with other options.
  const shared = [...assembly.parts].filter((part) => other.parts.has(part)).length;
  const isSameHome =
    other.home.watch.root.unit === assembly.home.watch.root.unit && other.home.holder === assembly.home.holder;
  if (
    isSameHome &&
    other.home.line === assembly.home.line &&
    other.parts.size >= assembly.parts.size &&
    shared > 0.8 * assembly.parts.size
  )
    return true;
  if (isCompiled(assembly) || [...other.parts].every((part) => assembly.parts.has(part))) return false;
  // A caller took only some of a generator's branches, and added the rest of the shader.
  const { unit } = assembly.home.watch.root;
  return (
    other.sightings.some(({ watch }) => watch.followed.has(unit)) && (!hasEntry || hasEntryPoint(knownText(other.text)))
  );
}
