/** The data files that flowcharts are drawn from: one for each host file, and one for each shader. */
import type { ShaderFunction, ShaderModel } from '../../analyzer/model/shader.ts';
import type { FunctionModel } from '../../analyzer/model/structure.ts';
import type { Figure, StoredFlow } from './figure.ts';
import type { Site } from './site.ts';

export function hostFlowchart({ catalog, to }: Site, fn: FunctionModel): Figure {
  return { kind: 'flowchart', flows: to.flowsOf(fn.file), index: catalog.functionsByFile.get(fn.file)!.indexOf(fn) };
}

export function shaderFlowchart(site: Site, shader: ShaderModel, fn: ShaderFunction): Figure {
  return { kind: 'flowchart', flows: shaderFlows(site, shader), index: shader.functions.indexOf(fn) };
}

function shaderFlows({ to }: Site, shader: ShaderModel): string {
  return to.shader(shader).href.replace(/\.html$/, '');
}

export function* storedFlows(site: Site): Generator<[name: string, flows: StoredFlow[]]> {
  const { catalog, to } = site;
  for (const [path, functions] of catalog.functionsByFile) {
    yield [
      to.flowsOf(path),
      functions.map((fn) => ({ title: to.function(fn).text, file: fn.file, line: fn.line, flow: fn.flow })),
    ];
  }
  for (const shader of catalog.shaders.values()) {
    // Emitted text is in no file, so its lines are on its own page.
    const fileOf = (fn: ShaderFunction): string => (shader.origin === 'capture' ? shader.id : fn.file);
    const flows = shader.functions.map((fn) => ({ title: fn.name, file: fileOf(fn), line: fn.line, flow: fn.flow }));
    if (flows.length > 0) yield [shaderFlows(site, shader), flows];
  }
}
