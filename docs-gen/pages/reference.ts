import type { Member, Relation, TypeModel } from '../../analyzer/model/structure.ts';
import { isInheritance } from '../site/catalog.ts';
import type { Link } from '../site/links.ts';
import { groupBy } from '../../platform/multimap.ts';
import { alphabetical, distinct } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import { readableDoc } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { declarationEntry, functionEntry, type FunctionEntry, modifiersOf } from './function-entry.ts';

export function* referencePages(site: Site): Generator<Page> {
  const { catalog, to, t } = site;
  yield {
    path: 'api.html',
    section: 'api',
    title: t('section.api'),
    lede: t('api.lede'),
    template: 'api',
    data: { types: alphabetical(catalog.types.values(), ({ name }) => name), files: [...catalog.freeFunctions] },
  };
  const shaders = groupBy(catalog.shaders.values(), (shader) => catalog.hostOf(shader));
  for (const type of catalog.types.values()) {
    yield typePage(
      site,
      type,
      (shaders.get(type) ?? []).map((shader) => to.shader(shader)),
    );
  }
  for (const [file, functions] of catalog.freeFunctions) {
    yield {
      path: to.functionsOf(file).href,
      section: 'api',
      trail: moduleTrail(site, functions[0].module),
      kind: t('measure.functions'),
      title: file.slice(file.lastIndexOf('/') + 1),
      titleIsCode: true,
      place: { file, line: 1 },
      template: 'functions',
      data: { entries: functions.map((fn) => functionEntry(site, fn)), types: catalog.typesByFile.get(file) ?? [] },
    };
  }
}

function moduleTrail({ catalog, to }: Site, id: string): Link[] {
  const module = catalog.modules.get(id);
  return module ? [to.module(module)] : [];
}

function typePage(site: Site, type: TypeModel, shaders: Link[]): Page {
  const { model, catalog, api, to, t } = site;
  const related = (relations: Relation[] | undefined, end: 'from' | 'to'): Link[] =>
    distinct((relations ?? []).filter((relation) => !isInheritance(relation)).map((relation) => relation[end]))
      .filter((id) => id !== type.id)
      .flatMap((id) => to.id(id) ?? []);
  const bases = catalog.basesOf(type);
  const named = (names: string[]): Link[] =>
    names.map((text) => bases.filter(({ name }) => name === text).map((base) => to.type(base))[0] ?? { text });
  const layouts = model.layouts.filter(
    ({ side, name, file }) => side === 'host' && name === type.name && file === type.file,
  );
  return {
    path: to.type(type).href,
    section: 'api',
    trail: moduleTrail(site, type.module),
    kind: t(`kind.${type.kind}`),
    title: type.typeParameters.length ? `${type.name}<${type.typeParameters.join(', ')}>` : type.name,
    titleIsCode: true,
    place: type,
    template: 'type',
    data: {
      type,
      facts: [
        [t('fact.typedoc'), api.of(type)],
        [t('type.aliased'), type.aliased ? [{ text: type.aliased }] : []],
        [t('type.extends'), named(type.extends)],
        [t('type.implements'), named(type.implements)],
        [
          t('type.createdBy'),
          distinct(catalog.creators.get(type.id) ?? [], ({ user }) => user).map((use) => to.use(use)),
        ],
        [t('fact.usedBy'), related(catalog.relationsTo.get(type.id), 'from')],
        [t('type.uses'), related(catalog.relationsFrom.get(type.id), 'to')],
        [t('section.shaders'), shaders],
        [t('section.registers'), layouts.map((layout) => to.layout(layout))],
        [
          t('column.states'),
          model.stateMachines.filter(({ owner }) => owner === type.id).map((machine) => to.stateMachine(machine)),
        ],
      ],
      descendants: catalog.descendantsOf(type),
      ...membersOf(site, type),
    },
  };
}

function membersOf(site: Site, type: TypeModel): { fields: object; methods: FunctionEntry[] } {
  const { catalog, to, t } = site;
  const bodies = new Map((catalog.methods.get(type.id) ?? []).map((fn) => [to.anchor(fn), fn]));
  const methods: FunctionEntry[] = [];
  const fields: Member[] = [];
  for (const member of type.members) {
    const body = bodies.get(to.anchor(member));
    bodies.delete(to.anchor(member));
    if (body) methods.push(functionEntry(site, body, member));
    else if (member.kind === 'method' || member.kind === 'constructor') methods.push(declarationEntry(site, member));
    else fields.push(member);
  }
  for (const fn of bodies.values()) methods.push(functionEntry(site, fn));

  const writes = groupBy(catalog.fieldWrites.get(type.id) ?? [], ({ field }) => field);
  const targets = new Map((catalog.relationsFrom.get(type.id) ?? []).map((relation) => [relation.field, relation.to]));
  const typeOf = ({ name, type: text }: Member): Link | undefined =>
    text === undefined ? undefined : { text, href: to.id(targets.get(name) ?? '')?.href };
  return {
    methods,
    fields: {
      head: [t('column.name'), t('column.type'), t('column.modifiers'), t('column.about'), t('type.writtenBy')],
      rows: fields.map((member) => [
        { text: member.name, href: to.place(member).href },
        typeOf(member),
        modifiersOf(member),
        readableDoc(member.doc),
        distinct(writes.get(member.name) ?? [], ({ user }) => user).map((use) => ({
          href: to.use(use).href,
          text: use.user.owner === type.id ? use.user.name : to.function(use.user).text,
        })),
      ]),
      ids: fields.map((member) => to.anchor(member)),
      fold: 20,
      filter: true,
    },
  };
}
