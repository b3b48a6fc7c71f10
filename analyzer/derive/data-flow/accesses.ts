/** The stores and externals that each function touches. */
import type { DataNode } from '../../model/behaviour.ts';
import { lastName } from '../inference/api-calls.ts';
import type { CodeBase } from '../code-base.ts';
import { itemOf } from '../inference/library-types.ts';
import type { ApiUse, FieldUse } from '../inference/uses.ts';
import { uniqueBy } from '../../../platform/multimap.ts';
import { describe } from '../structure/holdings.ts';
import { type FieldSymbol, fieldName, type FunctionSymbol } from '../symbols/symbols.ts';
import { findCaches } from './caches.ts';
import { dataOfAccess } from './moved-data.ts';
import { type Resource, ResourceTracer } from './resource-tracer.ts';

export interface Access {
  line: number;
  stores: DataNode[];
  /** Absent where no data moves. */
  direction?: 'in' | 'out';
  data: string[];
  /** Absent for a cache. */
  api?: ApiUse;
}

const DISK: DataNode = { id: 'store:disk', name: 'Disk', role: 'store', kind: 'disk' };
const FILES: DataNode = { id: 'external:files', name: 'Files', role: 'external', kind: 'file' };
const NETWORK: DataNode = { id: 'external:network', name: 'Network', role: 'external', kind: 'network' };
const CANVAS: DataNode = { id: 'external:canvas', name: 'Canvas', role: 'external', kind: 'canvas' };
const READ_BACK: DataNode = { id: 'external:read-back', name: 'Read-back', role: 'external', kind: 'read-back' };

/** A call that may touch more resources than this is one that takes any, and is shown as such. */
const MAX_STORES = 12;

export function traceAccesses(code: CodeBase): Map<FunctionSymbol, Access[]> {
  const stores = new Stores(code);
  const caches = findCaches(code);
  const accesses = new Map<FunctionSymbol, Access[]>();
  for (const [symbol, { api, fields }] of code.bodies) {
    const cached = fields.filter(
      ({ field, access }) => caches.has(field) && (access === 'look-up' || access === 'insert'),
    );
    const own = [
      ...api.flatMap((use) => apiAccesses(use, api, symbol, stores)),
      ...cached.map((use) => cacheAccess(use, stores, code)),
    ];
    if (own.length > 0) accesses.set(symbol, own);
  }
  return accesses;
}

function cacheAccess({ field, access, node }: FieldUse, stores: Stores, code: CodeBase): Access {
  const item = describe(itemOf(code.inference.valueOfField(field)), field.file.family === 'script');
  return {
    line: node.line,
    stores: [stores.cache(field)],
    direction: access === 'insert' ? 'out' : 'in',
    data: [item ?? 'entry'],
  };
}

function apiAccesses(api: ApiUse, all: ApiUse[], symbol: FunctionSymbol, stores: Stores): Access[] {
  const { line } = api.node;
  const touched = stores.touchedBy(api, symbol);
  const data = touched.length > 0 ? dataOfAccess(api, symbol) : [];
  // OpenGL binds a resource in order to write to it, which reads nothing.
  const onlySelects =
    api.row.action === 'bind' &&
    all.some(({ row, slots }) => row.resource === 'bound' && slots.some((slot) => api.slots.includes(slot)));
  const access: Access = { line, api, stores: touched, direction: onlySelects ? undefined : directionOf(api), data };
  return api.row.readsBack ? [access, { line, stores: [READ_BACK], direction: 'out', data }] : [access];
}

function directionOf({ row: { subject, action, stage } }: ApiUse): Access['direction'] {
  if (action === 'destroy') return undefined;
  // What is bound is read by the draws that follow, but for a render target.
  const isInput =
    action === 'read' ||
    (action === 'bind' && stage !== 'output-merger') ||
    subject === 'draw' ||
    subject === 'dispatch';
  return isInput ? 'in' : 'out';
}

class Stores {
  private readonly nodes = new Map<string, DataNode>();
  private readonly tracer = new ResourceTracer();
  private readonly diskWriters: Set<object>;

  constructor(private readonly code: CodeBase) {
    const writers = [...code.bodies].filter(([, { api }]) =>
      api.some(({ row }) => row.subject === 'disk' && row.action === 'write'),
    );
    this.diskWriters = new Set(writers.map(([{ owner, file }]) => owner ?? file));
  }

  cache(field: FieldSymbol): DataNode {
    return this.node({ id: field.id, name: fieldName(field), file: field.file, line: field.facts.line }, 'cache');
  }

  touchedBy(use: ApiUse, symbol: FunctionSymbol): DataNode[] {
    const { subject, action } = use.row;
    if (subject === 'canvas') return [CANVAS];
    if (subject === 'network') return [NETWORK];
    // What a class reads and also writes is its store. What it only reads comes from outside.
    if (subject === 'disk')
      return [action === 'read' && !this.diskWriters.has(symbol.owner ?? symbol.file) ? FILES : DISK];
    const isResource = subject === 'buffer' || subject === 'texture';
    const traced = uniqueBy(use.slots.flatMap(this.tracer.resourcesOf), ({ id }) => id);
    // A descriptor holds much besides resources, so of its contents only those that were seen to be made count.
    const isDescriptor =
      !isResource ||
      use.row.resource === 'arguments' ||
      use.slots.some(({ kind }) => kind === 'bundle') ||
      /setBindGroup$/i.test(use.call);
    const known = traced.filter(
      (resource) => resource.subject || !isDescriptor || /(buffer|texture)[^.]*$/i.test(resource.name),
    );
    const resources =
      known.length > 0 && (known.length <= MAX_STORES || isDescriptor)
        ? known
        : isResource
          ? untraced(use, symbol)
          : [];
    return resources.map((resource) => {
      const isTexture =
        (resource.subject ?? (subject === 'texture' ? subject : subjectByName(resource.name)) ?? subject) !== 'buffer';
      return this.node(resource, isTexture ? 'gpu-texture' : 'gpu-buffer');
    });
  }

  private node({ id, name, file, line }: Resource, kind: DataNode['kind']): DataNode {
    const key = `${kind === 'cache' ? 'cache' : 'store'}:${id}`;
    const node = this.nodes.get(key) ?? {
      id: key,
      name,
      role: 'store',
      kind,
      module: this.code.moduleOf(file),
      file: file.path,
      line,
    };
    this.nodes.set(key, node);
    return node;
  }
}

/** A resource that cannot be followed goes by the name that it has at the call. Binding it says too little. */
function untraced({ resource, row, node }: ApiUse, { owner, file, qualifiedName }: FunctionSymbol): Resource[] {
  if (row.action === 'bind' || row.action === 'destroy') return [];
  const word = lastName(resource) ?? `${row.resource === 'bound' ? 'bound ' : ''}${row.subject}`;
  const name = `${word} in ${owner?.name ?? qualifiedName}`;
  return [{ id: `${file.path}#${name}`, name, file, line: node.line }];
}

/** Many calls take a buffer or a texture alike. */
function subjectByName(name: string): Resource['subject'] {
  const word = name.slice(name.lastIndexOf('.') + 1);
  return /(?<!ver)tex|target|(depth|back)_?buffer/i.test(word)
    ? 'texture'
    : /buffer/i.test(word)
      ? 'buffer'
      : undefined;
}
