/**
 * Evaluates lowered host code without running it: the same for every host language. What depends on input stays
 * unknown, both arms of an unknown test are taken, and the work is bounded, so any code can be given to it.
 */
import { messageOf } from '../../platform/errors.ts';
import type { Expression, Parameter, Span, Statement, TypeRef } from '../facts/syntax.ts';

import type { AnalysisLimits } from '../options.ts';
import { applyClosure, applyValue, evaluateNew, fromBraces, invoke } from './calls.ts';
import { convert, evaluateExpression } from './expressions.ts';
import { emptyOfType } from './library-types.ts';
import { type Call, type Exit, type Frame, LimitExceeded, type Machine, type Observer, siteOf } from './machine.ts';
import { frameOf, openInstance, siteOfUnit } from './names.ts';
import { isScript, type ProjectIndex, type TypeEntry, type VariableEntry, type Viewpoint } from './project-index.ts';
import { startUp } from './start-up.ts';
import { executeStatements } from './statements.ts';
import { Store } from './store.ts';
import { isFunction, type Unit, type Usage, usageOf } from './usage.ts';
import {
  type Cell,
  type Closure,
  NULL,
  numberValue,
  type Site,
  type Text,
  type Unknown,
  type Value,
} from './values.ts';

/** The step budget of one root grows with the text that it may build. */
const CHARACTERS_PER_STEP = 16;
const FEWEST_STEPS = 50_000;
const LONGEST_KEY = 120;

export class Evaluator implements Machine {
  readonly index: ProjectIndex;
  observer: Observer;
  readonly limits: AnalysisLimits;
  readonly store = new Store((reason) => this.unknown(this.#site, reason));
  readonly uncalled = new Map<Closure['lambda'], Closure>();
  readonly stack: Machine['stack'] = [];
  steps = 0;
  textsBuilt = 0;
  readonly #sources: Map<string, string>;
  readonly #globals = new Map<VariableEntry, Cell>();
  readonly #shortKeys = new Map<string, string>();
  #site: Site = { file: '', span: { line: 1, start: 0, end: 0 } };
  #unknowns = 0;
  #depth = 0;

  /** `sources`, by path, give conditions and holes their wording. */
  constructor(index: ProjectIndex, observer: Observer, limits: AnalysisLimits, sources = new Map<string, string>()) {
    this.index = index;
    this.observer = observer;
    this.limits = limits;
    this.#sources = sources;
  }

  get usage(): Usage {
    return usageOf(this.index);
  }

  get exhausted(): boolean {
    return this.steps > Math.max(this.limits.expansionChars / CHARACTERS_PER_STEP, FEWEST_STEPS);
  }

  /**
   * Evaluates a unit with unknown arguments, on an unknown instance of `selfType`, then each callback that it made
   * and `isWanted` picks. `finish` sees each one's result and arguments before all changes are taken back.
   * @returns why evaluation was cut short, if it was.
   */
  run(
    unit: Unit,
    selfType: TypeEntry | undefined,
    isWanted: (lambda: Closure['lambda']) => boolean,
    finish: (result: Value, reachable: Value[]) => void,
  ): string | undefined {
    this.uncalled.clear();
    return this.#bounded(() => {
      const self = selfType && openInstance(selfType, this.unknown(siteOfUnit(unit), 'it is set at run time', 'this'));
      const frame = frameOf(unit, this, self);
      const attachedTo = unit.owner ? undefined : frame.declaration?.owner;
      if (attachedTo) frame.self = this.evaluate({ ...siteOfUnit(unit).span, kind: 'name', name: attachedTo }, frame);
      if (isFunction(unit)) {
        const call = this.#callFromOutside(unit.facts.parameters, frame, siteOfUnit(unit).span);
        const result = invoke(unit.facts.parameters, unit.facts.body ?? [], frame, call);
        const shared = unit.facts.parameters.flatMap(
          ({ name, byReference }) => (byReference && frame.scope.cells.get(name)?.value) || [],
        );
        finish(result, [...call.args, ...shared, ...(self ? [self] : [])]);
      } else {
        const held = unit.owner ? undefined : this.globalCell(unit).value;
        const initial = (): Value => this.initialise(unit.facts.type, unit.facts.value, frame, siteOfUnit(unit).span);
        finish(held && held.kind !== 'unknown' ? held : initial(), []);
      }
      const seen = new Set<Expression>();
      for (const [lambda, closure] of this.uncalled) {
        if (seen.has(lambda) || !isWanted(lambda)) continue;
        seen.add(lambda);
        const call = this.#callFromOutside(lambda.parameters, { ...closure.surroundings, machine: this }, lambda);
        finish(applyClosure(closure, call), call.args);
      }
    });
  }

  /** The value of a constant expression that is written at `from`. */
  constant(expression: Expression, from: Viewpoint): Value {
    let value: Value = NULL;
    const evaluate = (): void =>
      void (value = this.evaluate(expression, { ...from, machine: this, scope: { cells: new Map() } }));
    this.#bounded(evaluate);
    return value;
  }

  evaluate(expression: Expression, frame: Frame, used = true): Value {
    this.steps++;
    if (expression.kind === 'assign' || expression.kind === 'conditional') this.#site = siteOf(expression, frame);
    this.#descend();
    const value = evaluateExpression(expression, frame, used);
    this.#depth--;
    return this.store.narrow(value);
  }

  execute(statements: Statement[], frame: Frame): Exit[] {
    this.#descend();
    const exits = executeStatements(statements, frame);
    this.#depth--;
    return exits;
  }

  apply(callee: Value, args: Value[], call: Call): Value {
    return applyValue(
      callee,
      {
        ...call,
        args,
        written: [],
        node: call.node.kind === 'call' ? { ...call.node, callee: call.written[0] ?? call.node.callee } : call.node,
      },
      true,
    );
  }

  initialise(type: TypeRef | undefined, value: Expression | undefined, frame: Frame, span: Span): Value {
    if (value?.kind === 'new' && type && value.type.name === '') return evaluateNew({ ...value, type }, frame);
    if (value) {
      const given = convert(this.evaluate(value, frame), type?.name ?? '', frame);
      if (given.kind === 'unknown' && type) return { ...given, type: this.index.typeNamed(type.name, frame) };
      return value.kind === 'array' || value.kind === 'object' ? fromBraces(type, given, frame) : given;
    }
    if (!type || isScript(frame.file)) return NULL;
    if (/^(bool|u?int\w*|float|double)$/.test(type.name) && !type.shape)
      return numberValue(0, !/^[fd]/.test(type.name));
    if (frame.file.language !== 'cpp' || type.pointer) return NULL;
    return (
      emptyOfType(type, frame) ??
      evaluateNew({ line: span.line, start: span.start, end: span.end, kind: 'new', type, args: [] }, frame)
    );
  }

  globalCell(variable: VariableEntry): Cell {
    const known = this.#globals.get(variable);
    if (known) return known;
    const { facts, file, owner } = variable;
    const unknown = this.unknown(
      siteOfUnit(variable),
      `${facts.name} is set at run time`,
      `${owner?.name ?? file.path}.${facts.name}`,
    );
    const cell: Cell = { value: { ...unknown, type: facts.type && this.index.typeNamed(facts.type.name, variable) } };
    this.#globals.set(variable, cell);
    this.store.outsideForks(() => startUp(variable, cell, this));
    return cell;
  }

  unknown(site: Site, reason: string, key = `?${this.#unknowns++}`): Unknown {
    return { kind: 'unknown', key: this.shortKey(key), site, reason, type: undefined, test: undefined };
  }

  shortKey(key: string): string {
    if (key.length <= LONGEST_KEY) return key;
    if (!this.#shortKeys.has(key)) this.#shortKeys.set(key, `#${this.#shortKeys.size}`);
    return this.#shortKeys.get(key) ?? key;
  }

  written({ file, span }: Site): string {
    const text = this.#sources.get(file)?.slice(span.start, Math.min(span.end, span.start + 600)) ?? '';
    return text.includes('\n') ? text.replace(/\s*\n\s*/g, ' ') : text;
  }

  checked(text: Text): Text {
    if (text.pieces.length > 0) this.textsBuilt++;
    this.steps += (text.pieces.length >> 5) + (text.length >> 12);
    if (text.length <= this.limits.expansionChars) return text;
    throw new LimitExceeded(
      `A string built here grows past the limit of ${this.limits.expansionChars} characters (limits.expansionChars).`,
    );
  }

  #descend(): void {
    if (++this.#depth > this.limits.nestingDepth) throw new LimitExceeded(this.#tooDeep());
  }

  #tooDeep(): string {
    return `The code here is nested deeper than the limit of ${this.limits.nestingDepth} (limits.nestingDepth).`;
  }

  #bounded(work: () => void): string | undefined {
    const [steps, depth] = [this.steps, this.#depth];
    if (depth === 0) this.steps = 0;
    try {
      this.store.provisionally(work);
      return undefined;
    } catch (error) {
      if (error instanceof LimitExceeded) return error.message;
      // Each early return under an unknown test nests what follows it, which the call stack may not hold.
      if (error instanceof RangeError) return this.#tooDeep();
      // One function that we cannot follow must not cost the run.
      return `The code here could not be evaluated (${messageOf(error)}).`;
    } finally {
      this.#depth = depth;
      if (depth === 0) this.steps = steps;
    }
  }

  #callFromOutside(parameters: Parameter[], frame: Frame, span: Span): Call {
    const args = parameters.map((parameter): Value => {
      const { name, type, byReference } = parameter;
      const observed = this.observer.parameter?.(parameter, siteOf(span, frame), frame);
      if (observed) return observed;
      const empty = type && emptyOfType(type, frame);
      if (empty?.kind === 'builder' || (byReference && empty?.kind === 'text')) return empty;
      const unknown = this.unknown(
        siteOf({ line: span.line, start: 0, end: 0 }, frame),
        `it depends on the parameter ${name}`,
        `${name}@${span.line}`,
      );
      return { ...unknown, type: type && this.index.typeNamed(type.name, frame) };
    });
    return { name: '', args, written: [], node: { ...span, kind: 'null' }, frame };
  }
}
