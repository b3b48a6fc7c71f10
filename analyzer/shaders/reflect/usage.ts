/** Which globals a piece of code names, with locals and parameters shadowing them, and what it reaches by calls. */
import type { Symbols } from '../symbols.ts';
import type { Declaring, Expression, FunctionDeclaration, Gap, Statement, Variable } from '../syntax/tree.ts';

export class Usage {
  /** Every name that no local declares: read, written or called. */
  readonly names = new Set<string>();
  /** `name` where all of a global is read, `name.member` where one member is. */
  readonly reads = new Set<string>();
  readonly calls = new Set<FunctionDeclaration>();

  include(other: Usage): void {
    for (const name of other.names) this.names.add(name);
    for (const read of other.reads) this.reads.add(read);
    for (const callee of other.calls) this.calls.add(callee);
  }

  /** Takes a name of which nothing more is known as used in every way. */
  mention(name: string, symbols: Symbols): void {
    this.names.add(name);
    this.reads.add(name);
    for (const callee of symbols.named('function', name)) this.calls.add(callee);
  }
}

export class UsageIndex {
  private readonly direct = new Map<FunctionDeclaration | Variable, Usage>();

  constructor(private readonly symbols: Symbols) {}

  /** What a function's body, or a global's initializer, itself uses. */
  of(declaration: FunctionDeclaration | Variable): Usage {
    if (!this.direct.has(declaration)) {
      const walker = new Walker(this.symbols);
      if (declaration.kind === 'function') walker.function(declaration);
      else walker.declare(declaration);
      this.direct.set(declaration, walker.usage);
    }
    return this.direct.get(declaration)!;
  }

  /** What lies outside all declarations: a snippet's statements, and text that did not parse. */
  outside(): Usage {
    const walker = new Walker(this.symbols);
    walker.block(this.symbols.tree.statements);
    for (const gap of this.symbols.all('gap')) walker.declare(gap);
    return walker.usage;
  }

  /** Adds to `usage` all that its calls and its globals' initializers use, however indirectly. */
  close(usage: Usage): Usage {
    // Iterators of sets also visit what is added while they run.
    const [calls, names] = [new Set<FunctionDeclaration>(), new Set<string>()];
    while (calls.size < usage.calls.size || names.size < usage.names.size) {
      for (const callee of usage.calls) if (!calls.has(callee) && calls.add(callee)) usage.include(this.of(callee));
      for (const name of usage.names) {
        if (names.has(name)) continue;
        names.add(name);
        for (const variable of this.symbols.named('variable', name)) usage.include(this.of(variable));
      }
    }
    return usage;
  }
}

class Walker {
  readonly usage = new Usage();
  /** For each local, the global that it is a copy of or a pointer to, if any. */
  private readonly scopes = [new Map<string, string | undefined>()];

  constructor(private readonly symbols: Symbols) {}

  function({ parameters, body, attributes, result }: FunctionDeclaration): void {
    for (const { args } of attributes) {
      for (const argument of args) {
        // A hull shader names its patch constant function in a string.
        if (argument.kind === 'literal' && argument.type === 'string')
          this.usage.mention(argument.text.slice(1, -1), this.symbols);
        else this.expression(argument);
      }
    }
    this.expression(result?.type);
    for (const parameter of parameters) this.declare(parameter);
    this.block(body);
  }

  block(statements: Statement[], after?: () => void): void {
    this.scopes.push(new Map());
    for (const statement of statements) this.statement(statement);
    after?.();
    this.scopes.pop();
  }

  declare(variable: Variable | Gap): void {
    if (variable.kind === 'gap') return variable.names.forEach((name) => this.usage.mention(name, this.symbols));
    const { name, type, dimensions, initializer, qualifiers } = variable;
    for (const expression of [type, ...dimensions]) this.expression(expression);
    const alias = qualifiers[0] === 'let' && initializer ? this.globalOf(initializer) : undefined;
    this.expression(initializer, alias === undefined);
    this.scopes[this.scopes.length - 1].set(name, alias);
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case 'gap':
        return this.declare(node);
      case 'declare':
        return node.variables.forEach((variable) => this.declare(variable));
      case 'expression':
      case 'const-assert':
        return this.expression(node.expression);
      case 'return':
        return this.expression(node.value);
      case 'break-if':
        return this.expression(node.condition);
      case 'block':
        return this.block(node.body);
      case 'if':
        return this.tested(node, () => [node.then, node.else].forEach((arm) => this.block(arm)));
      case 'switch':
        for (const value of [node.selector, ...node.cases.flatMap((arm) => arm.selectors)]) this.expression(value);
        return node.cases.forEach((arm) => this.block(arm.body));
      case 'while':
      case 'do':
        return this.tested(node, () => this.block(node.body));
      case 'for':
        return this.block(node.init ? [node.init] : [], () =>
          this.tested(node, () => {
            this.expression(node.update);
            this.block(node.body);
          }),
        );
      case 'loop':
        return this.block(node.body, () => this.block(node.continuing));
    }
  }

  /** Walks a condition, and then the code that sees what it declares. */
  private tested({ condition, declared }: Declaring & { condition?: Expression }, rest: () => void): void {
    this.expression(condition);
    if (declared === undefined) return rest();
    this.scopes.push(new Map([[declared, undefined]]));
    rest();
    this.scopes.pop();
  }

  /** The global that an expression is, is an element of, or points to. */
  private globalOf(node: Expression): string | undefined {
    if (node.kind === 'index') return this.globalOf(node.object);
    if (node.kind === 'unary')
      return node.operator === '&' || node.operator === '*' ? this.globalOf(node.operand) : undefined;
    if (node.kind !== 'name') return undefined;
    const scope = this.scopes.findLast((locals) => locals.has(node.name));
    return scope ? scope.get(node.name) : node.name;
  }

  /** Where `read` is false the value is only written or pointed to, though its indices are read. */
  private expression(node: Expression | null | undefined, read = true): void {
    switch (node?.kind) {
      case 'name': {
        const global = this.globalOf(node);
        if (global !== undefined) this.usage.names.add(global);
        if (global !== undefined && read) this.usage.reads.add(global);
        return this.each(node.args);
      }
      case 'member': {
        const global = this.globalOf(node.object);
        if (global !== undefined && read) this.usage.reads.add(`${global}.${node.member}`);
        return this.expression(node.object, read && global === undefined);
      }
      case 'index':
        this.expression(node.object, read);
        return this.expression(node.index);
      case 'call':
        return this.call(node.callee, node.args);
      case 'assign':
        // What is written may be reached through an address, and that is read.
        this.expression(node.target, node.operator !== '=' || this.symbols.bufferReferences.size > 0);
        return this.expression(node.value);
      case 'unary':
      case 'cast':
        return this.expression(node.operand, read);
      case 'update':
        return this.expression(node.target);
      case 'binary':
        return this.each([node.left, node.right]);
      case 'conditional':
        return this.each([node.condition, node.then, node.else]);
      case 'list':
        return this.each(node.items);
    }
  }

  private each(nodes: Expression[]): void {
    for (const node of nodes) this.expression(node);
  }

  private call(callee: Expression, args: Expression[]): void {
    const name = callee.kind === 'name' ? callee.name : callee.kind === 'member' ? callee.member : '';
    const overloads = this.symbols.named('function', name);
    const fitting = overloads.filter(({ parameters }) => {
      const required = parameters.filter((parameter) => parameter.kind === 'variable' && !parameter.initializer);
      return args.length >= required.length && args.length <= parameters.length;
    });
    for (const overload of fitting.length > 0 ? fitting : overloads) this.usage.calls.add(overload);
    this.each([callee.kind === 'member' ? callee.object : callee, ...args]);
  }
}
