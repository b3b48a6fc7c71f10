/** Functions as the Model lists them. */
import type { Effect, FunctionModel } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import type { Access } from '../data-flow/accesses.ts';
import { type FieldUse, isWrite, type Uses } from '../inference/uses.ts';
import { uniqueBy } from '../../../platform/multimap.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';
import { decisionsIn, flowOf } from './flow-steps.ts';

/** Initializers and top-level code are listed only if they do more than give constants. */
export function isListed(symbol: FunctionSymbol, code: CodeBase): boolean {
  const uses = code.bodies.get(symbol);
  if (!uses || !(symbol.implicit || symbol.facts.kind === 'module')) return uses !== undefined;
  const acts = symbol.facts.body?.some(({ kind }) => kind !== 'variable' && !symbol.implicit);
  return acts || uses.calls.length + uses.creates.size + uses.api.length > 0;
}

export function deriveFunctions(code: CodeBase, accesses: Map<FunctionSymbol, Access[]>): FunctionModel[] {
  const listed = new Set([...code.bodies.keys()].filter((symbol) => isListed(symbol, code)));
  return [...listed].map((symbol) => {
    const { id, name, qualifiedName, facts, file, owner } = symbol;
    const uses = code.inference.usesOf(symbol);
    const flow = flowOf(facts.body ?? [], file);
    return {
      id,
      name,
      qualifiedName,
      kind: facts.kind,
      owner: owner?.id,
      module: code.moduleOf(file),
      file: file.path,
      line: facts.line,
      endLine: facts.endLine,
      visibility: facts.visibility,
      parameters: facts.parameters.map((parameter) => ({ name: parameter.name, type: parameter.type?.text })),
      returns: facts.returns?.text,
      doc: facts.doc,
      calls: callsOf(uses, listed),
      creates: [...uses.creates].map(([type, line]) => ({ type: type.id, line })),
      reads: fieldsOf(uses.fields.filter((use) => !isWrite(use))),
      writes: fieldsOf(uses.fields.filter(isWrite)),
      effects: (accesses.get(symbol) ?? []).flatMap(effectsOf),
      flow,
      complexity: 1 + decisionsIn(flow),
    };
  });
}

function callsOf({ calls }: Uses, listed: Set<FunctionSymbol>): FunctionModel['calls'] {
  const firsts = new Map<FunctionSymbol, FunctionModel['calls'][number]>();
  for (const { callee, node, possible, callback } of calls) {
    const first = firsts.get(callee);
    if (!first && listed.has(callee))
      firsts.set(callee, { to: callee.id, line: node.line, virtual: possible, callback });
    if (first && !possible) first.virtual = undefined;
    if (first && !callback) first.callback = undefined;
  }
  return [...firsts.values()];
}

function fieldsOf(uses: FieldUse[]): FunctionModel['reads'] {
  return uniqueBy(uses, ({ field }) => field).flatMap(({ field: { owner, name, facts }, node }) =>
    owner && facts.kind !== 'enum-member' ? { type: owner.id, field: name, line: node.line } : [],
  );
}

/** One for each store that the call touches. */
function effectsOf({ api, stores }: Access): Effect[] {
  if (!api?.row.subject || !api.row.action) return [];
  const { subject, action, stage } = api.row;
  const effect: Effect = { line: api.node.line, call: api.call, api: api.row.api.name, subject, action, stage };
  if (stores.length === 0) return [effect];
  const isResource = subject === 'buffer' || subject === 'texture';
  // Only a resource's own effects multiply: a pass with two targets is still one pass.
  if (!isResource) return [{ ...effect, store: stores[0].id }];
  return stores.map(({ id, kind }) => ({
    ...effect,
    subject: kind === 'gpu-texture' ? 'texture' : 'buffer',
    store: id,
  }));
}
