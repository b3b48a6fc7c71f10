/** Derives every model of the host code from its facts, once for all languages. */
import type { FileFacts } from '../facts/facts.ts';
import type { HostModel } from '../model/model.ts';
import type { SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { ApiTable } from './api/api-table.ts';
import type { CodeBase } from './code-base.ts';
import { deriveDataFlow } from './data-flow/data-flow.ts';
import { traceAccesses } from './data-flow/accesses.ts';
import { Inference } from './inference/inference.ts';
import { callersFirst } from './inference/scan-order.ts';
import { deriveStateMachines } from './states/state-machines.ts';
import { deriveEntities } from './structure/entities.ts';
import { findEntryPoints } from './structure/entry-points.ts';
import { deriveFunctions } from './structure/functions.ts';
import { groupFiles } from './structure/group-files.ts';
import { findImportCycles } from './structure/import-cycles.ts';
import { deriveModules } from './structure/modules.ts';
import { deriveRelations } from './structure/relations.ts';
import { deriveTypes } from './structure/types.ts';
import { collectSymbols } from './symbols/collect-symbols.ts';

export function deriveHostModel(facts: FileFacts[], sources: SourceText[], context: AnalysisContext): HostModel {
  const { symbols, names } = collectSymbols(facts, sources);
  const inference = new Inference(names, new ApiTable(context.apiCalls));
  for (const symbol of callersFirst(symbols, names)) inference.usesOf(symbol);
  const bodies = new Map(
    symbols.functions.filter(({ facts }) => facts.body).map((symbol) => [symbol, inference.usesOf(symbol)]),
  );
  const groups = groupFiles(symbols);
  const groupIds = new Map(groups.flatMap(({ id, files }) => files.map((file) => [file, id])));
  const code: CodeBase = { ...symbols, names, inference, bodies, moduleOf: (file) => groupIds.get(file) ?? '' };

  const accesses = traceAccesses(code);
  const functions = deriveFunctions(code, accesses);
  const relations = deriveRelations(code);
  return {
    types: deriveTypes(code, relations),
    functions,
    relations,
    modules: deriveModules(code, groups),
    importCycles: findImportCycles(code),
    entryPoints: findEntryPoints(code, functions),
    entityModel: deriveEntities(code),
    dataFlow: deriveDataFlow(code, accesses),
    stateMachines: deriveStateMachines(code),
  };
}
