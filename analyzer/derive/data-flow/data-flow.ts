/** Level 2 of the data flow: functions, the stores and externals that they touch, and the data that they pass on. */
import type { DataFlowEdge, DataFlowModel, DataNode } from '../../model/behaviour.ts';
import type { CodeBase } from '../code-base.ts';
import { reachable } from '../graph.ts';
import type { CallUse } from '../inference/uses.ts';
import { addTo } from '../../../platform/multimap.ts';
import { isListed } from '../structure/functions.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';
import type { Access } from './accesses.ts';
import { dataOfCall, dataOfResult } from './moved-data.ts';

/** A function that leads to no store and has more callers than this is a utility, and no step of the flow. */
const MAX_SUPPLIER_CALLERS = 8;

export function deriveDataFlow(code: CodeBase, accesses: Map<FunctionSymbol, Access[]>): DataFlowModel {
  const graph = new FlowGraph(code);
  for (const [symbol, own] of accesses) {
    for (const { stores, direction, data, line } of isListed(symbol, code) && !symbol.file.bundled ? own : []) {
      for (const store of direction ? stores : []) {
        const process = graph.process(symbol);
        const moved = store.kind === 'gpu-texture' ? data.map((item) => (item === 'contents' ? 'texels' : item)) : data;
        if (direction === 'in') graph.add(store, process, moved, symbol, line);
        else graph.add(process, store, moved, symbol, line);
      }
    }
  }
  const callers = new Map<FunctionSymbol, FunctionSymbol[]>();
  for (const [caller, { calls }] of code.bodies) {
    for (const callee of new Set(calls.map((call) => call.callee))) addTo(callers, callee, caller);
  }
  // In code that touches no known API, what the functions pass each other is all the flow there is.
  const touching = new Set(accesses.size > 0 ? accesses.keys() : code.bodies.keys());
  const leading = reachable(touching, (symbol) => callers.get(symbol) ?? []);
  for (const [caller, { calls }] of code.bodies) {
    for (const call of leading.has(caller) && !caller.file.bundled ? calls : []) {
      const { callee } = call;
      const isSupplier =
        (callers.get(callee)?.length ?? 0) <= MAX_SUPPLIER_CALLERS && /^(function|method)$/.test(callee.facts.kind);
      if (call.callback || callee === caller || !isListed(callee, code) || !(leading.has(callee) || isSupplier))
        continue;
      addCall(graph, caller, call, touching.has(callee), code);
    }
  }
  return { nodes: [...graph.nodes.values()], flows: [...graph.flows.values()] };
}

/** Next to a store, even plain values are shown, as they are what ends up in it. */
function addCall(
  graph: FlowGraph,
  caller: FunctionSymbol,
  call: CallUse,
  isNextToStore: boolean,
  code: CodeBase,
): void {
  const { callee, node } = call;
  const given = dataOfCall(call, isNextToStore, code);
  const returned = dataOfResult(callee, isNextToStore, code);
  if (given.length > 0) graph.add(graph.process(caller), graph.process(callee), given, caller, node.line);
  if (returned.length > 0) graph.add(graph.process(callee), graph.process(caller), returned, caller, node.line);
}

class FlowGraph {
  readonly nodes = new Map<string, DataNode>();
  readonly flows = new Map<string, DataFlowEdge>();

  constructor(private readonly code: CodeBase) {}

  process({ id, qualifiedName: name, file, facts: { line } }: FunctionSymbol): DataNode {
    return (
      this.nodes.get(id) ?? {
        id,
        name,
        role: 'process',
        kind: 'function',
        module: this.code.moduleOf(file),
        file: file.path,
        line,
      }
    );
  }

  /** Flows between the same two nodes are one, at the place of the first. */
  add(from: DataNode, to: DataNode, data: string[], { file }: FunctionSymbol, line: number): void {
    this.nodes.set(from.id, from).set(to.id, to);
    const key = `${from.id}\n${to.id}`;
    const flow = this.flows.get(key) ?? { from: from.id, to: to.id, data: [], file: file.path, line };
    this.flows.set(key, flow);
    for (const item of data) if (!flow.data.includes(item)) flow.data.push(item);
  }
}
