import type { StateMachine } from '../../analyzer/model/behaviour.ts';
import type { Layout } from '../../analyzer/model/layout.ts';
import type { ShaderModel } from '../../analyzer/model/shader.ts';
import type { Place } from '../../analyzer/model/source.ts';
import type { FunctionModel, Member, ModuleModel, TypeModel } from '../../analyzer/model/structure.ts';
import type { CaseResult } from '../../testcases/results.ts';
import type { Catalog, Use } from './catalog.ts';
import { REPORT_FOLDER, type SiteInput } from './input.ts';
import { groupBy } from '../../platform/multimap.ts';
import { anchorMaker, fileNames } from './names.ts';

/** A name and where it leads, from the site's root. What has no page has no `href`, and is shown as text. */
export interface Link {
  text: string;
  href?: string;
}

export type Target = Required<Link>;

/** Knows where everything in the site is. It is the only maker of addresses, so that no link can lead nowhere. */
export class Links {
  private readonly files: Map<string, string>;
  private readonly lineCounts: Map<string, number>;
  private readonly names: Record<Folder, Map<string, string>>;
  /** Names that functions of no type have in more than one file. */
  private readonly sharedNames: Set<string>;
  private readonly anchors = new Map<Member | FunctionModel, string>();
  private readonly functionLinks = new Map<FunctionModel, Target>();

  constructor(
    private readonly catalog: Catalog,
    { model, sources, guides = [], demos = [], tests }: SiteInput,
  ) {
    const named = (items: Iterable<{ id: string; name: string }>): Map<string, string> =>
      fileNames(Array.from(items, ({ id, name }) => ({ id, label: name })));
    const selfNamed = (ids: Iterable<string>): Map<string, string> =>
      fileNames(Array.from(new Set(ids), (id) => ({ id, label: id })));
    this.files = selfNamed([...sources.map(({ path }) => path), ...catalog.functionsByFile.keys()]);
    this.lineCounts = new Map(sources.map(({ path, text }) => [path, countLines(text)]));
    const namesakes = groupBy([...catalog.freeFunctions.values()].flat(), ({ qualifiedName }) => qualifiedName);
    this.sharedNames = new Set(
      [...namesakes].filter(([, all]) => all[0].file !== all.at(-1)!.file).map(([name]) => name),
    );
    this.names = {
      types: named(catalog.types.values()),
      modules: named(catalog.topModules),
      shaders: named(catalog.shaders.values()),
      registers: named(catalog.layouts.values()),
      states: named(model.stateMachines),
      findings: selfNamed(model.findings.map(({ rule }) => rule)),
      guides: named(guides.map(({ path }) => ({ id: path, name: path.replace(/^.*\/|\.\w+$/g, '') }))),
      demos: selfNamed(demos.map(({ id }) => id)),
      cases: selfNamed(tests?.kind === 'ran' ? tests.cases.map(({ id }) => id) : []),
    };
    for (const type of catalog.types.values()) this.nameAnchors(type.members, catalog.methods.get(type.id) ?? []);
    for (const functions of catalog.freeFunctions.values()) this.nameAnchors([], functions);
  }

  /** A member and the function that is its body share one anchor. */
  private nameAnchors(members: Member[], functions: FunctionModel[]): void {
    const anchorFor = anchorMaker('m-');
    const own = new Map(functions.map((fn) => [fn.id, fn]));
    for (const member of members) {
      const anchor = anchorFor(member.name);
      const body = member.function === undefined ? undefined : own.get(member.function);
      this.anchors.set(member, anchor);
      if (body && !this.anchors.has(body)) this.anchors.set(body, anchor);
    }
    for (const fn of functions) if (!this.anchors.has(fn)) this.anchors.set(fn, anchorFor(fn.name));
  }

  private page(folder: Folder, id: string): string {
    return `${folder}/${this.names[folder].get(id)}.html`;
  }

  anchor(item: Member | FunctionModel): string {
    return this.anchors.get(item) ?? '';
  }

  type({ id, name }: TypeModel): Target {
    return { text: name, href: this.page('types', id) };
  }

  member(type: TypeModel, member: Member): Target {
    return { text: `${type.name}.${member.name}`, href: `${this.page('types', type.id)}#${this.anchor(member)}` };
  }

  function(fn: FunctionModel): Target {
    let link = this.functionLinks.get(fn);
    if (!link) {
      const owner = this.catalog.ownerOf(fn);
      const page = owner ? this.type(owner) : this.functionsOf(fn.file);
      link = { text: this.nameOf(fn), href: `${page.href}#${this.anchor(fn)}` };
      this.functionLinks.set(fn, link);
    }
    return link;
  }

  private nameOf({ kind, file, owner, qualifiedName }: FunctionModel): string {
    if (kind === 'module') return file;
    const ambiguous = owner === undefined && this.sharedNames.has(qualifiedName);
    return ambiguous ? `${qualifiedName} (${file.split('/').slice(-2).join('/')})` : qualifiedName;
  }

  /** The line at which a function uses something, under the function's name. */
  use({ user, line }: Use): Link {
    return { text: this.function(user).text, href: this.place({ file: user.file, line }).href };
  }

  /** The page of the functions in a file that belong to no type. */
  functionsOf(file: string): Target {
    return { text: file, href: `functions/${this.files.get(file)}.html` };
  }

  /** The name of the data file with the control flow of a file's functions. */
  flowsOf(file: string): string {
    return `flows/${this.files.get(file)}`;
  }

  module(module: ModuleModel): Link {
    if (module.level === 2) return { text: module.name, href: this.file(module.files[0]).href };
    return { text: module.name, href: this.page('modules', module.id) };
  }

  shader({ id, name }: ShaderModel): Target {
    return { text: name, href: this.page('shaders', id) };
  }

  layout({ id, name }: Layout): Target {
    return { text: name, href: this.page('registers', id) };
  }

  stateMachine({ id, name }: StateMachine): Target {
    return { text: name, href: this.page('states', id) };
  }

  rule(rule: string): Target {
    return { text: rule, href: this.page('findings', rule) };
  }

  guide({ path, title }: { path: string; title: string }): Target {
    return { text: title, href: this.page('guides', path) };
  }

  demo({ id, title }: { id: string; title: string }): Target {
    return { text: title, href: this.page('demos', id) };
  }

  /** A case's sheet, with its anchor on the tests page and the path of its picture. */
  testCase({ id, files }: CaseResult): Target & { anchor: string; picture?: string } {
    const anchor = `case-${this.names.cases.get(id)}`;
    const picture = files.actual && `${REPORT_FOLDER}/${files.actual}`;
    return { text: id, href: `tests.html#${anchor}`, anchor, picture };
  }

  file(path: string): Link {
    return { text: path, href: this.lineCounts.has(path) ? `source/${this.files.get(path)}.html` : undefined };
  }

  place({ file, line }: Place): Link {
    const { href } = this.file(file);
    const exists = line >= 1 && line <= (this.lineCounts.get(file) ?? 0);
    return { text: `${file.slice(file.lastIndexOf('/') + 1)}:${line}`, href: exists ? `${href}#L${line}` : href };
  }

  /** A place in a shader. Text that was emitted as the program ran is in no file, so its lines are on its own page. */
  inShader(shader: ShaderModel, place: Place): Link {
    const { text, href } = this.shader(shader);
    return shader.origin === 'capture'
      ? { text: `${text}:${place.line}`, href: `${href}#L${place.line}` }
      : this.place(place);
  }

  /** The type, function, module or shader with an id. */
  id(id: string): Link | undefined {
    const { types, functions, modules, shaders } = this.catalog;
    const [type, fn, module, shader] = [types.get(id), functions.get(id), modules.get(id), shaders.get(id)];
    return (
      (type && this.type(type)) ??
      (fn && this.function(fn)) ??
      (module && this.module(module)) ??
      (shader && this.shader(shader))
    );
  }
}

type Folder = 'types' | 'modules' | 'shaders' | 'registers' | 'states' | 'findings' | 'guides' | 'demos' | 'cases';

/** A final line break ends the last line; it does not begin another. */
export function linesOf(text: string): string[] {
  return (text.endsWith('\n') ? text.slice(0, -1) : text).split('\n');
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < text.length - 1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
