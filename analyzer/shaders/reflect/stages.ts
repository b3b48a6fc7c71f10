/** Which functions are entry points, and of which stage. Only WGSL says so outright. */
import type { ShaderStage, ShaderText, StageVariable } from '../../model/shader.ts';
import type { Symbols } from '../symbols.ts';
import { findAttribute, type FunctionDeclaration, printExpression } from '../syntax/tree.ts';
import { functionInterface } from './stage-variables.ts';
import type { UsageIndex } from './usage.ts';

/** As in the profiles `vs_4_0`, `ps_3_0` and so on. */
const BY_INITIAL = new Map<string, ShaderStage>([
  ['v', 'vertex'],
  ['h', 'hull'],
  ['d', 'domain'],
  ['g', 'geometry'],
  ['p', 'fragment'],
  ['c', 'compute'],
]);

const HLSL_ATTRIBUTES: [attribute: string, ShaderStage][] = [
  ['numthreads', 'compute'],
  ['maxvertexcount', 'geometry'],
  ['patchconstantfunc', 'hull'],
  ['domain', 'domain'],
];

const GLSL_EXTENSIONS: [RegExp, ShaderStage][] = [
  [/\.(vert|vs|vsh|glslv)(\.glsl)?$/i, 'vertex'],
  [/\.(frag|fs|fsh|glslf)(\.glsl)?$/i, 'fragment'],
  [/\.(geom|gs|gsh)(\.glsl)?$/i, 'geometry'],
  [/\.comp(\.glsl)?$/i, 'compute'],
  [/\.(tesc|tcs)(\.glsl)?$/i, 'hull'],
  [/\.(tese|tes)(\.glsl)?$/i, 'domain'],
];

/** Words that only one stage may use. Those of later stages come first, as they also write `gl_Position`. */
const GLSL_WORDS: [RegExp, ShaderStage][] = [
  [/^(local_size_x\w*|gl_(Global|Local)InvocationID)$/, 'compute'],
  [/^(EmitVertex|max_vertices)$/, 'geometry'],
  [/^gl_TessCoord$/, 'domain'],
  [/^(gl_TessLevel\w+|gl_out)$/, 'hull'],
  [/^(gl_Position|gl_PointSize|gl_VertexI\w+)$/, 'vertex'],
  [/^(gl_Frag\w+|gl_PointCoord|gl_FrontFacing|discard)$/, 'fragment'],
  [/^attribute$/, 'vertex'],
];

export function findStages(
  text: ShaderText,
  symbols: Symbols,
  usage: UsageIndex,
): Map<FunctionDeclaration, ShaderStage> {
  const functions = symbols.all('function');
  const named = new Map(text.entryHints?.map(({ name, stage }) => [name, stage]));
  for (const { profile, name } of symbols.all('pass').flatMap((pass) => pass.programs))
    named.set(name, BY_INITIAL.get(profile[0])!);
  const called = new Set(functions.flatMap((caller) => [...usage.of(caller).calls]));

  const stageOf = (declaration: FunctionDeclaration): ShaderStage | undefined => {
    const { name, attributes } = declaration;
    if (text.language === 'wgsl')
      return (['vertex', 'fragment', 'compute'] as const).find((stage) => findAttribute(attributes, stage));
    if (text.language === 'glsl') return name === 'main' ? glslStage(text, symbols, named.get(name)) : undefined;
    // A ShaderLab program names all its entry points, and shares others' code.
    if (text.origin === 'file' && text.entryHints) return named.get(name);
    return (
      attributeStage(declaration) ?? named.get(name) ?? semanticStage(declaration, called.has(declaration), symbols)
    );
  };
  const stages = new Map<FunctionDeclaration, ShaderStage>();
  for (const declaration of functions) {
    const stage = stageOf(declaration);
    if (stage) stages.set(declaration, stage);
  }
  return stages;
}

function attributeStage({ attributes }: FunctionDeclaration): ShaderStage | undefined {
  const declared = findAttribute(attributes, 'shader')?.args.map(printExpression)[0] ?? '';
  if (/^"(vertex|hull|domain|geometry|pixel|compute)"$/.test(declared)) return BY_INITIAL.get(declared[1]);
  return HLSL_ATTRIBUTES.find(([name]) => findAttribute(attributes, name))?.[1];
}

/** An entry point has a semantic on every input and output, and its outputs say which stage it is. */
function semanticStage(declaration: FunctionDeclaration, isCalled: boolean, symbols: Symbols): ShaderStage | undefined {
  const { inputs, outputs, partial } = functionInterface(declaration, symbols);
  const has = (variables: StageVariable[], pattern: RegExp): boolean =>
    variables.some(({ semantic }) => pattern.test(semantic ?? ''));
  const namedAsEntry = /^[VP]S(?![a-z])|[a-z_][VP]S$|[Mm]ain$|^[vp]s(_|$)/.test(declaration.name);
  if (!partial && [...inputs, ...outputs].some(({ semantic }) => semantic === undefined)) return undefined;
  if (isCalled && !namedAsEntry && !declaration.result?.semantic) return undefined;
  if (has(outputs, /^SV_(Inside)?TessFactor/i)) return undefined;
  if (has(outputs, /^(SV_Position|POSITION0?)$/i)) return 'vertex';
  if (has(outputs, /^(SV_Target|SV_Depth|DEPTH)/i)) return 'fragment';
  if (outputs.length > 0 && outputs.every(({ semantic }) => /^COLOR\d*$/i.test(semantic ?? ''))) return 'fragment';
  // Before tessellation a vertex shader needs no position, and a pixel shader that only clips has no output.
  if (!namedAsEntry || !has(inputs, /./)) return undefined;
  return outputs.length === 0 ? 'fragment' : has(outputs, /./) ? 'vertex' : undefined;
}

function glslStage({ file, name, origin }: ShaderText, { tree }: Symbols, hinted?: ShaderStage): ShaderStage {
  if (origin === 'file' && hinted) return hinted;
  const words = [...new Set(tree.tokens.map((token) => token.text))];
  const byExtension = origin === 'file' ? GLSL_EXTENSIONS.find(([pattern]) => pattern.test(file)) : undefined;
  const known = byExtension ?? GLSL_WORDS.find(([pattern]) => words.some((word) => pattern.test(word)));
  return known?.[1] ?? hinted ?? (/[Vv]ert|VERT|VS(\b|_)|(\b|_)vs(?![a-z])/.test(name) ? 'vertex' : 'fragment');
}
