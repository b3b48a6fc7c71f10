import type { Layout } from '../../analyzer/model/layout.ts';
import type { Finding, Model } from '../../analyzer/model/model.ts';
import type { ShaderModel } from '../../analyzer/model/shader.ts';
import type { FunctionModel, ModuleModel, Relation, TypeModel } from '../../analyzer/model/structure.ts';
import { addTo, groupBy } from '../../platform/multimap.ts';
import { distinct } from './lists.ts';

/** A function, and the line at which it uses something. */
export interface Use {
  user: FunctionModel;
  line: number;
}

function byId<Item extends { id: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

/** The Model by id, with its arrows also followed backwards: who calls, who creates, what derives. */
export class Catalog {
  readonly types: Map<string, TypeModel>;
  readonly functions: Map<string, FunctionModel>;
  readonly modules: Map<string, ModuleModel>;
  readonly shaders: Map<string, ShaderModel>;
  readonly layouts: Map<string, Layout>;
  /** The modules of level 1. */
  readonly topModules: ModuleModel[];
  readonly typesByName: Map<string, TypeModel[]>;
  readonly typesByFile: Map<string, TypeModel[]>;
  readonly functionsByFile: Map<string, FunctionModel[]>;
  /** By the id of their type. */
  readonly methods = new Map<string, FunctionModel[]>();
  /** Functions of no type, by file. */
  readonly freeFunctions = new Map<string, FunctionModel[]>();
  readonly callers = new Map<string, Use[]>();
  readonly creators = new Map<string, Use[]>();
  /** By the id of the type. */
  readonly fieldWrites = new Map<string, (Use & { field: string })[]>();
  readonly relationsFrom: Map<string, Relation[]>;
  readonly relationsTo: Map<string, Relation[]>;
  readonly shadersByLayout = new Map<string, ShaderModel[]>();
  readonly findingsByFile: Map<string, Finding[]>;

  constructor(readonly model: Model) {
    this.types = byId(model.types);
    this.functions = byId(model.functions);
    this.modules = byId(model.modules);
    this.shaders = byId(model.shaders);
    this.layouts = byId(model.layouts);
    this.topModules = model.modules.filter(({ level }) => level === 1);
    this.typesByName = groupBy(this.types.values(), ({ name }) => name);
    this.typesByFile = groupBy(this.types.values(), ({ file }) => file);
    this.functionsByFile = groupBy(this.functions.values(), ({ file }) => file);
    this.relationsFrom = groupBy(model.relations, ({ from }) => from);
    this.relationsTo = groupBy(model.relations, ({ to }) => to);
    this.findingsByFile = groupBy(model.findings, ({ file }) => file);
    for (const user of this.functions.values()) {
      const owner = this.ownerOf(user);
      if (owner) addTo(this.methods, owner.id, user);
      else addTo(this.freeFunctions, user.file, user);
      for (const { to, line } of user.calls) addTo(this.callers, to, { user, line });
      for (const { type, line } of user.creates) addTo(this.creators, type, { user, line });
      for (const { type, field, line } of user.writes) addTo(this.fieldWrites, type, { user, line, field });
    }
    for (const shader of this.shaders.values()) {
      for (const layout of shader.layouts) addTo(this.shadersByLayout, layout, shader);
    }
  }

  ownerOf({ owner }: FunctionModel): TypeModel | undefined {
    return owner === undefined ? undefined : this.types.get(owner);
  }

  /** The type whose code builds a shader. Of several with that name, the one in the shader's own file. */
  hostOf({ hostType, file }: ShaderModel): TypeModel | undefined {
    const namesakes = hostType === undefined ? [] : (this.typesByName.get(hostType) ?? []);
    return namesakes.find((type) => type.file === file) ?? namesakes[0];
  }

  basesOf(type: TypeModel): TypeModel[] {
    const bases = (this.relationsFrom.get(type.id) ?? []).filter(isInheritance);
    return distinct(bases.flatMap(({ to }) => this.types.get(to) ?? []));
  }

  /** All that derives from a type, directly or not, each with the base through which it does. */
  descendantsOf(type: TypeModel): { type: TypeModel; base: TypeModel }[] {
    const found = new Map([[type.id, { type, base: type }]]);
    for (const { type: base } of found.values()) {
      for (const { from } of (this.relationsTo.get(base.id) ?? []).filter(isInheritance)) {
        const derived = this.types.get(from);
        if (derived && !found.has(from)) found.set(from, { type: derived, base });
      }
    }
    return [...found.values()].slice(1);
  }
}

export function isInheritance({ kind }: Relation): boolean {
  return kind === 'extends' || kind === 'implements';
}
