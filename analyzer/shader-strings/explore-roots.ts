/** Evaluates the code that has shader text in it, then whatever takes that text further, and nothing else. */
import { Evaluator } from '../evaluator/evaluator.ts';
import { addTo, indexOf, isScript, type ProjectIndex } from '../evaluator/project-index.ts';
import { isFunction, type Unit, type Usage, usageOf } from '../evaluator/usage.ts';
import type { Closure } from '../evaluator/values.ts';
import type { FileFacts } from '../facts/facts.ts';
import { walk } from '../facts/walk.ts';
import type { Problem, SourceText } from '../model/source.ts';
import type { AnalysisLimits } from '../options.ts';
import { ShaderAssets } from './shader-assets.ts';
import { mayBeShaderCode } from './shader-signs.ts';
import { type Root, RootWatch } from './watch-root.ts';

/** How many hands shader text is followed through, from the code in which it is written. */
const MOST_HANDS = 6;
/** A member's name that this many units mention is too common to tell its users by. */
const MOST_USERS = 60;

export interface Exploration {
  watches: RootWatch[];
  problems: Problem[];
  evaluator: Evaluator;
}

export function exploreRoots(facts: FileFacts[], sources: SourceText[], limits: AnalysisLimits): Exploration {
  const index = indexOf(facts);
  const usage = usageOf(index);
  const assets = new ShaderAssets(sources);
  const users = new UserFinder(facts, index, usage, assets);
  const builders = new Set([...seedsOf(usage, assets), ...users.ofAssets]);
  const evaluator = new Evaluator(
    index,
    { follows: () => false },
    limits,
    new Map(sources.map(({ path, text }) => [path, text])),
  );
  const watches = new Map<Unit, RootWatch[]>();
  const problems = new Map<Unit, Problem>();
  const names = new Set([...builders].map((unit) => unit.facts.name).concat(users.assetNames));

  let round: (Root & { because?: Unit })[] = [...builders].map((unit) => ({ unit, selfType: unit.owner }));
  for (let hands = 0; hands < MOST_HANDS && round.length > 0; hands++) {
    const next: typeof round = [];
    for (const root of round) {
      const { unit, selfType, because } = root;
      const earlier = watches.get(unit)?.find((watch) => watch.root.selfType === selfType);
      if (earlier && !(because && earlier.declined.has(because))) continue;
      const watch = new RootWatch(root, { usage, assets, builders });
      watches.set(unit, [...(watches.get(unit) ?? []).filter((each) => each !== earlier), watch]);
      evaluator.observer = watch;
      const message = evaluator.run(
        unit,
        selfType,
        (lambda) => touchesShaders(lambda, names),
        watch.finish.bind(watch),
      );
      if (message && builders.has(unit))
        problems.set(unit, { kind: 'limit', file: unit.file.path, line: unit.facts.line, message });
      if (watch.yields) builders.add(unit);
      for (const name of watch.yields ? [...users.namesOf(unit), ...watch.leftIn] : watch.leftIn) names.add(name);
      const takers = [
        ...(watch.yields ? users.of(unit) : []),
        ...[...watch.leftIn].flatMap((name) => users.ofMember(name)),
      ];
      for (const taker of takers) {
        const isInherited = selfType && taker.owner && index.lineage(selfType).includes(taker.owner);
        next.push({ unit: taker, selfType: isInherited ? selfType : taker.owner, because: unit });
      }
    }
    round = next;
  }
  return { watches: [...watches.values()].flat(), problems: [...problems.values()], evaluator };
}

function seedsOf(usage: Usage, assets: ShaderAssets): Unit[] {
  const isSeed = (unit: Unit, strings: string[]): boolean =>
    mayBeShaderCode(strings.join('\n')) ||
    strings.some((name) => name.length < 200 && assets.find(name, unit.file.path));
  return [...usage.summaries].flatMap(([unit, { strings }]) =>
    strings.length > 0 && isSeed(unit, strings) ? unit : [],
  );
}

function touchesShaders(lambda: Closure['lambda'], names: Set<string>): boolean {
  let touches = false;
  walk(lambda.body, (node) => {
    if (node.kind === 'string') touches ||= mayBeShaderCode(node.value);
    else if (node.kind === 'name' || node.kind === 'member') touches ||= names.has(node.name);
    return !touches;
  });
  return touches;
}

/** Finds the code that may use a function or a variable, under whatever name it was imported. */
class UserFinder {
  readonly ofAssets: Unit[] = [];
  readonly assetNames: string[] = [];
  readonly #usage: Usage;
  readonly #importers = new Map<Unit, { file: FileFacts; local: string }[]>();
  readonly #namespaceImporters = new Set<FileFacts>();

  constructor(files: FileFacts[], index: ProjectIndex, usage: Usage, assets: ShaderAssets) {
    this.#usage = usage;
    for (const file of files.filter(isScript)) {
      for (const { local } of file.imports.flatMap(({ names, typeOnly }) => (typeOnly ? [] : names))) {
        const declared = index.global(local, { file });
        if (declared?.kind === 'variable') addTo(this.#importers, declared.variable, { file, local });
        else if (declared?.kind === 'function') addTo(this.#importers, declared.overloads[0], { file, local });
        else if (declared?.kind === 'module') this.#namespaceImporters.add(file);
        else if (declared?.kind === 'asset' && assets.find(declared.specifier, declared.from.path)) {
          this.ofAssets.push(...this.#inFile(local, file));
          this.assetNames.push(local);
        }
      }
    }
  }

  namesOf(unit: Unit): string[] {
    const own = unit.facts.kind === 'constructor' && unit.owner ? unit.owner.name : unit.facts.name;
    return [own, ...(this.#importers.get(unit) ?? []).map(({ local }) => local)];
  }

  of(unit: Unit): Unit[] {
    const [name] = this.namesOf(unit);
    if (unit.owner || (isFunction(unit) && unit.facts.owner) || !isScript(unit.file))
      return this.ofMember(name, unit.file);
    const isClassic = ({ imports, exports }: FileFacts): boolean => imports.length + exports.length === 0;
    const direct = this.#usage
      .mentioning(name)
      .filter(({ file }) => file === unit.file || isClassic(file) || this.#namespaceImporters.has(file));
    return [...direct, ...(this.#importers.get(unit) ?? []).flatMap(({ file, local }) => this.#inFile(local, file))];
  }

  ofMember(name: string, home?: FileFacts): Unit[] {
    const all = this.#usage.mentioning(name);
    return all.length <= MOST_USERS ? all : all.filter(({ file }) => file === home);
  }

  #inFile(name: string, file: FileFacts): Unit[] {
    return this.#usage.mentioning(name).filter((unit) => unit.file === file);
  }
}
