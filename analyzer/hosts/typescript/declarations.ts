/** Sorts a file's top-level statements into types, functions, variables, and the code that runs on loading. */
import type { ts as TS } from 'ts-morph';
import type { Declaration, FunctionFacts } from '../../facts/facts.ts';
import type { Expression, Statement } from '../../facts/syntax.ts';
import { assembleClasses } from './assemble-classes.ts';
import { Kind, ts } from './compiler.ts';
import { lowerExpression, lowerObject } from './expressions.ts';
import { commonJsExport, exportValue, readModuleStatement } from './imports.ts';
import { emptyType, enumMember, functionFacts, typeFacts, type TypeNode } from './members.ts';
import { Prototypes } from './prototypes.ts';
import {
  bare,
  declarationOf,
  hasModifier,
  isAssignment,
  isFunctionValue,
  lastName,
  pathOf,
  type Script,
  spanOf,
} from './script.ts';
import { lowerStatement, lowerVariable } from './statements.ts';
import { type TopStatement, topStatements } from './wrappers.ts';

export function readDeclarations(script: Script): void {
  const statements = topStatements(script);
  const reader = new TopLevel(script, statements);
  const body = statements.flatMap((statement) => reader.read(statement));
  assembleClasses(script, reader.prototypes, reader.functionNodes);
  markExported(script);
  script.file.addModuleBody(body);
}

class TopLevel {
  readonly prototypes: Prototypes;
  readonly functionNodes = new Map<FunctionFacts, TS.FunctionLikeDeclaration>();
  private readonly functions = new Map<string, TS.Node>();
  private readonly objects = new Set<string>();
  private namespace: { namespace?: string } = {};

  constructor(
    private readonly script: Script,
    statements: TopStatement[],
  ) {
    for (const { node } of statements) {
      if (ts.isClassDeclaration(node) || (ts.isFunctionDeclaration(node) && node.body))
        this.functions.set(node.name?.text ?? 'default', node);
      for (const [name, value] of namedValues(node)) {
        if (isFunctionValue(value) || ts.isClassExpression(value)) this.functions.set(name, value);
        else if (ts.isObjectLiteralExpression(value)) this.objects.add(name);
      }
    }
    this.prototypes = new Prototypes(script, this.functions, this.objects);
  }

  /** Notes what a statement declares, and gives what is left of it to run. */
  read({ node, namespace, bindings }: TopStatement): Statement[] {
    const { script } = this;
    this.namespace = namespace ? { namespace } : {};
    if (readModuleStatement(script, node) || this.prototypes.read(node, bindings)) return [];
    if (ts.isVariableStatement(node)) {
      const { start, end } = spanOf(script, node);
      const lowered = node.declarationList.declarations.flatMap((declaration) => this.readVariable(declaration, node));
      return script.file.commented(lowered, start, end);
    }
    if (ts.isExportAssignment(node)) return this.readExport('default', bare(node.expression), node);
    if (ts.isExpressionStatement(node)) return this.readExpression(node);
    if (bindings && ts.isReturnStatement(node) && node.expression)
      return this.readWrapperResult(node, bare(node.expression));
    if (!ts.isFunctionDeclaration(node) && !isTypeNode(node)) return lowerStatement(script, node);

    const name = node.name?.text ?? this.defaultName();
    if (hasModifier(node, Kind.DefaultKeyword)) script.file.facts.exports.push({ exported: 'default', local: name });
    const isOverload = ts.isFunctionDeclaration(node) && !node.body && this.functions.has(name);
    if (!isOverload) this.declare(node, this.declaration(name, node));
    return [];
  }

  private declaration(name: string, whole: TS.Node): Declaration {
    return declarationOf(this.script, name, hasModifier(whole, Kind.ExportKeyword) ? 'public' : 'private', whole);
  }

  /** Declares a function or a type. False for any other value. */
  private declare(node: TS.Node, declaration: Declaration): boolean {
    const { facts } = this.script.file;
    if (isTypeNode(node)) {
      facts.types.push({ ...typeFacts(this.script, node, declaration), ...this.namespace });
    } else if (isFunctionValue(node) || ts.isFunctionDeclaration(node)) {
      const declared = { ...functionFacts(this.script, 'function', node, declaration), ...this.namespace };
      facts.functions.push(declared);
      this.functionNodes.set(declared, node);
    } else return false;
    return true;
  }

  private readVariable(node: TS.VariableDeclaration, statement: TS.VariableStatement): Statement[] {
    const { script } = this;
    const whole = statement.declarationList.declarations[0] === node ? statement : node;
    const visibility = hasModifier(statement, Kind.ExportKeyword) ? 'public' : 'private';
    const declaration = (name: string): Declaration => ({ ...this.declaration(name, whole), visibility });
    let lowered: Expression | undefined;
    if (ts.isIdentifier(node.name) && node.initializer) {
      const name = node.name.text;
      const value = this.lastAssigned(name, node.initializer);
      if (this.declare(value, declaration(name)) || this.readClassValue(value, declaration(name))) return [];
      if (ts.isObjectLiteralExpression(value)) lowered = this.readObject(value, declaration(name));
    }
    const variables = lowerVariable(script, node, lowered);
    if (!isRequired(node.initializer))
      for (const { name, type, value, constant } of variables) {
        const rest = { ...(type && { type }), ...(value && { value }), ...(constant && { constant }) };
        script.file.facts.variables.push({ kind: 'variable', ...declaration(name), ...rest });
      }
    return variables;
  }

  /** The value of `var A = exports.A = function () {}`, whose other targets may export it. */
  private lastAssigned(local: string, initializer: TS.Expression): TS.Expression {
    let value = bare(initializer);
    for (; isAssignment(value); value = bare(value.right)) {
      const exported = commonJsExport(pathOf(value.left));
      if (exported) this.script.file.facts.exports.push({ exported, local });
    }
    return unfrozen(value);
  }

  /** `var proto = A.prototype`, and `var A = Base.extend({ … })`. */
  private readClassValue(value: TS.Expression, declaration: Declaration): boolean {
    const path = pathOf(value);
    if (path.endsWith('.prototype') && this.functions.has(path.slice(0, -'.prototype'.length))) {
      this.prototypes.tables.set(declaration.name, path.slice(0, -'.prototype'.length));
      return true;
    }
    if (
      !ts.isCallExpression(value) ||
      !ts.isPropertyAccessExpression(value.expression) ||
      value.expression.name.text !== 'extend'
    )
      return false;
    const [table] = value.arguments;
    if (!table || !ts.isObjectLiteralExpression(table) || !table.properties.some(isMethod)) return false;
    this.script.file.facts.types.push(emptyType('class', declaration));
    this.prototypes.inherit(declaration.name, value.expression.expression);
    return this.prototypes.readPrototype(declaration.name, table);
  }

  /** An object's methods become functions that it owns. One that JSDoc marks `@enum` is also a type. */
  private readObject(node: TS.ObjectLiteralExpression, declaration: Declaration): Expression {
    const { script } = this;
    const data = node.properties.filter((member) => !isMethod(member));
    this.prototypes.addTable(declaration.name, node.properties.filter(isMethod), true);
    if (/@enum\b/.test(declaration.doc ?? '')) {
      const fields = data
        .filter(ts.isPropertyAssignment)
        .map((member) => enumMember(script, member, member.initializer));
      script.file.facts.types.push({ ...emptyType('enum', declaration), fields });
    }
    return lowerObject(script, data, spanOf(script, node));
  }

  private readExpression(statement: TS.ExpressionStatement): Statement[] {
    const node = statement.expression;
    // A directive, such as "use strict".
    if (ts.isStringLiteral(node)) return [];
    if (!isAssignment(node)) return lowerStatement(this.script, statement);
    const target = pathOf(node.left);
    const value = bare(node.right);
    const exported = commonJsExport(target);
    if (exported) return this.readExport(exported, value, statement);
    if (this.functions.get(target) !== value) return lowerStatement(this.script, statement);
    // `Library.Thing = function () {}`
    if (target.includes('.')) this.namespace = { namespace: target.slice(0, target.lastIndexOf('.')) };
    this.declare(value, { ...this.declaration(lastName(target), statement), visibility: 'public' });
    return [];
  }

  private readWrapperResult(statement: TS.ReturnStatement, value: TS.Expression): Statement[] {
    if (!ts.isIdentifier(value)) return this.readExport('default', value, statement);
    this.script.file.facts.exports.push({ exported: value.text, local: value.text });
    return [];
  }

  private readExport(exported: string, value: TS.Expression, whole: TS.Statement): Statement[] {
    const { script } = this;
    const { exports, variables } = script.file.facts;
    exportValue(script, exported, value);
    if (ts.isIdentifier(unfrozen(value))) return [];
    const isCode = isFunctionValue(value) || ts.isClassExpression(value);
    const name = exported !== 'default' || !isCode ? exported : (value.name?.text ?? this.defaultName());
    const declaration = { ...this.declaration(name, whole), visibility: 'public' as const };
    exports.push({ exported, local: name });
    if (this.declare(value, declaration)) return [];
    const lowered = lowerExpression(script, value);
    variables.push({ kind: 'variable', ...declaration, value: lowered, constant: true });
    return [{ kind: 'variable', ...spanOf(script, whole), name, value: lowered, constant: true }];
  }

  /** A function or class that is exported without a name goes by its file's. */
  private defaultName(): string {
    return /([^/.]+)[^/]*$/.exec(this.script.file.facts.path)?.[1] ?? 'default';
  }
}

function namedValues(node: TS.Statement): [string, TS.Expression][] {
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations.flatMap(({ name, initializer }): [string, TS.Expression][] => {
      let value = initializer && bare(initializer);
      while (value && isAssignment(value)) value = bare(value.right);
      return value && ts.isIdentifier(name) ? [[name.text, unfrozen(value)]] : [];
    });
  if (!ts.isExpressionStatement(node) || !isAssignment(node.expression)) return [];
  const target = pathOf(node.expression.left);
  const value = bare(node.expression.right);
  const isConstructor = /(?:^|\.)[A-Z][\w$]*$/.test(target) && !target.includes('.prototype.');
  return isConstructor && (ts.isFunctionExpression(value) || ts.isClassExpression(value)) ? [[target, value]] : [];
}

function unfrozen(value: TS.Expression): TS.Expression {
  const frozen = ts.isCallExpression(value) && pathOf(value.expression) === 'Object.freeze' && value.arguments[0];
  return frozen ? bare(frozen) : value;
}

function isRequired(value: TS.Expression | undefined): boolean {
  const call = value && ts.isPropertyAccessExpression(value) ? value.expression : value;
  return call !== undefined && ts.isCallExpression(call) && pathOf(call.expression) === 'require';
}

function isMethod(member: TS.ObjectLiteralElementLike): boolean {
  if (!member.name || ts.isComputedPropertyName(member.name)) return false;
  return (
    ts.isMethodDeclaration(member) ||
    ts.isAccessor(member) ||
    (ts.isPropertyAssignment(member) && ts.isFunctionExpression(member.initializer))
  );
}

function isTypeNode(node: TS.Node): node is TypeNode {
  return (
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isTypeAliasDeclaration(node)
  );
}

/** A file that neither imports nor exports is a script, whose names are global. */
function markExported({ file: { facts }, tree }: Script): void {
  const isScript = !ts.isExternalModule(tree) && facts.exports.length === 0 && facts.imports.length === 0;
  const exported = new Set(facts.exports.map(({ local }) => local));
  for (const declared of [...facts.types, ...facts.functions, ...facts.variables])
    if (!('owner' in declared) && (isScript || exported.has(declared.name))) declared.visibility = 'public';
  facts.exports = facts.exports.filter(({ exported, local }) => exported !== local);
}
