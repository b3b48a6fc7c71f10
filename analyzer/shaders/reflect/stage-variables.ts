/** The inputs and outputs of a stage, with structs flattened. */
import type { StageVariable } from '../../model/shader.ts';
import { numericType } from '../packing/numeric-types.ts';
import type { Symbols } from '../symbols.ts';
import { isHole } from '../syntax/tokens.ts';
import {
  findAttribute,
  type FunctionDeclaration,
  type Gap,
  printExpression,
  printType,
  type Variable,
} from '../syntax/tree.ts';
import type { Usage } from './usage.ts';

export interface StageInterface {
  inputs: StageVariable[];
  outputs: StageVariable[];
  partial: boolean;
}

const INTERPOLATION = /^(flat|smooth|noperspective|nointerpolation|linear|centroid|sample)$/;
const GLSL_BUILTIN_OUTPUT =
  /^gl_(Position|PointSize|ClipDistance|CullDistance|FragColor|FragData|FragDepth\w*|SampleMask|TessLevel\w+|out)$/;
const MAX_VARIABLES = 512;
const MAX_DEPTH = 8;

class Flattener {
  partial = false;
  private visited = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly conditions: string[],
  ) {}

  flatten(variable: Variable | Gap, depth = 0): StageVariable[] {
    const { symbols } = this;
    const conditional = symbols.lines
      .conditions(variable.line)
      .some((condition) => !this.conditions.includes(condition));
    const tooLarge = depth > MAX_DEPTH || ++this.visited > MAX_VARIABLES;
    this.partial ||= variable.kind === 'gap' || conditional || tooLarge;
    if (variable.kind === 'gap' || tooLarge) return [];

    const resolved = symbols.resolve(variable);
    const wraps =
      symbols.language === 'hlsl' && /(Stream|Patch)$/.test(resolved.type.name) && resolved.type.args.length > 0;
    const structs = symbols.named(
      'struct',
      (wraps ? symbols.resolveArgument(resolved.type.args[0]) : resolved.type).name,
    );
    if (structs.length === 0 || symbols.language === 'glsl') {
      this.partial ||= !numericType(resolved.type, symbols) || isHole(variable.name + (variable.semantic ?? ''));
      return [this.describe(variable, printType(resolved))];
    }
    const [{ base, members, line }] = structs;
    this.partial ||= structs.length > 1 || variable.semantic !== undefined;
    const inherited = base
      ? this.flatten({ ...variable, type: { kind: 'name', line, name: base, args: [] } }, depth + 1)
      : [];
    const own = [members, ...structs.slice(1).map((struct) => struct.members)].flat();
    return [...inherited, ...own.flatMap((member) => this.flatten(member, depth + 1))];
  }

  private describe({ name, attributes, qualifiers, semantic }: Variable, type: string): StageVariable {
    const builtin = findAttribute(attributes, 'builtin')?.args.map(printExpression)[0];
    const location = this.symbols.attributeValue(attributes, 'location');
    this.partial ||= location === undefined && findAttribute(attributes, 'location') !== undefined;
    this.partial ||= findAttribute(attributes, 'component') !== undefined;
    const interpolation =
      findAttribute(attributes, 'interpolate')?.args.map(printExpression).join(', ') ??
      qualifiers.filter((word) => INTERPOLATION.test(word)).join(' ');
    return {
      name: name || 'return',
      type,
      ...(location !== undefined && { location }),
      ...((builtin ?? semantic) && { semantic: builtin ?? semantic }),
      ...((builtin || /^SV_/i.test(semantic ?? '')) && { builtin: true }),
      ...(interpolation && { interpolation }),
    };
  }
}

/** In WGSL and HLSL the interface is the function's parameters and result. */
export function functionInterface({ parameters, result, line }: FunctionDeclaration, symbols: Symbols): StageInterface {
  const flattener = new Flattener(symbols, symbols.lines.conditions(line));
  const inputs: StageVariable[] = [];
  const outputs = result ? flattener.flatten(result) : [];
  for (const parameter of parameters) {
    const { qualifiers, type } = parameter.kind === 'variable' ? parameter : { qualifiers: [''], type: undefined };
    if (qualifiers.includes('uniform')) continue;
    const variables = flattener.flatten(parameter);
    if (qualifiers.includes('out') || qualifiers.includes('inout')) outputs.push(...variables);
    if (!qualifiers.includes('out') && !(qualifiers.includes('inout') && type?.name.endsWith('Stream')))
      inputs.push(...variables);
  }
  return { inputs, outputs, partial: flattener.partial };
}

/** In GLSL it is the globals marked `in` and `out`, and the built-in variables that the code names. */
export function globalInterface(isVertex: boolean, usage: Usage, symbols: Symbols): StageInterface {
  const flattener = new Flattener(symbols, []);
  const [inputs, outputs]: StageVariable[][] = [[], []];
  for (const declaration of symbols.tree.declarations) {
    if ((declaration.kind !== 'variable' && declaration.kind !== 'interface') || declaration.name.startsWith('gl_'))
      continue;
    const storage = declaration.qualifiers.find((word) => /^(in|out|attribute|varying)$/.test(word));
    if (!storage) continue;
    const isOutput = storage === 'out' || (storage === 'varying' && isVertex);
    const isBlock = declaration.kind === 'interface';
    // The members of a block match by the block's name, or by locations that follow from their sizes.
    flattener.partial ||= isBlock && findAttribute(declaration.attributes, 'location') !== undefined;
    for (const variable of (isBlock ? declaration.members : [declaration]).flatMap((member) =>
      flattener.flatten(member),
    )) {
      if (!isOutput && !usage.names.has((isBlock && declaration.instance) || variable.name)) variable.unused = true;
      if (isBlock) variable.name = `${declaration.name}.${variable.name}`;
      (isOutput ? outputs : inputs).push(variable);
    }
  }
  for (const name of usage.names) {
    if (!/^gl_(?!Max)/.test(name)) continue;
    (GLSL_BUILTIN_OUTPUT.test(name) ? outputs : inputs).push({
      name,
      type: GLSL_BUILTIN_TYPES.get(name) ?? '',
      semantic: name,
      builtin: true,
    });
  }
  return { inputs, outputs, partial: flattener.partial };
}

const GLSL_BUILTIN_TYPES = new Map<string, string>(
  Object.entries({
    vec4: 'Position FragCoord FragColor',
    vec3: 'TessCoord',
    vec2: 'PointCoord SamplePosition',
    float: 'PointSize FragDepth FragDepthEXT',
    'float[]': 'ClipDistance CullDistance TessLevelInner TessLevelOuter',
    'vec4[]': 'FragData',
    bool: 'FrontFacing HelperInvocation',
    int: 'VertexID VertexIndex InstanceID InstanceIndex PrimitiveID InvocationID SampleID Layer ViewIndex DrawID',
    uint: 'LocalInvocationIndex',
    uvec3: 'GlobalInvocationID LocalInvocationID WorkGroupID WorkGroupSize NumWorkGroups',
    'gl_PerVertex[]': 'in out',
  }).flatMap(([type, names]) => names.split(' ').map((name) => [`gl_${name}`, type] as const)),
);
