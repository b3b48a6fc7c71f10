/** Watches the evaluation of one root for the shader text that it returns, stores and hands on. */
import type { Call, Frame, Observer } from '../evaluator/machine.ts';
import type { FunctionEntry, TypeEntry } from '../evaluator/project-index.ts';
import { concatenate, textOfPieces } from '../evaluator/text.ts';
import type { Unit, Usage } from '../evaluator/usage.ts';
import { type Cell, certainValues, itemsOf, type Text, type Value } from '../evaluator/values.ts';
import { not } from '../evaluator/conditions.ts';
import { type EntryHint, entryHintOf } from './entry-hints.ts';
import type { ShaderAssets } from './shader-assets.ts';
import { hasEntryPoint, isShaderLike, knownText } from './shader-signs.ts';

/** A unit, evaluated on an instance of `selfType`: its own type, or a subclass whose overrides build shaders. */
export interface Root {
  unit: Unit;
  selfType?: TypeEntry;
}

/** Shader text as it stood at one point of one evaluation. */
export interface Sighting {
  text: Text;
  watch: RootWatch;
  /** The variable or property that held it. Empty for the root's own result; absent for a call's argument. */
  holder?: string;
  /** The line at which it was stored or handed on. */
  line?: number;
  /** It was handed to something that compiles shaders. */
  compiled?: boolean;
  hint?: EntryHint;
}

/** Sizes in syntax nodes. */
const SMALL_FUNCTION = 300;
const TINY_FUNCTION = 40;
/** After this many steps of a root, calls that show no sign of writing code are no longer followed. */
const MOST_IDLE_STEPS = 8000;
const DEEPEST_CONTAINER = 3;
const COMPILES = /compile|shader|program|effect|material/i;

export class RootWatch implements Observer {
  readonly root: Root;
  readonly sightings: Sighting[] = [];
  readonly followed = new Set<Unit>();
  readonly declined = new Set<Unit>();
  /** Whether shader text leaves the root for its caller, and the fields and globals in which it is left. */
  yields = false;
  readonly leftIn = new Set<string>();
  readonly #held = new Map<Cell, { name: string; isLocal: boolean; line?: number }>();
  readonly #project: { usage: Usage; assets: ShaderAssets; builders: Set<Unit> };

  /** `builders` are the units known so far to have a part in some shader's text. */
  constructor(root: Root, project: { usage: Usage; assets: ShaderAssets; builders: Set<Unit> }) {
    this.root = root;
    this.#project = project;
  }

  follows(callee: FunctionEntry, call: Call, used: boolean): boolean {
    const isWorthIt = this.#project.builders.has(callee) || this.#mayServeText(callee, call, used);
    (isWorthIt ? this.followed : this.declined).add(callee);
    return isWorthIt;
  }

  call(call: Call): Value | undefined {
    for (const text of call.args) {
      const hint = call.args.length > 1 && isShaderLike(text) ? entryHintOf(call, knownText(text)) : undefined;
      if (hint) this.#see(text, { compiled: true, hint });
    }
    return call.receiver?.kind === 'list' ? undefined : this.#project.assets.resultOf(call);
  }

  opaqueCall({ name, args, node, frame }: Call): void {
    for (const value of args) {
      const parts = /ShaderSource$/i.test(name)
        ? certainValues(value)?.filter((part) => part.kind === 'text')
        : undefined;
      this.#see(parts ? concatenate(parts) : value, {
        compiled: COMPILES.test(name),
        line: frame.file === this.root.unit.file ? node.line : undefined,
      });
    }
  }

  stored(name: string, cell: Cell, frame: Frame, isLocal: boolean): void {
    const isRoots =
      frame.statement !== undefined && frame.file === this.root.unit.file && frame.machine.stack.length <= 1;
    if (isRoots || !isLocal) this.#held.set(cell, { name, isLocal, line: isRoots ? frame.statement?.line : undefined });
  }

  asset(specifier: string, from: string): Text | undefined {
    return this.#project.assets.textOf(specifier, from);
  }

  finish(result: Value, reachable: Value[]): void {
    if (this.#see(result, { holder: '' })) this.yields = true;
    for (const [cell, { name, isLocal, line }] of this.#held) {
      if (
        this.#see(cell.value, { holder: name, line }) &&
        !isLocal &&
        (cell.value.kind !== 'record' || !cell.value.type)
      )
        this.leftIn.add(name);
    }
    this.#held.clear();
    for (const value of reachable) if (this.#see(value, { holder: '' })) this.yields = true;
  }

  /** Whether a function with no shader text of its own may add to some, or give a value that goes into some. */
  #mayServeText(callee: FunctionEntry, { args, receiver, frame }: Call, used: boolean): boolean {
    const { nodes = 0, strings = [], hasText } = this.#project.usage.summaries.get(callee) ?? {};
    const takesCode = args.some((value) => value.kind === 'builder' || isShaderLike(value));
    const takesContainer = args.some(({ kind }) => kind === 'builder' || kind === 'list' || kind === 'record');
    if (takesCode && (nodes <= SMALL_FUNCTION || (strings.length > 0 && (used || takesContainer)))) return true;
    if (nodes > SMALL_FUNCTION) return false;
    // A method may be written in the header, in another part of the class, or in a base.
    const isOwnMethod = callee.owner && frame.owner && frame.machine.index.lineage(frame.owner).includes(callee.owner);
    const isNear = callee.file === frame.file || receiver?.kind === 'record' || isOwnMethod === true;
    const writesText = strings.length > 0 || args.some(({ kind }) => kind === 'text');
    if (!used)
      return (
        (writesText && (isNear || takesContainer)) ||
        (isNear && takesContainer && this.#project.builders.has(this.root.unit))
      );
    if (nodes <= TINY_FUNCTION || strings.length > 0) return true;
    return frame.machine.steps < MOST_IDLE_STEPS && (hasText === true || args.every(({ kind }) => kind !== 'unknown'));
  }

  /** Notes the shader text in a value, and says whether code that is given the value may take that text further. */
  #see(value: Value, how: Omit<Sighting, 'text' | 'watch'>, depth = 0): boolean {
    if (isShaderLike(value)) {
      for (const text of wholeAlternatives(value)) this.sightings.push({ ...how, text, watch: this });
      return true;
    }
    const parts = depth < DEEPEST_CONTAINER || value.kind === 'builder' ? partsOf(value) : [];
    const first = this.sightings.length;
    const seen = parts.map(([name, part]) => {
      const holder = name ? [how.holder, name].filter(Boolean).join('.') : how.holder;
      return this.#see(part, { ...how, holder }, depth + 1);
    });
    // An instance, such as a material, is where a whole shader ends up.
    const isFinal =
      value.kind === 'record' &&
      value.type !== undefined &&
      this.sightings.slice(first).every(({ text }) => isWhole(text));
    return seen.includes(true) && !isFinal;
  }
}

function isWhole(text: Text): boolean {
  return hasEntryPoint(knownText(text)) && text.pieces.every(({ kind }) => kind !== 'unknown');
}

function partsOf(value: Value): [string, Value][] {
  switch (value.kind) {
    case 'builder':
      return [['', value.cell.value]];
    case 'choice':
      return [
        ['', value.then],
        ['', value.else],
      ];
    case 'list':
      return itemsOf(value).map((item) => ['', item.value]);
    case 'record':
      return [...value.fields].map(([name, cell]) => [name, cell.value]);
    default:
      return [];
  }
}

/** `cheap ? oneShader : anotherShader` is two shaders, each under its condition. */
function wholeAlternatives(text: Text): Text[] {
  const [only] = text.pieces;
  if (text.pieces.length !== 1 || only.kind !== 'branch') return [text];
  const arms = [only.then, only.else].map(textOfPieces);
  if (!arms.every((arm) => hasEntryPoint(knownText(arm)))) return [text];
  return arms.flatMap((arm, at) =>
    wholeAlternatives(arm).map(({ pieces }) =>
      textOfPieces([{ kind: 'branch', condition: at ? not(only.condition) : only.condition, then: pieces, else: [] }]),
    ),
  );
}
