/** Runs through statements once, in order, keeping track of the local variables. */
import type { Statement, StatementOf } from '../../facts/syntax.ts';
import { childrenOf, isStatement } from '../../facts/walk.ts';
import { assignField } from './assignments.ts';
import { iteratedOf, mayBeResource } from './library-types.ts';
import { narrow } from './narrowing.ts';
import { noteFirst, type Scan, Scope } from './scan.ts';
import { copyInto, newSlot } from './slots.ts';
import type { Operand, Value } from './values.ts';

export function runStatements(scan: Scan, statements: Statement[]): void {
  // A nested function can be called above its declaration, and hides its namesakes there too.
  for (const statement of scan.scope === scan.fileScope ? [] : statements) {
    if (statement.kind === 'variable' && statement.value?.kind === 'lambda') scan.scope.declare(statement.name, {});
  }
  for (const statement of statements) runStatement(scan, statement);
}

function runStatement(scan: Scan, statement: Statement): void {
  switch (statement.kind) {
    case 'expression':
      scan.evaluate(statement.expression);
      return;
    case 'variable':
      return declareVariable(scan, statement);
    case 'return': {
      if (!statement.value) return;
      const { expected, slot, operands } = scan.returns;
      const operand = scan.evaluate(statement.value, expected);
      if (statement.value.kind !== 'null') operands.push({ ...operand });
      return copyInto([slot], operand.slots);
    }
    case 'if':
      return runLadder(scan, statement);
    case 'each': {
      const { value, slots } = scan.evaluate(statement.iterable);
      const item = scan.typed(statement.type, statement.line) ?? (statement.keys ? undefined : iteratedOf(value));
      return inBlock(scan, () => {
        declareLocal(scan, statement.name, item, { slots });
        scan.run(statement.body);
      });
    }
    default:
      return inBlock(scan, () => {
        for (const child of childrenOf(statement)) {
          if (isStatement(child)) runStatement(scan, child);
          else scan.evaluate(child);
        }
      });
  }
}

/** An else-if ladder is as deep as it is long, so it is looped over. */
function runLadder(scan: Scan, first: StatementOf<'if'>): void {
  let rest: Statement[] = [first];
  for (let [step] = rest; rest.length === 1 && step.kind === 'if'; [step] = rest) {
    const { test, then } = step;
    scan.evaluate(test);
    inBlock(scan, () => {
      narrow(scan, test, true);
      scan.run(then);
    });
    if (step === first && /^(return|throw|continue|break)$/.test(then.at(-1)?.kind ?? '')) narrow(scan, test, false);
    rest = step.else;
  }
  if (rest.length > 0) inBlock(scan, () => scan.run(rest));
}

function inBlock(scan: Scan, run: () => void): void {
  const { scope } = scan;
  scan.scope = new Scope(scope);
  run();
  scan.scope = scope;
}

function declareVariable(scan: Scan, statement: StatementOf<'variable'>): void {
  const { name, type, value: node, line } = statement;
  const { file } = scan.function;
  const declared = scan.scope === scan.fileScope ? file.declared.get(name) : undefined;
  const written = scan.typed(type, line);
  const operand = node && scan.evaluate(node, written);
  const variable = declared?.find((symbol) => symbol.kind === 'field');
  if (variable && node && operand) assignField(scan, node, variable, { node, operand });
  const isImport =
    scan.scope === scan.fileScope && file.facts.imports.some(({ names }) => names.some(({ local }) => local === name));
  if (declared || isImport) return;
  // In C++, declaring a variable of a class makes one.
  if (
    !node &&
    file.family === 'cpp' &&
    written?.kind === 'instance' &&
    !type?.pointer &&
    type?.name === written.type.name
  ) {
    if (written.type.facts.kind !== 'enum') noteFirst(scan.uses.creates, written.type, line);
  }
  const isEmpty = !node || node.kind === 'null';
  const inferred = operand?.value?.kind === 'path' ? undefined : operand?.value;
  declareLocal(scan, name, written ?? inferred, {
    slots: operand?.slots,
    field: operand?.field,
    fresh: isEmpty || operand?.fresh,
  });
}

function declareLocal(scan: Scan, name: string, value: Value | undefined, given: Operand): void {
  const slots = mayBeResource(value) ? [newSlot({ kind: 'local', name })] : undefined;
  copyInto(slots, given.slots);
  // A local that names a collection is that collection, so what is done to it is done to the field.
  const field = value?.kind === 'instance' ? undefined : given.field;
  scan.scope.declare(name, { value, slots, fresh: given.fresh, field });
}
