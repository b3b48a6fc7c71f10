/** Light type inference over the whole project: each body is scanned once, sooner if another needs a type from it. */
import type { Expression, Parameter, TypeRef } from '../../facts/syntax.ts';
import type { ApiTable } from '../api/api-table.ts';
import { memoize } from '../../../platform/multimap.ts';
import type { Names } from '../symbols/names.ts';
import { type FieldSymbol, fieldName, type FileSymbol, type FunctionSymbol, functionsOf } from '../symbols/symbols.ts';
import { assignField } from './assignments.ts';
import { isOutParameter } from './calls.ts';
import { evaluateExpression } from './expressions.ts';
import { agreedValue, sameType } from './lambdas.ts';
import { isCollection, itemOf, mayBeResource } from './library-types.ts';
import { noteFirst, type Project, type Scan, Scope } from './scan.ts';
import { newSlot, type Slot } from './slots.ts';
import { runStatements } from './statements.ts';
import { noUses, type Uses } from './uses.ts';
import { instanceOf, type Operand, typeNameOf, UNKNOWN, type Value } from './values.ts';
import { valueOfType } from './written-types.ts';

/** A scan starts another only while fewer expressions than this are open, which keeps the stack shallow. */
const MAX_DEPTH_TO_ASK = 60;
/** Past this, an expression is unknown. */
const MAX_DEPTH = 600;

export class Inference implements Project {
  depth = 0;
  private readonly scanned = new Map<FunctionSymbol, Uses>();
  /** Null where a field is given values of unrelated types. */
  private readonly learned = new Map<FieldSymbol, Value | null>();
  /** What a function was seen to be given before it was scanned. All that follows from it happens in that call. */
  private readonly firstArguments = new Map<FunctionSymbol, (Value | undefined)[]>();
  private readonly closures = new Map<FunctionSymbol, Scope>();
  private readonly looseHomes = new Map<string, Slot>();

  constructor(
    readonly names: Names,
    readonly api: ApiTable,
  ) {}

  usesOf(symbol: FunctionSymbol): Uses {
    let uses = this.scanned.get(symbol);
    if (!uses) {
      this.scanned.set(symbol, (uses = noUses()));
      this.scan(symbol, uses);
    }
    return uses;
  }

  valueOfField(field: FieldSymbol): Value | undefined {
    const written = this.writtenTypeOf(field);
    if (field.file.family !== 'script' && !/^(auto|var|)$/.test(field.facts.type?.name ?? '')) return written;
    if (written && !(isCollection(written) && !itemOf(written))) return written;
    if (this.depth < MAX_DEPTH_TO_ASK) this.scanWritersOf(field.owner ?? field.file);
    if (this.depth < MAX_DEPTH_TO_ASK && field.facts.static) this.scanWritersOf(field.file);
    return this.learned.get(field) ?? written;
  }

  learn(field: FieldSymbol, value: Value): void {
    const known = this.learned.get(field);
    const isOpen =
      known === undefined || (known !== null && isCollection(known) && !itemOf(known) && sameType(known, value));
    this.learned.set(field, isOpen ? value : known && commonType(known, value));
  }

  learnArguments(callee: FunctionSymbol, args: Operand[]): void {
    if (this.scanned.has(callee)) return;
    const known = this.firstArguments.get(callee) ?? [];
    const isTelling = (value: Value | undefined): boolean =>
      isCollection(value)
        ? isTelling(itemOf(value))
        : value?.kind === 'instance' || /^(GPU|WebGL)/.test(typeNameOf(value) ?? '');
    this.firstArguments.set(
      callee,
      args.map(({ value }, at) => known[at] ?? (isTelling(value) ? value : undefined)),
    );
  }

  resultOf(callee: FunctionSymbol): Value | undefined {
    if (callee.facts.returns) return this.writtenResultOf(callee);
    const canAsk = callee.file.family === 'script' && (this.depth < MAX_DEPTH_TO_ASK || this.scanned.has(callee));
    return canAsk ? agreedValue(this.usesOf(callee).returned) : undefined;
  }

  readonly parametersOf = memoize((callee: FunctionSymbol) =>
    callee.facts.parameters.map(({ type }) => valueOfType(type, callee, this.names)),
  );

  readonly homeOf = memoize((field: FieldSymbol): Slot =>
    newSlot({ kind: 'home', id: field.id, name: fieldName(field), file: field.file, line: field.facts.line }),
  );

  looseHome(file: FileSymbol, name: string, line: number): Slot {
    const id = `${file.path}#.${name}`;
    const home = this.looseHomes.get(id) ?? newSlot({ kind: 'home', id, name, file, line });
    this.looseHomes.set(id, home);
    return home;
  }

  readonly slotsOf = memoize((callee: FunctionSymbol): { parameters: Slot[]; result: Slot } => ({
    parameters: callee.facts.parameters.map((parameter, index) =>
      newSlot({ kind: 'parameter', name: parameter.name, function: callee, index, out: isOutParameter(parameter) }),
    ),
    result: newSlot({ kind: 'result' }),
  }));

  private readonly writtenTypeOf = memoize((field: FieldSymbol) =>
    field.facts.kind === 'enum-member' && field.owner
      ? instanceOf(field.owner)
      : valueOfType(field.facts.type, field, this.names),
  );

  private readonly writtenResultOf = memoize((callee: FunctionSymbol) =>
    valueOfType(callee.facts.returns, callee, this.names),
  );

  private readonly asked = new Set<object>();

  /** The code that is likeliest to give an untyped field its value: that of its type, or the top of its file. */
  private scanWritersOf(holder: NonNullable<FieldSymbol['owner']> | FileSymbol): void {
    if (this.asked.has(holder)) return;
    this.asked.add(holder);
    const writers = 'parts' in holder ? functionsOf(holder) : holder.topLevel ? [holder.topLevel] : [];
    for (const writer of writers) this.usesOf(writer);
  }

  private scan(symbol: FunctionSymbol, uses: Uses): void {
    const { facts } = symbol;
    const scope = new Scope(this.closureOf(symbol));
    if (facts.kind === 'constructor' && symbol.file.family === 'script') this.closures.set(symbol, scope);
    const scan: Scan = {
      project: this,
      function: symbol,
      uses,
      scope,
      fileScope: facts.kind === 'module' ? scope : undefined,
      returns: { expected: this.writtenResultOf(symbol), slot: this.slotsOf(symbol).result, operands: uses.returned },
      evaluate: (node, expected) => {
        const operand = ++this.depth < MAX_DEPTH ? evaluateExpression(scan, node, expected) : UNKNOWN;
        this.depth--;
        return operand;
      },
      run: (statements) => runStatements(scan, statements),
      typed: (ref, line) => this.mention(ref, symbol, uses, line),
    };
    this.depth++;
    scan.typed(facts.returns, facts.line);
    facts.parameters.forEach((parameter, at) => this.declareParameter(scan, parameter, at));
    if (facts.kind === 'setter' && facts.parameters.length === 0) scope.declare('value', {});
    scan.run(facts.body ?? []);
    this.depth--;
  }

  private declareParameter(scan: Scan, { name, type, default: fallback, rest }: Parameter, at: number): void {
    const { function: symbol } = scan;
    const { facts, file, owner } = symbol;
    const written = scan.typed(type, facts.line);
    const byDefault = fallback && file.family === 'script' ? scan.evaluate(fallback, written).value : undefined;
    const given = rest ? undefined : this.firstArguments.get(symbol)?.[at];
    const value = written ?? given ?? (byDefault?.kind === 'instance' ? byDefault : undefined);
    const operand = { value, slots: mayBeResource(value) ? [this.slotsOf(symbol).parameters[at]] : undefined };
    scan.scope.declare(name, operand);

    // TypeScript's `constructor(readonly x)` assigns a field with no statement to show it.
    const field =
      facts.kind === 'constructor' && file.facts.language === 'typescript' ? owner?.fields.get(name) : undefined;
    if (!field || field.facts.line < facts.line || field.facts.line > (facts.body?.[0]?.line ?? facts.endLine)) return;
    const node: Expression = { kind: 'name', name, line: field.facts.line, start: 0, end: 0 };
    assignField(scan, node, field, { node, operand });
  }

  /** A method that a constructor assigns to `this` sees the constructor's variables. */
  private closureOf({ owner, facts, file }: FunctionSymbol): Scope | undefined {
    const around = owner?.constructors.find(
      (other) => other.file === file && other.facts.line < facts.line && facts.endLine < other.facts.endLine,
    );
    if (around) this.usesOf(around);
    return around && this.closures.get(around);
  }

  private mention(ref: TypeRef | undefined, site: FunctionSymbol, uses: Uses, line: number): Value | undefined {
    const value = valueOfType(ref, site, this.names);
    const note = (part: Value | undefined): void => {
      if (part?.kind === 'instance') noteFirst(uses.mentions, part.type, line);
      if (part?.kind === 'instance' || part?.kind === 'library') part.args.forEach(note);
    };
    note(value);
    return value;
  }
}

function commonType(known: Value, given: Value): Value | null {
  if (sameType(known, given)) return known;
  if (known.kind !== 'instance' || given.kind !== 'instance') return null;
  const ancestors = new Set(given.type.lineage);
  const shared = known.type.lineage.find((type) => ancestors.has(type));
  return shared ? instanceOf(shared) : null;
}
