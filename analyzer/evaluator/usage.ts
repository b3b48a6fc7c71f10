/** Which code mentions and assigns which names: one pass over the project, by spelling alone. */
import type { Expression, Statement } from '../facts/syntax.ts';
import { walk } from '../facts/walk.ts';
import { addTo, type FunctionEntry, type ProjectIndex, type VariableEntry } from './project-index.ts';

/** Code that can be evaluated by itself: a function's body, or a variable's initial value. */
export type Unit = FunctionEntry | VariableEntry;

export interface Assignment {
  unit: Unit;
  operator: string;
  target: Expression;
  value: Expression;
}

export interface UnitSummary {
  nodes: number;
  /** Its string literals that could be code, by their punctuation, or the name of a file. */
  strings: string[];
  /** It has an `a[…] = …`. */
  assignsElements?: boolean;
  /** It has a string literal of any kind. */
  hasText?: boolean;
}

export function isFunction(unit: Unit): unit is FunctionEntry {
  return 'parameters' in unit.facts;
}

export function codeOf(unit: Unit): Expression | Statement[] | undefined {
  return isFunction(unit) ? unit.facts.body : unit.facts.value;
}

export class Usage {
  readonly summaries = new Map<Unit, UnitSummary>();
  readonly #mentions = new Map<string, Unit[]>();
  readonly #assignments = new Map<string, Assignment[]>();

  constructor(index: ProjectIndex) {
    for (const unit of index.functions) this.#summarise(unit);
    for (const unit of index.variables) if (unit.facts.value) this.#summarise(unit);
  }

  /** The units in which a variable, member or constructed type of this name appears. */
  mentioning(name: string): Unit[] {
    return this.#mentions.get(name) ?? [];
  }

  mentioningAny(pattern: RegExp): Set<Unit> {
    const units = new Set<Unit>();
    for (const [name, mentions] of this.#mentions) if (pattern.test(name)) for (const unit of mentions) units.add(unit);
    return units;
  }

  /** Every `name = …`, `x.name += …` and the like. */
  assignmentsTo(name: string): Assignment[] {
    return this.#assignments.get(name) ?? [];
  }

  #summarise(unit: Unit): void {
    const summary: UnitSummary = { nodes: 0, strings: [] };
    const mention = (name: string): void => {
      const units = this.#mentions.get(name);
      if (!units) this.#mentions.set(name, [unit]);
      else if (units.at(-1) !== unit) units.push(unit);
    };
    walk(codeOf(unit), (node) => {
      summary.nodes++;
      if (node.kind === 'string') summary.hasText = true;
      if (node.kind === 'name' || node.kind === 'member') mention(node.name);
      else if (node.kind === 'new') mention(node.type.name);
      else if (node.kind === 'string' && /[;{}(\n#@]|\.\w{2,5}$/.test(node.value)) summary.strings.push(node.value);
      else if (node.kind === 'assign' && node.target.kind === 'index') summary.assignsElements = true;
      else if (node.kind === 'assign' && (node.target.kind === 'name' || node.target.kind === 'member')) {
        const { operator, target, value } = node;
        addTo(this.#assignments, node.target.name, { unit, operator, target, value });
      }
    });
    this.summaries.set(unit, summary);
  }
}

const USAGES = new WeakMap<ProjectIndex, Usage>();

export function usageOf(index: ProjectIndex): Usage {
  const usage = USAGES.get(index) ?? new Usage(index);
  USAGES.set(index, usage);
  return usage;
}
