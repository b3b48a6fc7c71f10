/** The memory layout of C# and C++ types, from their declarations. */
import { Evaluator } from '../evaluator/evaluator.ts';
import type { Call } from '../evaluator/machine.ts';
import type { ProjectIndex, TypeEntry, VariableEntry, Viewpoint } from '../evaluator/project-index.ts';
import { numberOf, numberValue, type Value } from '../evaluator/values.ts';
import type { Attribute, Declaration, FileFacts, TypeFacts } from '../facts/facts.ts';
import type { Expression, TypeRef } from '../facts/syntax.ts';
import { dottedPath } from '../facts/walk.ts';
import { GUESSED_SYMBOLS } from '../hosts/preprocessor/guessed-fields.ts';
import type { AnalysisContext } from '../options.ts';
import type { Compiler } from './compilers.ts';
import { narrowCopiedBools } from './copied-bools.ts';
import { alignsGlm, withGlmAlignment } from './glm-alignment.ts';
import { knownType } from './known-types.ts';
import { type Member, type Packing, placeMembers } from './place-members.ts';
import { arrayShape, POINTER, type Shape, unknownShape } from './shape.ts';

/** Where a type is written, with what the enclosing template's parameters stand for. */
interface Setting extends Viewpoint {
  typeArguments?: TypeArguments;
}

/** A number stands for a parameter such as `int N`. */
type TypeArguments = Map<string, Shape | number>;

/** A shape's fields are copied into each struct that holds it, so a few doublings would fill memory. */
const MOST_NESTED_FIELDS = 2000;

function attributeOf({ attributes }: Declaration, name: string): Attribute | undefined {
  return attributes?.find((attribute) => attribute.name === name);
}

/** The author has said how it lies in memory. */
export function hasLayoutMarks({ facts, fields }: TypeEntry): boolean {
  const isMarked = (declaration: Declaration): boolean =>
    ['alignas', 'packed', 'StructLayout'].some((name) => attributeOf(declaration, name));
  return facts.pack !== undefined || isMarked(facts) || fields.some((field) => isMarked(field.facts));
}

/** The symbols that were taken as undefined by an `#if` among its fields. */
export function guessedSymbols({ facts }: TypeEntry): string[] {
  return [
    ...new Set(attributeOf(facts, GUESSED_SYMBOLS)?.args.flatMap((arg) => (arg.kind === 'string' ? arg.value : []))),
  ];
}

/** The first argument of a C# type's StructLayout: `Sequential`, `Explicit` or `Auto`. */
export function layoutKindOf({ facts }: TypeEntry): string {
  const [kind] = attributeOf(facts, 'StructLayout')?.args ?? [];
  const number = kind?.kind === 'cast' ? kind.operand : kind;
  if (number?.kind === 'number') return number.value === 0 ? 'Sequential' : number.value === 2 ? 'Explicit' : 'Auto';
  return (kind && dottedPath(kind)?.split('.').at(-1)) ?? (facts.kind === 'class' ? 'Auto' : 'Sequential');
}

function namedArgument(attribute: Attribute | undefined, name: string): Expression | undefined {
  const argument = attribute?.args.find((each) => each.kind === 'assign' && dottedPath(each.target) === name);
  return argument?.kind === 'assign' ? argument.value : undefined;
}

export class StructShapes {
  readonly #index: ProjectIndex;
  readonly #context: AnalysisContext;
  readonly #compiler: Compiler;
  readonly #alignsGlm: boolean;
  readonly #configured: Map<string, { size: number; align?: number }>;
  readonly #evaluator: Evaluator;
  readonly #shapes = new Map<TypeEntry, Shape>();
  readonly #open = new Set<TypeEntry>();

  /** C# is laid out alike whatever the `compiler`. */
  constructor(index: ProjectIndex, context: AnalysisContext, compiler: Compiler) {
    this.#compiler = compiler;
    this.#index = index;
    this.#alignsGlm = alignsGlm((macro) => Boolean(context.defines?.[macro]) || index.hasGlobal(macro), compiler);
    this.#context = context;
    this.#configured = new Map(Object.entries(context.hostTypes ?? {}));
    this.#evaluator = new Evaluator(index, { follows: () => true, call: (call) => this.#sizeOf(call) }, context.limits);
  }

  ofType(type: TypeEntry, typeArguments?: TypeArguments): Shape {
    const known = typeArguments ? undefined : this.#shapes.get(type);
    if (known) return known;
    if (this.#open.has(type)) return unknownShape(`${type.name} contains itself`);
    if (this.#open.size >= Math.min(this.#context.limits.nestingDepth, 200)) {
      return unknownShape('types are nested too deeply (limits.nestingDepth)');
    }
    this.#open.add(type);
    try {
      const shape = this.#declared(type, { file: type.file, owner: type, typeArguments });
      if (!typeArguments) this.#shapes.set(type, shape);
      return shape;
    } finally {
      this.#open.delete(type);
    }
  }

  #declared(type: TypeEntry, setting: Setting): Shape {
    const { facts, file } = type;
    if (facts.kind === 'alias' || facts.kind === 'enum') {
      const aliased = facts.aliased ?? (facts.kind === 'enum' ? { text: 'int', name: 'int', args: [] } : undefined);
      if (!aliased) return unknownShape(`what ${type.name} stands for is not known`);
      return this.#withAttributes(this.#ofReference(aliased, setting), facts, setting);
    }
    const isCSharp = file.language === 'csharp';
    if (isCSharp && (facts.kind === 'interface' || layoutKindOf(type) === 'Auto')) {
      return { ...unknownShape(`${type.name} has no fixed layout`), indirect: true };
    }
    const stored = type.fields.filter(({ facts: field }) => !field.static && !field.computed);
    const own = stored.map((field) => this.#member(field, { ...setting, file: field.file }));
    const members = [...this.#inherited(type, setting, own), ...(isCSharp ? narrowCopiedBools(own) : own)];
    const packing = isCSharp ? this.#packingOfCSharp(type, setting) : this.#packingOfCpp(type, setting);
    if (!packing) return unknownShape(`the packing of ${type.name} is not a known constant`);
    const shape = placeMembers(members, packing);
    if (facts.incomplete) return withoutOffsets(shape, `part of ${type.name} could not be parsed`);
    const foreign = isCSharp ? undefined : guessedSymbols(type).find((symbol) => this.#index.hasGlobal(symbol));
    if (foreign)
      return withoutOffsets(shape, `its fields depend on ${foreign}, from another file; give it in "defines"`);
    if (!isCSharp) {
      shape.isClass = isClass(type) || members.some((member) => member.shape.isClass);
      // GCC leaves a plain struct all its padding, as C code may copy it whole.
      if (this.#compiler === 'gcc' && !shape.isClass) delete shape.sizeAsBase;
    }
    const repeats = attributeOf(facts, 'InlineArray')?.args[0];
    return repeats && members.length === 1 ? arrayShape(members[0].shape, this.#constant(repeats, setting)) : shape;
  }

  /** What the attributes of a typedef make of the type that it names. */
  #withAttributes(shape: Shape, alias: Declaration, setting: Setting): Shape {
    const vector = attributeOf(alias, 'vector_size') ?? attributeOf(alias, 'ext_vector_type');
    const alignAs = this.#alignAs(alias, setting);
    if (shape.size === null || (!vector && alignAs === undefined)) return shape;
    const length = vector?.args[0] && this.#constant(vector.args[0], setting);
    if (alignAs === null || (vector && !length))
      return unknownShape(`an attribute of ${alias.name} is not a known constant`);
    if (!vector || !length) return { ...shape, align: alignAs, requiredAlign: alignAs };
    const size = vector.name === 'vector_size' ? length : shape.size * 2 ** Math.ceil(Math.log2(length));
    return { size, align: alignAs ?? size };
  }

  #packingOfCSharp({ facts }: TypeEntry, setting: Setting): Packing | undefined {
    const [pack, leastSize] = ['Pack', 'Size'].map((name) => {
      const argument = namedArgument(attributeOf(facts, 'StructLayout'), name);
      return argument ? this.#constant(argument, setting) : 0;
    });
    return pack === undefined || leastSize === undefined ? undefined : { pack: pack || undefined, leastSize };
  }

  #packingOfCpp({ facts }: TypeEntry, setting: Setting): Packing | undefined {
    const alignAs = this.#alignAs(facts, setting);
    if (alignAs === null) return undefined;
    const packed = attributeOf(facts, 'packed') !== undefined;
    // MSVC ignores a packing that is wider than a pointer.
    const pack = facts.pack && (this.#compiler === 'gcc' || facts.pack <= POINTER.size!) ? facts.pack : undefined;
    return { compiler: this.#compiler, pack, packed, alignAs, overlaid: facts.kind === 'union' };
  }

  /** The bases that take room, after the pointer to the virtual table that a C++ class may add. */
  #inherited(type: TypeEntry, setting: Setting, own: Member[]): Member[] {
    const { facts, file } = type;
    if (file.language === 'csharp' && facts.kind === 'struct') return [];
    const place = { file: file.path, line: facts.line };
    const bases = facts.extends
      .filter(({ name }) => file.language === 'cpp' || this.#index.typeNamed(name, setting)?.facts.kind === 'class')
      .map((base) => ({
        ...place,
        name: base.name,
        type: base.text,
        shape: this.#ofReference(base, setting),
        merged: true,
        isBase: true,
      }))
      .map((base, at, all) => {
        if (!isEmpty(base.shape)) return base;
        // MSVC keeps two empty bases a byte apart.
        const size = Number(this.#compiler === 'msvc' && at > 0 && isEmpty(all[at - 1].shape));
        return { ...base, shape: { ...base.shape, size, sizeAsBase: size } };
      });
    const isVirtual = (each: TypeEntry): boolean =>
      each.facts.methods.some((method) => method.virtual || method.abstract);
    const addsTable = file.language === 'cpp' && isVirtual(type) && !this.#index.lineage(type).slice(1).some(isVirtual);
    if (!addsTable) return bases;
    // MSVC lays the class out first, and then moves it all by a multiple of its alignment.
    const aligns = [...bases, ...own].map(({ shape, alignAs }: Member) => Math.max(shape.align ?? 1, alignAs ?? 1));
    const sizeAsBase = this.#compiler === 'msvc' ? Math.max(8, ...aligns) : 8;
    return [
      { ...place, name: '(virtual table)', type: 'void*', shape: { ...POINTER, sizeAsBase }, isBase: true },
      ...bases,
    ];
  }

  #member({ facts, file, owner }: VariableEntry, setting: Setting): Member {
    const { name, type, line, doc, bits } = facts;
    const member: Member = {
      name,
      type: type?.text ?? '',
      file: file.path,
      line,
      doc,
      shape: unknownShape('its type is not written'),
    };
    if (type) member.shape = this.#marshalled(type, facts, setting) ?? this.#ofReference(type, setting);
    if (countFields(member.shape) > MOST_NESTED_FIELDS) member.shape = { ...member.shape, fields: undefined };
    if (bits) member.bits = this.#constant(bits, setting) ?? null;
    else if (name === '') member.merged = true;
    if (file.language === 'cpp') member.alignAs = this.#alignAs(facts, setting);
    if (this.#compiler === 'gcc' && attributeOf(facts, 'no_unique_address') && isEmpty(member.shape))
      member.shape = { ...member.shape, size: 0 };
    if (attributeOf(facts, 'packed') && member.shape.align) member.shape = { ...member.shape, align: 1 };
    if (file.language === 'csharp' && owner && layoutKindOf(owner) === 'Explicit') {
      const offset = attributeOf(facts, 'FieldOffset')?.args[0];
      member.offset = (offset && this.#constant(offset, setting)) ?? null;
    }
    return member;
  }

  /** What a C# field's MarshalAs, or its being a fixed buffer, makes of its type. */
  #marshalled(type: TypeRef, field: Declaration, setting: Setting): Shape | undefined {
    if (setting.file.language !== 'csharp') return undefined;
    const primitive = (name: string): Shape => this.#ofReference({ text: name, name, args: [] }, setting);
    const attribute = attributeOf(field, 'MarshalAs');
    const style = attribute?.args[0] && dottedPath(attribute.args[0])?.split('.').at(-1);
    const length = namedArgument(attribute, 'SizeConst');
    const charSet = namedArgument(setting.owner && attributeOf(setting.owner.facts, 'StructLayout'), 'CharSet');
    const character = primitive(charSet && dottedPath(charSet)?.endsWith('Unicode') ? 'ushort' : 'byte');
    if (length && (style === 'ByValArray' || style === 'ByValTStr')) {
      const element = marshalledBool(type.args[0], namedArgument(attribute, 'ArraySubType'));
      const shape = element ? primitive(element) : type.args[0] ? this.#ofReference(type.args[0], setting) : character;
      return arrayShape(shape, this.#constant(length, setting));
    }
    const inMemory = new Map([
      ['bool', 'byte'],
      ['char', 'ushort'],
    ]).get(type.args[0]?.name);
    if (type.length && inMemory) return arrayShape(primitive(inMemory), this.#constant(type.length, setting));
    const narrowed = marshalledBool(type, attribute?.args[0]);
    if (narrowed) return primitive(narrowed);
    return type.name === 'char' && !type.pointer ? character : undefined;
  }

  #ofReference(type: TypeRef, setting: Setting): Shape {
    const { file } = setting;
    if (type.pointer || type.shape === 'function') return POINTER;
    const isStdArray = file.language === 'cpp' && type.name === 'array' && type.args.length === 2;
    if ((type.shape === 'array' && type.length) || isStdArray) {
      const length = type.length ?? type.args[1].length ?? expressionOfTypeArgument(type.args[1]);
      return arrayShape(this.#ofReference(type.args[0], setting), this.#constant(length, setting));
    }
    if (type.shape || type.optional)
      return { ...unknownShape(`${type.text} is not stored in the struct itself`), indirect: true };
    return this.#named(type, setting) ?? unknownShape(`the size of ${type.text} is not known; give it in "hostTypes"`);
  }

  #named(type: TypeRef, setting: Setting): Shape | undefined {
    const { name, qualifier } = withoutAlias(type, setting.file);
    const qualified = qualifier ? `${qualifier}.${name}` : name;
    const configured = [type.text, qualified, name].map((each) => this.#configured.get(each)).find(Boolean);
    if (configured)
      return {
        size: configured.size,
        align: configured.align ?? [4, 2, 1].find((bytes) => configured.size % bytes === 0),
      };
    const listed =
      knownType(spellingOf(name), qualifier, setting.file, this.#compiler) ??
      knownType(type.text, qualifier, setting.file, this.#compiler);
    const known = listed && this.#alignsGlm ? withGlmAlignment(name, listed) : listed;
    const own = this.#index.typeNamed(qualified, setting);
    const typeArgument = setting.typeArguments?.get(name);
    if (typeof typeArgument === 'number') return undefined;
    if (typeArgument || !own || (known && !isInSight(own, qualifier, setting))) return typeArgument ?? known;
    if (type.args.length > 0 && isSpecialised(own)) return known ?? unknownShape(`${own.name} has specialisations`);
    const { typeParameters } = own.facts;
    const typeArguments = type.args
      .slice(0, typeParameters.length)
      .map((each, at) => [typeParameters[at], this.#argument(each, setting)] as const);
    const shape = this.ofType(own, typeArguments.length > 0 ? new Map(typeArguments) : undefined);
    // A library's own source, among the analysed files, often needs its build's macros to be understood.
    return shape.size === null && !shape.indirect && known ? known : shape;
  }

  #argument(written: TypeRef, setting: Setting): Shape | number {
    const shape = this.#ofReference(written, setting);
    if (shape.size !== null) return shape;
    return this.#constant(written.length ?? expressionOfTypeArgument(written), setting) ?? shape;
  }

  #alignAs(declaration: Declaration, setting: Setting): number | null | undefined {
    const alignments = (declaration.attributes ?? [])
      .flatMap(({ name, args }) => (name === 'alignas' ? args : []))
      .map((argument) => {
        const type = argument.kind === 'type' ? argument.type : typeNamedBy(argument);
        return this.#constant(argument, setting) ?? this.#ofReference(type, setting).align ?? NaN;
      });
    return alignments.length === 0 ? undefined : Math.max(...alignments) || null;
  }

  #constant(expression: Expression, { file, owner, typeArguments }: Setting): number | undefined {
    const argument = expression.kind === 'name' ? typeArguments?.get(expression.name) : undefined;
    if (typeof argument === 'number') return argument;
    const value =
      expression.kind === 'number' ? expression.value : numberOf(this.#evaluator.constant(expression, { file, owner }));
    return value !== undefined && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
  }

  #sizeOf({ node, frame }: Call): Value | undefined {
    const size = node.kind === 'type' && node.operator === 'sizeof' ? this.#ofReference(node.type, frame).size : null;
    return size === null ? undefined : numberValue(size, true);
  }
}

/** The integer that a C# `bool` becomes under an `UnmanagedType`, where that is not the usual four bytes. */
function marshalledBool(type: TypeRef | undefined, style: Expression | undefined): string | undefined {
  const name = type?.name === 'bool' && style ? (dottedPath(style) ?? '') : '';
  return /\b[IU]1$/.test(name) ? 'byte' : name.endsWith('VariantBool') ? 'short' : undefined;
}

function isEmpty({ size, fields }: Shape): boolean {
  return size !== null && fields?.length === 0;
}

function isSpecialised({ facts, file }: TypeEntry): boolean {
  const isSame = ({ name, namespace, outer }: TypeFacts): boolean =>
    name === facts.name && namespace === facts.namespace && outer === facts.outer;
  return file.language === 'cpp' && file.types.filter(isSame).length > 1;
}

function isClass({ facts, name }: TypeEntry): boolean {
  return (
    facts.extends.length > 0 ||
    facts.fields.some((field) => !field.static && (field.value !== undefined || field.visibility !== 'public')) ||
    facts.methods.some((method) => method.virtual || [name, `~${name}`, 'operator='].includes(method.name))
  );
}

/** A field that was not seen may lie anywhere among those that were, unless they were placed by hand. */
function withoutOffsets(shape: Shape, unknown: string): Shape {
  const fields = shape.fields?.map((field) => (field.explicit ? field : { ...field, offset: null, unknown }));
  return { ...shape, size: null, fields, unknown };
}

function typeNamedBy(expression: Expression): TypeRef {
  const text = dottedPath(expression) ?? '';
  const dot = text.lastIndexOf('.');
  return { text, name: text.slice(dot + 1), args: [], ...(dot > 0 && { qualifier: text.slice(0, dot) }) };
}

/** The type that a C# `using Name = Some.Type;` stands for. */
function withoutAlias(type: TypeRef, { imports }: FileFacts): Pick<TypeRef, 'name' | 'qualifier'> {
  const alias = type.qualifier
    ? undefined
    : imports.find(({ names }) => names.some(({ local }) => local === type.name));
  const path = alias?.specifier.split('.');
  return path ? { name: path[path.length - 1], qualifier: path.slice(0, -1).join('.') || undefined } : type;
}

/** `signed short int` is `short`, and `long unsigned` is `unsigned long`. */
function spellingOf(name: string): string {
  return name
    .replace(/^(.+) ((?:un)?signed)\b/, '$2 $1')
    .replace(/^signed (?=\w)/, '')
    .replace(/(?<=short|long) int$/, '');
}

/** A C# type in a namespace that the file does not use cannot be the one that a library's name stands for. */
function isInSight({ facts: { namespace }, file }: TypeEntry, qualifier: string | undefined, from: Viewpoint): boolean {
  if (!namespace || qualifier || file.language !== 'csharp') return true;
  return (
    `${from.owner?.facts.namespace}.`.startsWith(`${namespace}.`) ||
    from.file.imports.some(({ specifier }) => specifier === namespace)
  );
}

/** The `N` of `std::array<T, N>` is parsed as a type. */
function expressionOfTypeArgument({ name, text, qualifier }: TypeRef): Expression {
  const span = { line: 0, start: 0, end: 0 };
  if (/^\d+u?$/i.test(text)) return { ...span, kind: 'number', value: parseInt(text, 10) };
  return qualifier
    ? { ...span, kind: 'member', object: { ...span, kind: 'name', name: qualifier }, name }
    : { ...span, kind: 'name', name };
}

function countFields({ fields = [] }: Pick<Shape, 'fields'>): number {
  return fields.reduce((count, field) => count + 1 + countFields(field), 0);
}
