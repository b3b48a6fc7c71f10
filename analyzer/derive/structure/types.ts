/** Types as the Model lists them, with their members and measures. */
import type { Parameter } from '../../facts/syntax.ts';
import type { Member, Relation, TypeModel } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { addTo } from '../../../platform/multimap.ts';
import { type FieldSymbol, type FunctionSymbol, functionsOf, type TypeSymbol } from '../symbols/symbols.ts';
import { cohesionOf } from './cohesion.ts';
import { typeTextOf } from './holdings.ts';
import { isImplemented } from './relations.ts';

export function deriveTypes(code: CodeBase, relations: Relation[]): TypeModel[] {
  const users = new Map<string, string[]>();
  const used = new Map<string, string[]>();
  for (const { from, to } of relations) {
    if (from === to) continue;
    addTo(users, to, from);
    addTo(used, from, to);
  }
  return code.types.map((type) => {
    const { id, name, qualifiedName, facts, file, parts } = type;
    return {
      id,
      name,
      qualifiedName,
      kind: facts.kind,
      language: file.facts.language,
      file: file.path,
      line: facts.line,
      visibility: facts.visibility,
      abstract: parts.some((part) => part.facts.abstract) || undefined,
      typeParameters: facts.typeParameters,
      ...basesOf(type, code),
      aliased: facts.kind === 'alias' ? facts.aliased?.text : undefined,
      members: membersOf(type, code),
      module: code.moduleOf(file),
      doc: parts.find((part) => part.facts.doc)?.facts.doc,
      metrics: {
        lines: linesOf(type),
        fanIn: new Set(users.get(id)).size,
        fanOut: new Set(used.get(id)).size,
        ...cohesionOf(type, code),
      },
      generated: file.generated || file.thirdParty !== undefined || undefined,
    };
  });
}

/** C# lists classes and interfaces together. One that is not analysed is told by its place, or by the `I` of its name. */
function basesOf(type: TypeSymbol, code: CodeBase): Pick<TypeModel, 'extends' | 'implements'> {
  const extended = new Set<string>();
  const implemented = new Set<string>();
  for (const { facts, file } of type.parts) {
    facts.extends.forEach((ref, at) => {
      const base = code.names.typeOf(ref, { file, namespace: type.namespace, owner: type.owner });
      const looksLikeInterface =
        file.family === 'csharp' && facts.kind !== 'interface' && (at > 0 || /^I[A-Z][a-z]/.test(ref.name));
      const name = base && base !== type ? base.name : ref.name || ref.text;
      ((base ? isImplemented(type, base) : looksLikeInterface) ? implemented : extended).add(name);
    });
    for (const ref of facts.implements) implemented.add(ref.name || ref.text);
  }
  return { extends: [...extended], implements: [...implemented] };
}

function membersOf(type: TypeSymbol, code: CodeBase): Member[] {
  const written = withoutCopies(functionsOf(type)).filter(({ implicit }) => !implicit);
  const accessors = written.filter(({ facts }) => facts.kind === 'getter' || facts.kind === 'setter');
  const fields = [...type.fields.values()].map((field) => fieldMember(field, accessors, code));
  // A getter and its setter are one property.
  const properties = accessors.filter(
    ({ name }, at) => !type.fields.has(name) && accessors.findIndex((other) => other.name === name) === at,
  );
  const methods = written.filter((method) => !accessors.includes(method));
  const members = [...fields, ...[...properties, ...methods].map(functionMember)];
  const partOf = ({ file }: Member): number => type.parts.findIndex((part) => part.file.path === file) >>> 0;
  return members.sort((a, b) => partOf(a) - partOf(b) || a.line - b.line);
}

/** C++ may define a method in several files, of which a build takes one. The file with the most code stands for all. */
function withoutCopies(methods: FunctionSymbol[]): FunctionSymbol[] {
  if (methods[0]?.file.family !== 'cpp') return methods;
  const signatureOf = ({ name, facts }: FunctionSymbol): string =>
    `${name} ${facts.parameters.map(({ type }) => type?.text).join()}`;
  const defined = methods.filter(({ facts }) => facts.body).sort((a, b) => a.file.text.length - b.file.text.length);
  const homes = new Map(defined.map((method) => [signatureOf(method), method.file]));
  return methods.filter((method) => !method.facts.body || homes.get(signatureOf(method)) === method.file);
}

function fieldMember(field: FieldSymbol, accessors: FunctionSymbol[], code: CodeBase): Member {
  const { name, facts, file } = field;
  const accessor =
    facts.kind === 'property' ? accessors.find((other) => other.name === name && other.facts.body) : undefined;
  return {
    name,
    kind: facts.kind === 'variable' ? 'field' : facts.kind,
    visibility: facts.visibility,
    static: facts.static || undefined,
    type: typeTextOf(field, code),
    function: accessor?.id,
    file: file.path,
    line: facts.line,
    doc: facts.doc,
  };
}

function functionMember(method: FunctionSymbol): Member {
  const { name, facts, id, declaration } = method;
  const isProperty = facts.kind === 'getter' || facts.kind === 'setter';
  const written = method.file.family === 'cpp' ? (declaration ?? method) : method;
  return {
    name,
    kind: isProperty ? 'property' : facts.kind === 'constructor' ? 'constructor' : 'method',
    visibility: facts.visibility,
    static: facts.static || undefined,
    abstract: facts.abstract || undefined,
    type: (facts.kind === 'setter' ? facts.parameters[0]?.type : facts.returns)?.text,
    parameters: isProperty
      ? undefined
      : facts.parameters.map((parameter) => parameterText(parameter, method)).join(', '),
    function: facts.body && id,
    file: written.file.path,
    line: written.facts.line,
    doc: facts.doc,
  };
}

function parameterText({ name, type, rest }: Parameter, { file }: FunctionSymbol): string {
  if (file.family !== 'script') return [type?.text, name].filter(Boolean).join(' ');
  return `${rest ? '...' : ''}${name}${type ? `: ${type.text}` : ''}`;
}

function linesOf(type: TypeSymbol): number {
  const span = ({ facts }: { facts: { line: number; endLine: number } }): number => facts.endLine - facts.line + 1;
  const isWithin = (inner: TypeSymbol | FunctionSymbol): boolean =>
    type.parts.some(
      ({ file, facts }) => file === inner.file && facts.line <= inner.facts.line && inner.facts.line <= facts.endLine,
    );
  const parts = type.parts.filter(({ file }) => !file.generated || type.file.generated);
  const outside = withoutCopies(functionsOf(type)).filter((method) => !isWithin(method));
  const nested = [...type.nested.values()].filter(
    (inner) => isWithin(inner) && inner.file.generated === type.file.generated,
  );
  const sum = (items: Parameters<typeof span>[0][]): number => items.reduce((total, item) => total + span(item), 0);
  return Math.max(1, sum(parts) + sum(outside) - sum(nested));
}
