/** Where a reader can start: the program, the frame, and a library's front door. */
import type { EntryPoint, FunctionModel } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { reachable } from '../graph.ts';
import { addTo, uniqueBy } from '../../../platform/multimap.ts';
import { isHeader } from '../symbols/namespace-names.ts';
import { type FileSymbol, type FunctionSymbol, functionsOf } from '../symbols/symbols.ts';

const MAIN = /^(main|Main|wmain|_tmain|w?WinMain|_tWinMain|SDL_main|android_main)$/;
const FRAME_NAME =
  /^_*(on|do)?_?(render|draw|redraw|paint|tick|animate|frame|update_?and_?render)_?(frame|scene|loop|all)?$/i;
/** `RenderQueuedCommands` may be the frame, but so is many a part of one named. */
const DRAWING_NAME = /^_*(render|draw)/i;
const MAX_EXPORTS = 12;
const NEARLY = 0.8;
/** How much more drawing a function must lead to, if it has only a `DRAWING_NAME` to show. */
const FAR_MORE = 2;
/** Only so many candidates are measured, which keeps the search linear. */
const MAX_CANDIDATES = 300;

export function findEntryPoints(code: CodeBase, functions: FunctionModel[]): EntryPoint[] {
  const listed = new Set(functions.map(({ id }) => id));
  const written = [...code.bodies.keys()].filter(({ id, file }) => listed.has(id) && isOwn(file) && !isTest(file));
  const imported = new Set(
    code.files.flatMap((file) => file.facts.imports.map(({ specifier }) => code.names.files.find(specifier, file))),
  );
  const callers = new Map<FunctionSymbol, FunctionSymbol[]>();
  for (const [caller, { calls }] of code.bodies) for (const { callee } of calls) addTo(callers, callee, caller);

  const mains = written.filter((symbol) =>
    symbol.facts.kind === 'module' ? !imported.has(symbol.file) && startsWork(symbol, code) : MAIN.test(symbol.name),
  );
  const frames = findFrames(written, callers, code);
  const leadsToFrame = reachable(frames, (symbol) => callers.get(symbol) ?? []);
  const rank = (main: FunctionSymbol): number => (leadsToFrame.has(main) ? 0 : main.facts.kind === 'module' ? 2 : 1);
  const programs = byReach(mains, code).sort((a, b) => rank(a) - rank(b));
  const taken = new Set([...mains, ...frames]);
  const doors = findExports(written, callers, imported, code).filter((symbol) => !taken.has(symbol));
  const as = (kind: EntryPoint['kind'], symbols: FunctionSymbol[]): EntryPoint[] =>
    symbols.map(({ id }) => ({ function: id, kind }));
  return [
    ...as('main', programs),
    ...as('frame', frames),
    ...as('export', byWeight(doors, code).slice(0, MAX_EXPORTS)),
  ];
}

function isOwn({ generated, thirdParty }: FileSymbol): boolean {
  return !generated && thirdParty === undefined;
}

function isTest({ path }: FileSymbol): boolean {
  return /\.(test|spec)\.\w+$|(^|\/)(__tests__|tests?|specs|test-support)\//i.test(path);
}

/** A script that exports nothing and does something. A library's file that sets itself up is no program. */
function startsWork(topLevel: FunctionSymbol, code: CodeBase): boolean {
  const { file, facts } = topLevel;
  const exports = file.facts.exports.length > 0 || /^export\b/m.test(file.text);
  const { calls, api } = code.inference.usesOf(topLevel);
  return (
    file.family !== 'cpp' &&
    !exports &&
    calls.length + api.length > 0 &&
    !!facts.body?.some(({ kind }) => kind !== 'variable')
  );
}

function calleesOf(symbol: FunctionSymbol, code: CodeBase): FunctionSymbol[] {
  return code.bodies.get(symbol)?.calls.map(({ callee }) => callee) ?? [];
}

/** One door for each type, those of the types that do most first. */
function byWeight(doors: FunctionSymbol[], code: CodeBase): FunctionSymbol[] {
  const weight = (door: FunctionSymbol): number =>
    new Set((door.owner ? functionsOf(door.owner) : [door]).flatMap((symbol) => calleesOf(symbol, code))).size;
  return uniqueBy(byReach(doors, code), (door) => door.owner ?? door.qualifiedName)
    .map((door) => ({ door, weight: weight(door) }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ door }) => door);
}

/** Those that call most within two steps first. */
function byReach(symbols: FunctionSymbol[], code: CodeBase): FunctionSymbol[] {
  const reach = (symbol: FunctionSymbol): number => {
    const near = [...new Set(calleesOf(symbol, code))];
    return (
      new Set([...near, ...near.flatMap((callee) => calleesOf(callee, code))]).size +
      code.inference.usesOf(symbol).api.length
    );
  };
  return symbols
    .map((symbol) => ({ symbol, reach: reach(symbol) }))
    .sort((a, b) => b.reach - a.reach)
    .map(({ symbol }) => symbol);
}

/**
 * The function that leads to most drawing, among those that the frame clock calls, that present or submit, or that
 * are named so; then each other one that the clock calls.
 */
function findFrames(
  written: FunctionSymbol[],
  callers: Map<FunctionSymbol, FunctionSymbol[]>,
  code: CodeBase,
): FunctionSymbol[] {
  const does = (symbol: FunctionSymbol, subjects: RegExp): boolean =>
    code.inference.usesOf(symbol).api.some(({ row }) => subjects.test(row.subject ?? ''));
  const drawers = written.filter((symbol) => does(symbol, /^(draw|dispatch)$/));
  const leadsToDraw = reachable(drawers, (symbol) => callers.get(symbol) ?? []);
  const clocked = new Set(written.flatMap((symbol) => clockedBy(symbol, code)));
  const draws = (symbol: FunctionSymbol): boolean => leadsToDraw.has(symbol);
  const named = written.filter((symbol) => FRAME_NAME.test(symbol.name));
  const signed = [...named, ...written.filter((symbol) => clocked.has(symbol))].filter(draws);
  const ending = written.filter((symbol) => draws(symbol) && does(symbol, /^(frame|canvas)$/));
  const candidates = [signed, ending, drawers].find(({ length }) => length > 0);
  if (!candidates) return byReach(named, code).slice(0, 1);

  const measured = (symbols: FunctionSymbol[]): { symbol: FunctionSymbol; score: number }[] =>
    byReach([...new Set(symbols)], code)
      .slice(0, MAX_CANDIDATES)
      .map((symbol) => ({
        symbol,
        score: reachable([symbol], (caller) => calleesOf(caller, code).filter(draws)).size,
      }));
  const likely = measured(candidates);
  const bestLikely = Math.max(...likely.map(({ score }) => score));
  const rivals = measured(written.filter((symbol) => DRAWING_NAME.test(symbol.name) && draws(symbol)));
  const scored = [...likely, ...rivals.filter(({ score }) => score > bestLikely * FAR_MORE)];
  const best = Math.max(...scored.map(({ score }) => score));
  // In untyped code the way from a renderer to its draws may be lost. It is still a better start than a lone draw.
  const renderers = named.filter((symbol) => /renderer$/i.test(symbol.owner?.name ?? '') && does(symbol, /^pass$/));
  if (best === 1 && renderers.length > 0) return [...new Set([byReach(renderers, code)[0], scored[0].symbol])];
  // Of a function and the thin wrappers around it, the one that calls most is where the frame is put together.
  const steps = (symbol: FunctionSymbol): number => new Set(calleesOf(symbol, code)).size;
  const [first] = scored
    .filter(({ score }) => score >= best * NEARLY)
    .sort((a, b) => steps(b.symbol) - steps(a.symbol));
  const others = scored
    .sort((a, b) => b.score - a.score)
    .filter(({ symbol }) => symbol !== first.symbol && clocked.has(symbol));
  return [first, ...others].map(({ symbol }) => symbol);
}

/** What a function hands to the frame clock, directly or inside a lambda. */
function clockedBy(symbol: FunctionSymbol, code: CodeBase): FunctionSymbol[] {
  const { api, calls } = code.inference.usesOf(symbol);
  return api
    .filter(({ row }) => row.subject === 'frame' && row.action === 'run')
    .flatMap(({ node }) => calls.filter((call) => call.node.start > node.start && call.node.end <= node.end))
    .map(({ callee }) => callee);
}

/** What an index file passes on; where there is none, public functions that nothing here calls. */
function findExports(
  written: FunctionSymbol[],
  callers: Map<FunctionSymbol, FunctionSymbol[]>,
  imported: Set<FileSymbol | undefined>,
  code: CodeBase,
): FunctionSymbol[] {
  const isPublic = ({ facts, owner, implicit }: FunctionSymbol): boolean =>
    !implicit &&
    facts.visibility === 'public' &&
    /^(function|method|constructor)$/.test(facts.kind) &&
    (owner?.facts.visibility ?? 'public') === 'public';
  const passesOn = (file: FileSymbol): (FileSymbol | undefined)[] =>
    file.facts.imports
      .filter(({ reexport }) => reexport)
      .map(({ specifier }) => code.names.files.find(specifier, file));
  const inner = new Set(code.files.flatMap(passesOn));
  const isFront = (file: FileSymbol): boolean =>
    !inner.has(file) && (!imported.has(file) || /(^|\/)index\.\w+$/.test(file.path));
  const indexes = code.files.filter((file) => isOwn(file) && isFront(file) && passesOn(file).length > 0);
  const isPassedOn = (symbol: FunctionSymbol): boolean =>
    indexes.some((index) => {
      const meaning = code.names.scripts.exportOf(index, (symbol.owner ?? symbol).name);
      return meaning?.kind === 'declared' && meaning.symbols.includes(symbol.owner ?? symbol);
    });
  const isDoor = ({ owner, facts }: FunctionSymbol): boolean =>
    !owner || facts.kind === 'constructor' || !!facts.static;
  const passedOn = written.filter((symbol) => isPublic(symbol) && isDoor(symbol) && isPassedOn(symbol));
  if (passedOn.length > 0) return passedOn;
  // An application's uncalled methods are handlers or dead code. A C++ library shows itself by its headers.
  const programs = new Set(written.filter(({ name }) => MAIN.test(name)).map(({ file }) => file.family));
  const isOffered = ({ file, declaration }: FunctionSymbol): boolean =>
    file.family === 'cpp' ? isHeader(declaration?.file ?? file) : !programs.has(file.family);
  return written.filter(
    (symbol) => isPublic(symbol) && isOffered(symbol) && !callers.has(symbol) && !symbol.name.startsWith('~'),
  );
}
