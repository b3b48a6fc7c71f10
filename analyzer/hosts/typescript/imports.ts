/** Imports and exports, of ES modules, CommonJS and AMD. */
import type { ts as TS } from 'ts-morph';
import type { ImportFacts } from '../../facts/facts.ts';
import { Kind, ts } from './compiler.ts';
import { nameOf, pathOf, type Script, spanOf } from './script.ts';

type Names = ImportFacts['names'];

/** Reads an `import` or `export {…}` statement. False for any other. */
export function readModuleStatement(script: Script, node: TS.Statement): boolean {
  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    const bindings = clause?.namedBindings;
    const listed = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    const names: Names = [
      ...(clause?.name ? [{ imported: 'default', local: clause.name.text }] : []),
      ...(bindings && ts.isNamespaceImport(bindings) ? [{ imported: '*', local: bindings.name.text }] : []),
      ...listed.map(namePair),
    ];
    const typeOnly = clause?.phaseModifier === Kind.TypeKeyword || (!clause?.name && allTypes(listed));
    addImport(script, node, node.moduleSpecifier, { names, ...(typeOnly && { typeOnly }) });
  } else if (ts.isExportDeclaration(node)) {
    const clause = node.exportClause;
    const listed = clause && ts.isNamedExports(clause) ? clause.elements : undefined;
    const names = listed?.map(namePair) ?? [
      { imported: '*', local: (clause as TS.NamespaceExport | undefined)?.name.text ?? '*' },
    ];
    const typeOnly = node.isTypeOnly || allTypes(listed ?? []);
    if (node.moduleSpecifier)
      addImport(script, node, node.moduleSpecifier, { names, reexport: true, ...(typeOnly && { typeOnly }) });
    else for (const { imported, local } of names) script.file.facts.exports.push({ exported: local, local: imported });
  } else if (ts.isImportEqualsDeclaration(node)) {
    const reference = node.moduleReference;
    if (ts.isExternalModuleReference(reference))
      addImport(script, node, reference.expression, { names: wholeModule(node.name.text) });
  } else return false;
  return true;
}

/** Reads `import(…)`, `require(…)` and `define([…], …)`, wherever they stand. */
export function readImportCall(script: Script, call: TS.CallExpression): void {
  const [first] = call.arguments;
  if (!first) return;
  if (call.expression.kind === Kind.ImportKeyword) return addImport(script, call, first, { names: [], dynamic: true });
  const callee = ts.isIdentifier(call.expression) ? call.expression.text : '';
  if (callee !== 'require' && callee !== 'define') return;
  const list = call.arguments.find(ts.isArrayLiteralExpression);
  const factory = call.arguments.find(ts.isFunctionLike) as TS.FunctionExpression | undefined;
  for (const [at, specifier] of list?.elements.entries() ?? []) {
    const parameter = factory?.parameters[at];
    addImport(script, specifier, specifier, { names: parameter ? wholeModule(nameOf(script, parameter.name)) : [] });
  }
  if (callee !== 'require' || list) return;
  const holder = ts.findAncestor(call, ts.isFunctionLike);
  // What a named function or a method requires is loaded only when that runs.
  const dynamic = holder !== undefined && !ts.isFunctionExpression(holder);
  addImport(script, call, first, { names: requiredNames(script, call), ...(dynamic && { dynamic }) });
}

function requiredNames(script: Script, { parent }: TS.CallExpression): Names {
  if (ts.isPropertyAccessExpression(parent) && ts.isVariableDeclaration(parent.parent))
    return [{ imported: parent.name.text, local: nameOf(script, parent.parent.name) }];
  if (!ts.isVariableDeclaration(parent)) return [];
  if (!ts.isObjectBindingPattern(parent.name)) return wholeModule(nameOf(script, parent.name));
  return parent.name.elements.map(({ name, propertyName }) => ({
    imported: nameOf(script, propertyName ?? name),
    local: nameOf(script, name),
  }));
}

/** The name that an assignment to `target` exports, if it exports one. */
export function commonJsExport(target: string): string | undefined {
  return target === 'module.exports' ? 'default' : /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
}

/** Notes which local names a value exports: `A`, `{ A, b: B }`, or either inside `Object.freeze`. */
export function exportValue(script: Script, exported: string, value: TS.Expression): void {
  const { exports } = script.file.facts;
  if (ts.isCallExpression(value) && pathOf(value.expression) === 'Object.freeze' && value.arguments.length > 0)
    value = value.arguments[0];
  if (ts.isIdentifier(value)) exports.push({ exported, local: value.text });
  if (exported !== 'default' || !ts.isObjectLiteralExpression(value)) return;
  for (const member of value.properties) {
    const local = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isShorthandPropertyAssignment(member) && member.name;
    if (member.name && local && ts.isIdentifier(local))
      exports.push({ exported: nameOf(script, member.name), local: local.text });
  }
}

function addImport(
  script: Script,
  place: TS.Node,
  specifier: TS.Expression,
  rest: Omit<ImportFacts, 'specifier' | 'line'>,
): void {
  if (ts.isStringLiteralLike(specifier))
    script.file.facts.imports.push({ specifier: specifier.text, line: spanOf(script, place).line, ...rest });
}

/** One name for a CommonJS or AMD module stands both for its one value and for all its exports. */
function wholeModule(local: string): Names {
  return [{ imported: '*', local }];
}

function namePair({ name, propertyName }: TS.ImportSpecifier | TS.ExportSpecifier): Names[number] {
  return { imported: (propertyName ?? name).text, local: name.text };
}

function allTypes(specifiers: readonly { isTypeOnly: boolean }[]): boolean {
  return specifiers.length > 0 && specifiers.every(({ isTypeOnly }) => isTypeOnly);
}
