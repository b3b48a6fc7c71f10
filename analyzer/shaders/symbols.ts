/** A shader's top-level declarations by name, and what its types and constants come to. */
import type { ShaderLanguage } from '../model/source.ts';
import { type Constant, construct, evaluateConstant } from './packing/constants.ts';
import type { LineMap } from './preprocess/line-map.ts';
import { isHole } from './syntax/tokens.ts';
import {
  type Alias,
  type Attribute,
  type Declaration,
  type Expression,
  findAttribute,
  type Name,
  printExpression,
  type ShaderTree,
  type Variable,
} from './syntax/tree.ts';

type OfKind<Kind> = Extract<Declaration, { kind: Kind }>;

/** A type with no alias left in its name. */
export type ResolvedType = Pick<Alias, 'type' | 'dimensions' | 'qualifiers'>;

/** How many constants or aliases may be defined one by another. */
const MAX_CHAIN = 100;

export class Symbols {
  readonly language: ShaderLanguage;
  /** The GLSL blocks marked `buffer_reference`. The name of each is the type of its address. */
  readonly bufferReferences = new Set<string>();
  private readonly byName = new Map<string, Declaration[]>();
  private readonly constants = new Map<string, Constant>();
  private chain = 0;

  constructor(
    readonly tree: ShaderTree,
    readonly lines: LineMap,
  ) {
    this.language = tree.language;
    for (const declaration of tree.declarations) {
      if (!('name' in declaration) || declaration.kind === 'pass' || declaration.kind === 'directive') continue;
      this.add(declaration.kind === 'interface' ? declaration.instance : declaration.name, declaration);
      if (declaration.kind === 'interface' && findAttribute(declaration.attributes, 'buffer_reference'))
        this.bufferReferences.add(declaration.name);
      if (declaration.kind !== 'interface' || declaration.instance) continue;
      for (const member of declaration.members) if (member.kind === 'variable') this.add(member.name, member);
    }
  }

  private add(name: string | undefined, declaration: Declaration): void {
    if (name === undefined) return;
    if (this.byName.has(name)) this.byName.get(name)!.push(declaration);
    else this.byName.set(name, [declaration]);
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  declares(name: string): boolean {
    return this.byName.has(name);
  }

  all<Kind extends Declaration['kind']>(kind: Kind): OfKind<Kind>[] {
    return this.tree.declarations.filter((declaration): declaration is OfKind<Kind> => declaration.kind === kind);
  }

  /** More than one where they are overloads, or come from both arms of a condition. */
  named<Kind extends Declaration['kind']>(kind: Kind, name: string): OfKind<Kind>[] {
    return (this.byName.get(name) ?? []).filter(
      (declaration): declaration is OfKind<Kind> => declaration.kind === kind,
    );
  }

  resolve({ type, dimensions, qualifiers }: Pick<Variable, 'type' | 'dimensions' | 'qualifiers'>): ResolvedType {
    const resolved: ResolvedType = {
      type: type ?? { kind: 'name', line: 1, name: '', args: [] },
      dimensions,
      qualifiers,
    };
    for (let step = 0; step < MAX_CHAIN; step++) {
      const aliases = this.named('alias', resolved.type.name);
      if (aliases.length !== 1 || aliases[0].type.name === resolved.type.name) break;
      resolved.type = aliases[0].type;
      resolved.dimensions = [...resolved.dimensions, ...aliases[0].dimensions];
      resolved.qualifiers = [...aliases[0].qualifiers, ...resolved.qualifiers];
    }
    return resolved;
  }

  /** The type that a template argument names. */
  resolveArgument(argument: Expression | undefined): Name {
    return this.resolve({ type: argument?.kind === 'name' ? argument : undefined, dimensions: [], qualifiers: [] })
      .type;
  }

  /** The value of an expression that must be a whole number and not negative, or why it has none. */
  count(expression: Expression | undefined): number | { unknown: string } {
    if (!expression) return { unknown: 'a value is missing' };
    const result = evaluateConstant(expression, this.lookUp);
    if ('unknown' in result) return result;
    const [value] = result.values;
    if (result.values.length === 1 && Number.isSafeInteger(value) && value >= 0) return value;
    return { unknown: `${printExpression(expression)} is no valid count` };
  }

  /** The value of an attribute's argument, where it has one that is known. */
  attributeValue(attributes: Attribute[], name: string, index = 0): number | undefined {
    const value = this.count(findAttribute(attributes, name)?.args[index]);
    return typeof value === 'number' ? value : undefined;
  }

  /** Why nothing is known of a name that is not declared. */
  whyUnknown(name: string): string {
    return isHole(name)
      ? `${this.lines.describe(name)} is not known from the source`
      : `${name} is not declared in this shader`;
  }

  private readonly lookUp = (name: string): Constant => {
    if (!this.constants.has(name)) {
      this.constants.set(name, { unknown: `${name} is defined by itself, or through too many others` });
      if (this.chain >= MAX_CHAIN) return this.constants.get(name)!;
      this.chain++;
      const values = this.named('variable', name).map((variable) => this.valueOf(variable));
      this.chain--;
      const agreed = values.every((value) => JSON.stringify(value) === JSON.stringify(values[0]));
      this.constants.set(
        name,
        agreed ? (values[0] ?? { unknown: this.whyUnknown(name) }) : { unknown: `${name} has several definitions` },
      );
    }
    return this.constants.get(name)!;
  };

  private valueOf(variable: Variable): Constant {
    const { name, qualifiers, initializer } = variable;
    if (qualifiers.includes('override')) return { unknown: `${name} is an override, which the pipeline sets` };
    // Without `static`, an HLSL global is a uniform, and its initializer only a default.
    const fixed = qualifiers.includes('const') && (this.language !== 'hlsl' || qualifiers.includes('static'));
    if (!fixed || !initializer) return { unknown: `${name} is not a constant` };
    const value = evaluateConstant(initializer, this.lookUp);
    return ('unknown' in value ? undefined : construct(printExpression(this.resolve(variable).type), [value])) ?? value;
  }
}
