/** A WGSL module with its overrides set. Each declaration is prepared when it is first needed. */
import {
  type Declaration,
  type Expression,
  findAttribute,
  type FunctionDeclaration,
  type ShaderTree,
  type Variable,
} from '../../analyzer/shaders/syntax/tree.ts';
import { NotCovered } from '../not-covered.ts';
import { constantValue } from './assignments.ts';
import { prepareExpression } from './expressions.ts';
import { type Callable, type Meaning, type ModuleNames, newInvocation, Scope, type Surroundings } from './scope.ts';
import { countStep, prepareStatements } from './statements.ts';
import { zeroOf } from './types.ts';
import { asNumeric, concrete, fitted, type Value } from './values.ts';

const CONSTANT_SURROUNDINGS: Surroundings = {
  resource(name) {
    throw new NotCovered(`"${name}" is not a constant.`);
  },
  caveat: () => undefined,
  maxSteps: 0,
};

export class ShaderModule implements ModuleNames {
  readonly scope: Scope = new Scope(this, { name: '', slots: 0 });
  private readonly declarations = new Map<string, Declaration>();
  private readonly variables = new Map<string, Meaning>();
  private readonly callables = new Map<string, Callable>();
  private privates = 0;

  /** `overrides` go by name or by numeric id. */
  constructor(
    tree: ShaderTree,
    private readonly overrides: ReadonlyMap<string, number>,
  ) {
    const [fault] = tree.faults;
    if (fault)
      throw Object.assign(new NotCovered(`The shader could not be read: ${fault.message}`), { line: fault.line });
    for (const each of tree.declarations) {
      if ('name' in each && each.kind !== 'directive') this.declarations.set(each.name, each);
    }
  }

  declaration(name: string): Declaration | undefined {
    return this.declarations.get(name);
  }

  variable(name: string): Meaning {
    const declared = this.declarations.get(name);
    if (declared?.kind !== 'variable') throw new NotCovered(`"${name}" is not a known variable.`);
    const meaning = this.variables.get(name) ?? this.meaningOf(declared);
    this.variables.set(name, meaning);
    return meaning;
  }

  callable(name: string): Callable {
    const callable = this.callables.get(name) ?? this.prepareFunction(this.function(name));
    this.callables.set(name, callable);
    return callable;
  }

  function(name: string): FunctionDeclaration {
    const declared = this.declarations.get(name);
    if (declared?.kind !== 'function') throw new NotCovered(`The shader has no function "${name}".`);
    return declared;
  }

  evaluate(expression: Expression, scope: Scope): Value {
    return prepareExpression(
      expression,
      scope,
    )({ invocation: newInvocation(CONSTANT_SURROUNDINGS), slots: [], result: undefined });
  }

  unaliased(type: string = ''): string {
    const declared = this.declarations.get(type);
    return declared?.kind === 'alias' ? this.unaliased(declared.type.name) : type;
  }

  /** Of a variable of the module, without the type's arguments. */
  typeNameOf(variable: string): string {
    const declared = this.declarations.get(variable);
    return this.unaliased(declared?.kind === 'variable' ? declared.type?.name : undefined);
  }

  /** The first argument of an attribute such as `@location(2)`. */
  attributeNumber({ attributes }: Variable, name: string): number | undefined {
    const argument = findAttribute(attributes, name)?.args[0];
    return argument && asNumeric(this.scope.constant(argument)).data[0];
  }

  private meaningOf(variable: Variable): Meaning {
    const [keyword, space] = variable.qualifiers;
    if (keyword === 'const') return { kind: 'constant', value: constantValue(variable, this.scope) };
    if (keyword === 'override') return { kind: 'constant', value: this.overrideValue(variable) };
    if (space !== 'private') return { kind: 'resource', name: variable.name };
    return { kind: 'private', slot: this.privates++, initial: concrete(constantValue(variable, this.scope)) };
  }

  private overrideValue(variable: Variable): Value {
    const given = this.overrides.get(String(this.attributeNumber(variable, 'id') ?? variable.name));
    const unset = asNumeric(concrete(constantValue(variable, this.scope)));
    return given === undefined ? unset : fitted(unset.scalar, [given]);
  }

  private prepareFunction({ name, parameters, result, body }: FunctionDeclaration): Callable {
    const scope = new Scope(this, { name, result: zeroOf(result?.type, this.scope), slots: 0 });
    const declared = parameters.filter((parameter) => parameter.kind === 'variable');
    const zeros = declared.map(({ type }) => zeroOf(type, this.scope));
    for (const parameter of declared) scope.declare(parameter.name);
    const run = prepareStatements(body, scope);
    return (args, invocation) => {
      countStep(invocation);
      const callerLine = invocation.line;
      const slots = args.map((arg, at) => concrete(arg, zeros[at]));
      declared.forEach(({ line, name: parameter }, at) =>
        invocation.surroundings.trace?.step(line, name, parameter, slots[at]),
      );
      const frame = { invocation, slots, result: undefined };
      run(frame);
      invocation.line = callerLine;
      return frame.result;
    };
  }
}
