/** Finds the fields and variables that can be in one of a few named states. */
import type { Expression, TypeRef } from '../../facts/syntax.ts';
import { dottedPath } from '../../facts/walk.ts';
import type { CodeBase } from '../code-base.ts';
import type { FieldUse } from '../inference/uses.ts';
import { soleAlternative } from '../inference/written-types.ts';
import type { FieldSymbol, FunctionSymbol, Site, TypeSymbol } from '../symbols/symbols.ts';

export interface StateSet {
  /** The enum or union, as written. */
  type: string;
  states: string[];
  /** The state of a field that is given no value. */
  zero?: string;
  /** The state that a constant stands for. */
  stateOf(node: Expression, site: FunctionSymbol): string | undefined;
}

export interface Write {
  by: FunctionSymbol;
  use: FieldUse;
}

const STATE_WORD = /(state|status|phase|stage|mode)_?$/i;

export function stateSetOf(field: FieldSymbol, writes: Write[], code: CodeBase): StateSet | undefined {
  const { type, constant, computed, kind } = field.facts;
  if (constant || computed || kind === 'enum-member') return undefined;
  const written = type && fromType(type, field, code, 0);
  if (written) return { ...written, type: type.text };
  if (field.file.family !== 'script') return undefined;
  const value = code.inference.valueOfField(field);
  if (value?.kind === 'instance' && !type) return fromEnum(value.type, code);
  return fromGiven(field, writes, code);
}

function fromType(ref: TypeRef, site: Site, code: CodeBase, depth: number): StateSet | undefined {
  if (depth > 8) return undefined;
  const list = /^\(?typeof (\w+)\)?\[number\]$/.exec(ref.text)?.[1];
  if (list) return fromList(list, ref, site);
  if (ref.shape === 'union') {
    const sole = soleAlternative(ref);
    return sole ? fromType(sole, site, code, depth + 1) : fromUnion(ref, site, code, depth);
  }
  if (/^(atomic|Nullable|optional)$/.test(ref.name) && ref.args.length === 1)
    return fromType(ref.args[0], site, code, depth + 1);
  const type = ref.shape || ref.pointer ? undefined : code.names.typeOf(ref, site);
  if (type?.facts.kind !== 'alias') return type && fromEnum(type, code);
  return type.facts.aliased && fromType(type.facts.aliased, type, code, depth + 1);
}

function fromUnion(union: TypeRef, site: Site, code: CodeBase, depth: number): StateSet | undefined {
  const alternatives = union.args.filter(({ text }) => !/^(null|undefined)$/.test(text));
  const states = alternatives.flatMap((arg) =>
    arg.shape === 'literal' && /^['"`]/.test(arg.text)
      ? [arg.name]
      : (fromType(arg, site, code, depth + 1)?.states ?? [undefined]),
  );
  return states.every((state) => state !== undefined) ? ofStrings(union.text, [...new Set(states)]) : undefined;
}

/** `(typeof STATES)[number]`, beside `const STATES = ['a', 'b'] as const`. */
function fromList(name: string, { text }: TypeRef, { file }: Site): StateSet | undefined {
  const value = file.facts.variables.find((variable) => variable.name === name)?.value;
  const list = value?.kind === 'cast' ? value.operand : value;
  if (list?.kind !== 'array') return undefined;
  const states = list.items.flatMap((item) => (item.kind === 'string' ? item.value : []));
  return states.length === list.items.length ? ofStrings(text, states) : undefined;
}

function ofStrings(type: string, states: string[]): StateSet {
  return {
    type,
    states,
    stateOf: (node) => (node.kind === 'string' && states.includes(node.value) ? node.value : undefined),
  };
}

function fromEnum(type: TypeSymbol, code: CodeBase): StateSet | undefined {
  const { facts, file, name } = type;
  if (facts.kind !== 'enum' || facts.attributes?.some((attribute) => /^Flags/.test(attribute.name))) return undefined;
  const members = [...type.fields.values()].filter((member) => member.facts.kind === 'enum-member');
  const isZero = ({ facts: { value } }: FieldSymbol, at: number): boolean =>
    value ? value.kind === 'number' && value.value === 0 : at === 0;
  return {
    type: name,
    states: members.map((member) => member.name),
    zero: file.family === 'csharp' ? members.find(isZero)?.name : undefined,
    stateOf: (node, site) => {
      if (node.kind === 'string')
        return members.find(({ facts: { value } }) => value?.kind === 'string' && value.value === node.value)?.name;
      if ((node.kind !== 'name' && node.kind !== 'member') || !type.fields.has(node.name)) return undefined;
      const isMember = code.inference.usesOf(site).fields.some((use) => use.node === node && use.field.owner === type);
      return isMember ? node.name : undefined;
    },
  };
}

/** Plain JavaScript: the members of one object of constants, or strings in a field that is named as a state. */
function fromGiven(field: FieldSymbol, writes: Write[], code: CodeBase): StateSet | undefined {
  for (const { by, use } of writes) {
    const node = use.given?.node;
    const constants = node?.kind === 'member' ? constantsNamed(node.object, by, code) : undefined;
    if (!constants) continue;
    const { variable, states } = constants;
    const stateOf: StateSet['stateOf'] = (other, site) =>
      other.kind === 'member' &&
      states.includes(other.name) &&
      constantsNamed(other.object, site, code)?.variable === variable
        ? other.name
        : undefined;
    return { type: variable.name, states, stateOf };
  }
  const given = writes.map(({ use }) => use.given?.node);
  const strings = given.flatMap((node) => (node?.kind === 'string' ? node.value : []));
  const isUntyped = field.file.facts.language === 'javascript' && STATE_WORD.test(field.name);
  return isUntyped && strings.length === given.length && !strings.includes('')
    ? ofStrings('string', [...new Set(strings)])
    : undefined;
}

function constantsNamed(
  node: Expression,
  site: FunctionSymbol,
  code: CodeBase,
): { variable: FieldSymbol; states: string[] } | undefined {
  const variable = code.inference.usesOf(site).fields.find((use) => use.node === node)?.field;
  const value = variable?.facts.value;
  const isFrozen = value?.kind === 'call' && dottedPath(value.callee) === 'Object.freeze';
  const object = isFrozen ? value.args[0] : value?.kind === 'cast' ? value.operand : value;
  if (!variable || object?.kind !== 'object' || !/^_?[A-Z]/.test(variable.name)) return undefined;
  const isConstant = (item: Expression): boolean =>
    /^(number|string)$/.test(item.kind) ||
    (item.kind === 'unary' && item.operand.kind === 'number') ||
    (item.kind === 'call' && dottedPath(item.callee) === 'Symbol');
  const states = object.properties.filter((property) => isConstant(property.value)).map(({ name }) => name);
  return states.length > 1 && object.properties.every(({ value: item }) => isConstant(item) || item.kind === 'lambda')
    ? { variable, states }
    : undefined;
}
