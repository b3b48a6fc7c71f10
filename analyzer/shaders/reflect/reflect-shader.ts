/** One shader text, from characters to its part of the Model. */
import type { Layout } from '../../model/layout.ts';
import type { ShaderBinding, ShaderFunction, ShaderModel, ShaderText } from '../../model/shader.ts';
import type { LayoutTable } from '../packing/layout-table.ts';
import { type FindInclude, preprocess, type PreprocessSettings } from '../preprocess/preprocess.ts';
import { Symbols } from '../symbols.ts';
import { parseCLike } from '../syntax/parse-c-like.ts';
import { parseWgsl } from '../syntax/parse-wgsl.ts';
import { isHole } from '../syntax/tokens.ts';
import type { FunctionDeclaration, SyntaxFault } from '../syntax/tree.ts';
import { describeEntryPoint, type Reflection } from './entry-points.ts';
import { flowOf, textOf } from './flow.ts';
import { readGlslResources } from './glsl-resources.ts';
import { readHlslResources } from './hlsl-resources.ts';
import type { Resource } from './resources.ts';
import { findStages } from './stages.ts';
import { UsageIndex } from './usage.ts';
import { readWgslResources } from './wgsl-resources.ts';

/** What can be said of a shader without seeing the others. */
export interface ReflectedShader extends Reflection {
  text: ShaderText;
  model: Pick<ShaderModel, 'complete' | 'entryPoints' | 'bindings' | 'functions' | 'layouts' | 'includes' | 'passes'>;
  faults: SyntaxFault[];
  /** It has holes, or lacks an include. */
  lacksText: boolean;
}

const READERS = { wgsl: readWgslResources, hlsl: readHlslResources, glsl: readGlslResources };
const MAX_SIGNATURE = 400;

export function reflectShader(
  text: ShaderText,
  table: LayoutTable,
  findInclude: FindInclude,
  settings: PreprocessSettings,
): ReflectedShader {
  const { language } = text;
  const source = preprocess(text, findInclude, settings);
  const { nestingDepth } = settings.limits;
  const tree =
    language === 'wgsl' ? parseWgsl(source.tokens, nestingDepth) : parseCLike(source.tokens, language, nestingDepth);
  const symbols = new Symbols(tree, source.lines);
  const usage = new UsageIndex(symbols);

  const layouts = new Set<Layout>();
  const resources = READERS[language]({
    symbols,
    source,
    keep(draft) {
      const layout = table.add(draft, text.origin === 'capture');
      layouts.add(layout);
      return layout;
    },
  });
  const reflection: Reflection = { symbols, source, usage, resources };
  const entryPoints = [...findStages(text, symbols, usage)].map(([declaration, stage]) =>
    describeEntryPoint(declaration, stage, reflection),
  );

  const faults = [...source.faults, ...tree.faults];
  const lacksText = source.lacksText || text.holes.length > 0 || tree.tokens.some((token) => isHole(token.text));
  const model: ReflectedShader['model'] = {
    complete: !lacksText && faults.length === 0,
    entryPoints: mergeAlternatives(entryPoints),
    bindings: resources.map(bindingOf),
    functions: symbols.all('function').map((declaration) => describeFunction(declaration, reflection)),
    layouts: [...layouts].map(({ id }) => id),
    includes: [...source.includes],
    passes: symbols.all('pass').map(({ programs }) => programs.map(({ name }) => name)),
  };
  return { ...reflection, text, model, faults, lacksText };
}

function bindingOf({ binding, layout }: Resource): ShaderBinding {
  const entries = Object.entries({ ...binding, layout: layout?.id });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as ShaderBinding;
}

/** Both arms of a host's condition may declare the same entry point. The first stands for them all. */
function mergeAlternatives(entryPoints: ShaderModel['entryPoints']): ShaderModel['entryPoints'] {
  const byName = new Map<string, ShaderModel['entryPoints'][number]>();
  for (const entry of entryPoints) {
    const first = byName.get(`${entry.stage} ${entry.name}`);
    if (first) first.partial = true;
    else byName.set(`${entry.stage} ${entry.name}`, entry);
  }
  return [...byName.values()];
}

function describeFunction(declaration: FunctionDeclaration, { symbols, usage }: Reflection): ShaderFunction {
  const { name, line, endLine, signature, doc, body } = declaration;
  return {
    name,
    ...symbols.lines.place(line),
    endLine: symbols.lines.place(endLine).line,
    signature: textOf(signature, symbols, MAX_SIGNATURE),
    ...(doc && { doc }),
    calls: [...new Set([...usage.of(declaration).calls].map((callee) => callee.name))],
    flow: flowOf(body, symbols),
  };
}
