/** Classes as JavaScript wrote them before it had the keyword: constructor functions, prototypes and method tables. */
import type { ts as TS } from 'ts-morph';
import type { Declaration, FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import { ts } from './compiler.ts';
import { addAccessor, fieldFacts, functionFacts, memberDeclaration } from './members.ts';
import { bare, isAssignment, isFunctionValue, lastName, nameOf, pathOf, type Script } from './script.ts';
import { declaredType } from './types.ts';

/** What statements add to one name: to its prototype, or, where `static`, to itself. */
export interface Additions extends Pick<TypeFacts, 'fields' | 'methods'> {
  bases: string[];
  interfaces: string[];
  /** Its prototype is used, so it is a class. */
  isClass: boolean;
}

const INHERITING = /inherit|extend|subclass|derive|^setPrototypeOf$/i;

export class Prototypes {
  readonly additions = new Map<string, Additions>();
  /** Variables that are the prototype of a class, or a table of its methods, with the name of that class. */
  readonly tables = new Map<string, string>();
  private bindings?: Map<string, string>;

  /** `functions` are the file's functions and classes; `objects` its variables that hold an object literal. */
  constructor(
    private readonly script: Script,
    private readonly functions: Map<string, TS.Node>,
    private readonly objects: Set<string>,
  ) {}

  of(owner: string): Additions {
    const known = this.additions.get(owner) ?? { fields: [], methods: [], bases: [], interfaces: [], isClass: false };
    this.additions.set(owner, known);
    return known;
  }

  /** Takes in what a statement says of a class. True if that is all that it says. */
  read(statement: TS.Statement, bindings?: Map<string, string>): boolean {
    this.bindings = bindings;
    // As in `if (defined(Object.create)) { A.prototype = … }`.
    if (ts.isIfStatement(statement) && ts.isBlock(statement.thenStatement) && !statement.elseStatement) {
      const inner = statement.thenStatement.statements;
      const setsPrototype = (node: TS.Statement): boolean =>
        /^[\w$.]+\.prototype(?:\.constructor)?\s*=/.test(node.getText(this.script.tree));
      return (
        inner.length > 0 && inner.every(setsPrototype) && inner.map((node) => this.read(node, bindings)).every(Boolean)
      );
    }
    if (!ts.isExpressionStatement(statement)) return false;
    const node = bare(statement.expression);
    if (isAssignment(node)) return this.readAssignment(pathOf(node.left), bare(node.right), statement);
    return ts.isCallExpression(node) && this.readCall(node);
  }

  /** The class whose prototype `path` is, if it is one. */
  private classOf(path: string): string | undefined {
    return path.endsWith('.prototype') ? path.slice(0, -'.prototype'.length) : this.tables.get(path);
  }

  private readAssignment(target: string, value: TS.Expression, whole: TS.Statement): boolean {
    // `A.prototype.f = A.prototype.g = function () {}` gives both.
    if (isAssignment(value) && this.classOf(target.slice(0, -lastName(target).length - 1)) !== undefined) {
      let last = bare(value.right);
      while (isAssignment(last)) last = bare(last.right);
      const isRead = this.readAssignment(target, last, whole);
      return this.readAssignment(pathOf(value.left), bare(value.right), whole) && isRead;
    }
    if (target.endsWith('.prototype')) return this.readPrototype(this.classOf(target) ?? '', value);
    const name = lastName(target);
    const holder = target.slice(0, -name.length - 1);
    const instanceOf = this.classOf(holder);
    const owner = instanceOf ?? holder;
    const isLocal = this.functions.has(owner) || this.objects.has(owner);
    if (instanceOf === undefined && !(isFunctionValue(value) ? isLocal : this.functions.has(owner))) return false;
    if (instanceOf !== undefined) this.of(owner).isClass = true;
    if (name === 'constructor') return true;
    const declaration = {
      ...memberDeclaration(this.script, name, whole),
      ...(instanceOf === undefined && { static: true }),
    };
    this.addValue(owner, declaration, value, whole);
    return isFunctionValue(value) || instanceOf !== undefined;
  }

  private addValue(owner: string, declaration: Declaration, value: TS.Expression, whole: TS.Node): void {
    if (isFunctionValue(value)) this.of(owner).methods.push(functionFacts(this.script, 'method', value, declaration));
    else this.of(owner).fields.push(fieldFacts(this.script, whole, declaration, value));
  }

  /** The value of `Owner.prototype = …`, or a source of `Object.assign(Owner.prototype, …)`. */
  readPrototype(owner: string, value: TS.Expression): boolean {
    this.of(owner).isClass = true;
    if (ts.isObjectLiteralExpression(value)) this.addTable(owner, value.properties, false);
    else if (ts.isNewExpression(value)) this.inherit(owner, value.expression);
    else if (this.objects.has(pathOf(value))) this.tables.set(pathOf(value), owner);
    else if (ts.isCallExpression(value) && pathOf(value.arguments[0]).endsWith('.prototype')) {
      this.inherit(owner, value.arguments[0]);
      const [, second] = value.arguments;
      if (second && pathOf(value.expression) === 'Object.create') this.addDescriptors(owner, second, false);
      else if (second) this.readPrototype(owner, bare(second));
    } else if (ts.isCallExpression(value))
      for (const source of value.arguments) this.readPrototype(owner, bare(source));
    return true;
  }

  inherit(owner: string, base: TS.Expression | undefined): void {
    const written = pathOf(base).replace(/\.prototype$/, '');
    const path = this.bindings?.get(written) ?? written;
    const additions = this.of(owner);
    additions.isClass = true;
    if (path && path !== 'Object' && path !== 'undefined' && !additions.bases.includes(path))
      additions.bases.push(path);
  }

  private readCall(call: TS.CallExpression): boolean {
    const callee = lastName(pathOf(call.expression));
    const args = call.arguments.map(bare);
    const [first, second] = [pathOf(args[0]), pathOf(args[1])];
    const instanceOf = this.classOf(first);
    const owner = instanceOf ?? first;
    if (args.length >= 2 && (instanceOf !== undefined || this.functions.has(owner))) {
      const isStatic = instanceOf === undefined;
      if (callee === 'defineProperties') return this.addDescriptors(owner, args[1], isStatic);
      if (callee === 'defineProperty' && args[2] && ts.isStringLiteralLike(args[1]))
        return this.addDescriptor(owner, args[1].text, args[2], call.parent, isStatic);
      if (second && this.inherits(callee, owner, second, isStatic)) {
        this.inherit(owner, args[1]);
        return true;
      }
      if (!isStatic && /^(?:assign|extend|mixin|merge)$/.test(callee))
        return args.slice(1).every((source) => this.readPrototype(owner, source));
      if (callee === 'assign' && ts.isObjectLiteralExpression(args[1]))
        return this.addTable(owner, args[1].properties, true);
    }
    const lists = args.flatMap((arg) =>
      ts.isObjectLiteralExpression(arg)
        ? arg.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer)
        : [arg],
    );
    return [
      ...lists.filter(ts.isArrayLiteralExpression).map(({ elements }) => elements),
      args.slice(args[0] && ts.isStringLiteralLike(args[0]) ? 1 : 0),
    ]
      .map((list) => this.register(list))
      .some(Boolean);
  }

  /** `helper(A, B)` inherits if the helper is named so or links prototypes, or if A runs B on itself. */
  private inherits(helper: string, owner: string, base: string, isStatic: boolean): boolean {
    if (!isStatic) return helper === 'setPrototypeOf';
    if (this.objects.has(base)) return false;
    const textOf = (name: string): string => this.functions.get(name)?.getText(this.script.tree) ?? '';
    const runsBase = ['call', 'apply'].some((how) => textOf(owner).replace(/\s/g, '').includes(`${base}.${how}(this`));
    return INHERITING.test(helper) || /\.prototype\s*=[^=]|setPrototypeOf/.test(textOf(helper)) || runsBase;
  }

  /** `[Constructor, methodTable, Base, …interfaces]`, as a registering helper takes it. */
  private register([constructor, table, base, ...interfaces]: readonly TS.Expression[]): boolean {
    const owner = pathOf(constructor);
    const isTable = this.objects.has(pathOf(table)) || (table && base && ts.isObjectLiteralExpression(table));
    if (!/^_*[A-Z]/.test(owner) || !this.functions.has(owner) || !isTable) return false;
    this.readPrototype(owner, table);
    this.inherit(owner, base);
    this.of(owner).interfaces.push(...interfaces.map(pathOf).filter(Boolean));
    return true;
  }

  addTable(owner: string, members: readonly TS.ObjectLiteralElementLike[], isStatic: boolean): true {
    for (const member of members) {
      const name = member.name && nameOf(this.script, member.name);
      if (name === undefined || name === 'constructor') continue;
      const declaration = { ...memberDeclaration(this.script, name, member), ...(isStatic && { static: true }) };
      const read = (kind: FunctionFacts['kind']): FunctionFacts =>
        functionFacts(this.script, kind, member as TS.MethodDeclaration, declaration);
      if (ts.isMethodDeclaration(member)) this.of(owner).methods.push(read('method'));
      else if (ts.isAccessor(member)) addAccessor(this.of(owner), read(ts.isGetAccessor(member) ? 'getter' : 'setter'));
      else
        this.addValue(
          owner,
          declaration,
          ts.isPropertyAssignment(member) ? bare(member.initializer) : (member.name as TS.Identifier),
          member,
        );
    }
    return true;
  }

  private addDescriptors(owner: string, table: TS.Expression, isStatic: boolean): boolean {
    if (!ts.isObjectLiteralExpression(table)) return false;
    for (const entry of table.properties.filter(ts.isPropertyAssignment))
      this.addDescriptor(owner, nameOf(this.script, entry.name), entry.initializer, entry, isStatic);
    return true;
  }

  private addDescriptor(
    owner: string,
    name: string,
    descriptor: TS.Expression,
    whole: TS.Node,
    isStatic: boolean,
  ): boolean {
    if (name === 'constructor') return true;
    const declaration = { ...memberDeclaration(this.script, name, whole), ...(isStatic && { static: true }) };
    const additions = this.of(owner);
    additions.isClass ||= !isStatic;
    if (!ts.isObjectLiteralExpression(descriptor)) {
      additions.fields.push({ ...fieldFacts(this.script, whole, declaration), kind: 'property', computed: true });
      return true;
    }
    for (const part of descriptor.properties) {
      const key = part.name && nameOf(this.script, part.name);
      const value = ts.isPropertyAssignment(part) ? bare(part.initializer) : part;
      if (key === 'value' && ts.isExpression(value)) this.addValue(owner, declaration, value, whole);
      else if ((key === 'get' || key === 'set') && ts.isFunctionLike(value)) {
        const accessor = functionFacts(this.script, key === 'get' ? 'getter' : 'setter', value, declaration);
        addAccessor(additions, accessor, declaredType(this.script, whole).type);
      }
    }
    return true;
  }
}
