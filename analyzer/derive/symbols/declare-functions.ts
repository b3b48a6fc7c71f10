/** Makes one symbol of each function, joining a declaration with its definition. */
import type { FieldFacts, FunctionFacts } from '../../facts/facts.ts';
import type { Expression, Statement } from '../../facts/syntax.ts';
import { addTo } from '../../../platform/multimap.ts';
import { type FileSymbol, type FunctionSymbol, insideOf, joinName, type Site, type TypeSymbol } from './symbols.ts';

export function functionSymbol(facts: FunctionFacts, { file, namespace, owner }: Site): FunctionSymbol {
  const name = facts.kind === 'module' ? file.path.slice(file.path.lastIndexOf('/') + 1) : facts.name;
  const qualifiedName = joinName(owner?.name, name);
  return { kind: 'function', id: '', name, qualifiedName, file, namespace, owner, facts };
}

export function addMethod(owner: TypeSymbol, facts: FunctionFacts, file: FileSymbol): void {
  const isConstructor = facts.kind === 'constructor' || (file.family === 'cpp' && facts.name === owner.name);
  const kind = isConstructor ? 'constructor' : facts.kind === 'function' ? 'method' : facts.kind;
  const method = functionSymbol(kind === facts.kind ? facts : { ...facts, kind }, insideOf(owner, file));
  if (mergeInto(isConstructor ? owner.constructors : (owner.methods.get(facts.name) ?? []), method)) return;
  if (isConstructor) owner.constructors.push(method);
  else addTo(owner.methods, facts.name, method);
}

/** Joins `added` to the overload that declares or defines the same function. False if there is none. */
export function mergeInto(overloads: FunctionSymbol[], added: FunctionSymbol): boolean {
  const open = overloads.filter(({ facts }) => facts.kind === added.facts.kind && !(facts.body && added.facts.body));
  const same = added.file.family === 'script' ? open[0] : matchingSignature(open, added.facts);
  if (!same) return false;
  if (!added.facts.body && !same.facts.body) return added.file.family === 'script' || added.file !== same.file;
  const [definition, declaration] = added.facts.body ? [added, same] : [same, added];
  const declared = { facts: declaration.facts, file: declaration.file };
  same.file = definition.file;
  same.facts = completed(definition.facts, declared.facts);
  same.declaration ??= declared;
  return true;
}

function matchingSignature(
  open: FunctionSymbol[],
  { parameters, body, owner }: FunctionFacts,
): FunctionSymbol | undefined {
  const sameArity = open.filter(({ facts }) => facts.parameters.length === parameters.length);
  const spelt = (type: FunctionFacts['returns']): string => `${type?.name}${type?.pointer ? '*' : ''}`;
  const exact = sameArity.find(({ facts }) =>
    facts.parameters.every(({ type }, at) => spelt(type) === spelt(parameters[at].type)),
  );
  // A method defined out of line must have been declared, though perhaps with another alias for a type.
  return exact ?? (body && owner && sameArity.length === 1 ? sameArity[0] : undefined);
}

/** C++ states these on the declaration alone. */
function completed(definition: FunctionFacts, declaration: FunctionFacts): FunctionFacts {
  return {
    ...definition,
    visibility: declaration.visibility,
    static: declaration.static ?? definition.static,
    virtual: declaration.virtual ?? definition.virtual,
    doc: declaration.doc ?? definition.doc,
    parameters: definition.parameters.map((parameter, at) => ({
      ...parameter,
      default: parameter.default ?? declaration.parameters[at]?.default,
    })),
  };
}

/** Functions that assign the fields their declared values, so that what those call and create has a caller. */
export function initializersOf(owner: TypeSymbol, { facts, file }: TypeSymbol['parts'][number]): FunctionSymbol[] {
  const { line, endLine } = facts;
  // In a script, a field may be declared by an assignment in a method or at the top level, and runs there.
  const bodies =
    file.family === 'script' ? [...facts.methods, ...file.facts.functions.filter(({ kind }) => kind === 'module')] : [];
  const isInBody = ({ start, end }: Expression): boolean =>
    bodies.some(({ body }) => body?.some((statement) => statement.start <= start && end <= statement.end));
  const fields = facts.fields.filter(({ kind, value }) => kind !== 'enum-member' && value && !isInBody(value));
  return [false, true].flatMap((isStatic) => {
    const body = fields.filter((field) => !!field.static === isStatic).flatMap((field) => assignment(field, 'member'));
    const name = isStatic ? '(static fields)' : '(fields)';
    const made: FunctionFacts = {
      kind: 'constructor',
      name,
      line,
      endLine,
      visibility: 'private',
      static: isStatic,
      parameters: [],
      body,
    };
    return body.length > 0 ? { ...functionSymbol(made, insideOf(owner, file)), implicit: true } : [];
  });
}

/** The file's top-level statements, with the variables that they leave out. */
export function topLevelOf(file: FileSymbol): FunctionSymbol | undefined {
  const written = file.facts.functions.find(({ kind }) => kind === 'module');
  const statements = written?.body ?? [];
  const declared = new Set(statements.flatMap((statement) => (statement.kind === 'variable' ? statement.name : [])));
  const missing = file.facts.variables.filter(({ name }) => !declared.has(name));
  const body = [...missing.flatMap((variable) => assignment(variable, 'name')), ...statements];
  if (body.length === 0) return undefined;
  body.sort((a, b) => a.start - b.start);
  const endLine = Math.max(written?.endLine ?? 1, missing.at(-1)?.endLine ?? 1);
  const facts: FunctionFacts = {
    name: '',
    visibility: 'private',
    parameters: [],
    ...written,
    kind: 'module',
    line: body[0].line,
    endLine,
    body,
  };
  return functionSymbol(facts, { file, namespace: '' });
}

function assignment({ name, value, type }: FieldFacts, as: 'member' | 'name'): Statement[] {
  if (!value) return [];
  const span = { line: value.line, start: value.start, end: value.end };
  if (as === 'name') return [{ ...span, kind: 'variable', name, type, value }];
  const target: Expression = { ...span, kind: 'member', object: { ...span, kind: 'this' }, name };
  return [{ ...span, kind: 'expression', expression: { ...span, kind: 'assign', operator: '=', target, value } }];
}
