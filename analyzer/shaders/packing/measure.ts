/** Sizes, alignments and offsets of types under one set of packing rules. */
import type { LayoutField } from '../../model/layout.ts';
import type { ResolvedType, Symbols } from '../symbols.ts';
import { isHole } from '../syntax/tokens.ts';
import {
  type Expression,
  findAttribute,
  type Gap,
  printExpression,
  printType,
  type Struct,
  type Variable,
} from '../syntax/tree.ts';
import { type Numeric, numericType } from './numeric-types.ts';
import { arrayExtent, bufferSize, type Packing, REGISTER_BYTES, roundUp, vectorExtent } from './packing-rules.ts';
import { placeMembers, type Slot } from './place-members.ts';

/** What a type contributes to a field. */
type Measure = Pick<LayoutField, 'size' | 'align' | 'count' | 'stride' | 'inner' | 'numeric' | 'fields' | 'unknown'>;

/** The members of a struct or block, and what its declaration says of them. */
export interface Aggregate {
  line: number;
  members: (Variable | Gap)[];
  rowMajor?: boolean;
  /** GLSL's `align` on a block. */
  align?: number;
  /** The attribute that places a member: `packoffset`, `register` or `offset`. */
  placedBy?: string;
}

const MAX_NESTING = 64;
/** A struct with more fields than this, at all depths, is shown without them where it is nested. */
const MAX_NESTED_FIELDS = 4096;

export class Measurer {
  /** The structs that have been met inside what was measured. */
  readonly structsMet = new Set<Struct>();
  private readonly measured = new Map<string, Measure>();
  private readonly weights = new WeakMap<LayoutField[], number>();
  private depth = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly packing: Packing,
    private readonly rowMajorLines: Set<number>,
  ) {}

  /** A whole buffer. With conditional fields, its size is that of the largest variant. */
  buffer(aggregate: Aggregate): { fields: LayoutField[]; size: number | null } {
    const { fields, ends, align } = this.aggregate(aggregate);
    const known = align !== undefined && ends.every((end) => typeof end === 'number');
    return { fields, size: known ? bufferSize(this.packing, Math.max(...ends), align) : null };
  }

  /** A struct's members, after those of the structs it inherits from. */
  membersOf(struct: Struct, depth = 0): (Variable | Gap)[] {
    if (struct.base === undefined) return struct.members;
    const [base] = depth < MAX_NESTING ? this.symbols.named('struct', struct.base) : [];
    const missing: Gap = { kind: 'gap', line: struct.line, text: struct.base, names: [] };
    return [...(base ? this.membersOf(base, depth + 1) : [missing]), ...struct.members];
  }

  private aggregate(aggregate: Aggregate): { fields: LayoutField[]; ends: (number | string)[]; align?: number } {
    const stored = aggregate.members.filter((member) => member.kind === 'gap' || takesSpace(member, this.symbols));
    const slots = stored.map((member) => this.slot(member, aggregate));
    const { ends } = placeMembers(slots, this.packing);
    const fields = slots.flatMap((slot) => slot.field ?? []);
    const known = this.packing.registers || slots.every((slot) => slot.field?.align !== undefined);
    const align = fields.reduce((most, field) => Math.max(most, field.align ?? 1), this.packing.aggregateAlign);
    return { fields, ends, align: known ? align : undefined };
  }

  private slot(member: Variable | Gap, aggregate: Aggregate): Slot {
    const { lines } = this.symbols;
    const { conditions: all = [], repeating } = lines.origin(member.line);
    const outer = lines.origin(aggregate.line);
    const conditions =
      aggregate.placedBy === 'register' ? all : all.filter((condition) => !outer.conditions?.includes(condition));
    if (member.kind === 'gap')
      return { conditions, blocks: `it follows ${lines.describe(member.text)}, which is unknown` };

    const field: LayoutField = {
      name: member.name,
      type: printType(member).replace(/^struct@\d+/, 'struct'),
      ...lines.place(member.line),
      offset: null,
      ...this.member(member, aggregate),
    };
    const at = this.explicitOffset(member, aggregate);
    if (at !== undefined || member.attributes.some(({ name }) => name === 'size' || name === 'align'))
      field.explicit = true;
    if (conditions.length > 0) field.conditions = conditions;
    if (member.doc) field.doc = member.doc;
    const repeats = repeating && (!outer.repeating || aggregate.placedBy === 'register');
    return { field, at, conditions, blocks: repeats ? `it follows ${member.name}, which a loop repeats` : undefined };
  }

  private member(member: Variable, aggregate: Aggregate): Measure {
    const resolved = this.symbols.resolve(member);
    const order = [...resolved.qualifiers, ...member.attributes.map(({ name }) => name)].findLast((word) =>
      /^(row|column)_major$/.test(word),
    );
    const rowMajor = order ? order === 'row_major' : (aggregate.rowMajor ?? this.rowMajorLines.has(resolved.type.line));
    const measure = { ...this.type(resolved, rowMajor) };
    if (findAttribute(member.attributes, 'bits')) return { size: null, unknown: 'bit fields are not laid out' };
    if (aggregate.align && measure.align && !findAttribute(member.attributes, 'align'))
      measure.align = Math.max(measure.align, aggregate.align);

    for (const { name, args } of member.attributes) {
      if (name !== 'size' && name !== 'align') continue;
      const value = this.symbols.count(args[0]);
      const known = typeof value === 'number' && value > 0 ? value : undefined;
      if (known === undefined) measure.unknown = typeof value === 'number' ? `its ${name} is 0` : value.unknown;
      if (name === 'size') measure.size = known ?? null;
      else if (this.symbols.language === 'wgsl') measure.align = known;
      else measure.align = known && measure.align && Math.max(known, measure.align);
    }
    return measure;
  }

  private explicitOffset({ attributes }: Variable, { placedBy, align }: Aggregate): number | null | undefined {
    const written = attributes.filter(({ name }) => name === placedBy).map(({ args }) => args.at(-1));
    if (written.length === 0) return undefined;
    if (placedBy === 'offset') {
      const offset = this.symbols.attributeValue(attributes, 'offset');
      return offset === undefined
        ? null
        : roundUp(offset, this.symbols.attributeValue(attributes, 'align') ?? align ?? 1);
    }
    const registers = written.map((argument) => (argument ? printExpression(argument) : ''));
    const match = registers.map((text) => /^c(?:(\d+)|\[(\d+)\])(?:\.([xyzwrgba])\w*)?$/i.exec(text)).find(Boolean);
    if (!match) return placedBy === 'packoffset' || registers.some(isHole) ? null : undefined;
    const component = 'xyzwrgba'.indexOf((match[3] ?? 'x').toLowerCase()) % 4;
    return Number(match[1] ?? match[2]) * REGISTER_BYTES + component * 4;
  }

  private type(resolved: ResolvedType, rowMajor: boolean): Measure {
    if (this.depth >= MAX_NESTING) return { size: null, unknown: `its type nests deeper than ${MAX_NESTING} levels` };
    this.depth++;
    const measure = this.unguardedType(resolved, rowMajor);
    this.depth--;
    return measure;
  }

  private unguardedType({ type, dimensions, qualifiers }: ResolvedType, rowMajor: boolean): Measure {
    if (dimensions.length > 0) {
      return this.array(this.type({ type, dimensions: dimensions.slice(1), qualifiers }, rowMajor), dimensions[0]);
    }
    const structs = this.symbols.named('struct', type.name);
    if (structs.length > 0) return this.struct(structs, rowMajor);
    if (type.name === 'array' && this.symbols.language === 'wgsl') {
      const element = this.type({ type: this.symbols.resolveArgument(type.args[0]), dimensions, qualifiers }, rowMajor);
      return this.array(element, type.args[1] ?? null);
    }
    const numeric = numericType(type, this.symbols) ?? (this.symbols.bufferReferences.has(type.name) && ADDRESS);
    return numeric
      ? this.numeric(numeric, rowMajor)
      : { size: null, unknown: this.symbols.whyUnknown(printExpression(type)) };
  }

  private numeric({ scalar, bytes, rows, columns, matrix }: Numeric, rowMajor: boolean): Measure {
    if (!matrix) return { ...vectorExtent(this.packing, bytes, rows), numeric: { scalar, rows, columns } };
    const [length, vectors] = rowMajor ? [columns, rows] : [rows, columns];
    const vector = vectorExtent(this.packing, bytes, length);
    const { stride, ...extent } = arrayExtent(this.packing, vector, vectors);
    // An HLSL matrix of one vector packs as that vector.
    return { ...(vectors === 1 ? vector : extent), numeric: { scalar, rows, columns, vectorStride: stride, rowMajor } };
  }

  private array(element: Measure, length: Expression | null): Measure {
    const count = length ? this.symbols.count(length) : { unknown: 'its length is set at run time' };
    const { size, align, count: innerCount, stride: innerStride, inner = [], ...rest } = element;
    const measure: Measure = { ...rest, size: null, count: typeof count === 'number' ? count : null };
    if (innerCount !== undefined) measure.inner = [{ count: innerCount, stride: innerStride }, ...inner];
    if (typeof count !== 'number') measure.unknown ??= count.unknown;
    if (align !== undefined) measure.align = Math.max(align, this.packing.aggregateAlign);
    if (size === null || align === undefined) return measure;
    const extent = arrayExtent(this.packing, { size, align }, measure.count ?? 0);
    measure.stride = extent.stride;
    if (!Number.isSafeInteger(extent.size)) measure.unknown = 'it is too large';
    else if (measure.count !== null) measure.size = extent.size;
    return measure;
  }

  private struct(declarations: Struct[], rowMajor: boolean): Measure {
    const [struct] = declarations;
    // GLSL hands a matrix order down into a struct; in HLSL it is fixed where the matrix is declared.
    const inherited = this.symbols.language === 'glsl' ? rowMajor : undefined;
    const key = `${struct.name} ${inherited}`;
    if (declarations.length > 1) return { size: null, unknown: `${struct.name} has several definitions` };
    if (this.measured.has(key)) return this.measured.get(key)!;
    this.measured.set(key, { size: null, unknown: `${struct.name} contains itself` });
    this.structsMet.add(struct);

    const { fields, ends, align } = this.aggregate({
      line: struct.line,
      members: this.membersOf(struct),
      rowMajor: inherited,
    });
    const [end] = ends;
    const measure: Measure = { size: null, align };
    if (typeof end === 'number' && align !== undefined && ends.every((other) => other === end)) {
      measure.size = this.packing.registers ? end : roundUp(end, align);
    } else {
      measure.unknown = `the size of ${struct.name} is unknown`;
    }
    const weight = fields.reduce((sum, field) => sum + 1 + (this.weights.get(field.fields ?? []) ?? 0), 0);
    this.weights.set(fields, weight);
    if (weight <= MAX_NESTED_FIELDS) measure.fields = fields;
    this.measured.set(key, measure);
    return measure;
  }
}

/** HLSL's textures, samplers, buffers and state objects. They may be declared among constants, but take no bytes. */
export function isHlslObject(typeName: string): boolean {
  return /^((RW|RasterizerOrdered|Feedback)?Texture(\dD\w*|Cube\w*)?|sampler(\dD|Cube|\w*State|_state)?|(RW|Append|Consume|RasterizerOrdered)?(Structured|ByteAddress|Constant|Texture)?Buffer|(Blend|DepthStencil|Rasterizer)State|(Vertex|Pixel|Geometry|Hull|Domain|Compute)Shader|string|Raytracing\w+|(Global|Local)RootSignature|(Triangle|ProceduralPrimitive)HitGroup|StateObjectConfig|SubobjectToExportsAssociation|SubpassInput(MS)?)$/i.test(
    typeName,
  );
}

const ADDRESS: Numeric = { scalar: 'u64', bytes: 8, rows: 1, columns: 1, matrix: false };

function takesSpace(member: Variable, symbols: Symbols): boolean {
  if (symbols.language !== 'hlsl') return true;
  const { name } = symbols.resolve(member).type;
  const isObject = isHlslObject(name) && symbols.named('struct', name).length === 0;
  return !isObject && !member.qualifiers.includes('static') && !member.qualifiers.includes('groupshared');
}
