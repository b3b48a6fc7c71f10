/** Reads namespaces, types and their members. */
import type { Declaration, FieldFacts, TypeFacts } from '../../facts/facts.ts';
import type { TypeRef } from '../../facts/syntax.ts';
import type { TypeKind, Visibility } from '../../model/structure.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { baseType, declare, type Declared, hasQualifier, lowerType, namePath } from './declarators.ts';
import { functionFacts, signatureOf } from './functions.ts';
import type { LayoutMarks } from './layout-marks.ts';
import { initialValue, isConstant, unlessAuto } from './statements.ts';

export interface Scope {
  namespace?: string;
  /** The type whose body this is. */
  type?: TypeFacts;
  visibility: Visibility;
  /** The `template <…>` or `typedef` around the declaration: its comment stands above that. */
  whole?: Node;
}

const TYPE_SPECIFIER = /^(struct|class|union|enum)_specifier$/;

export class Declarations {
  /** How many unnamed types each scope has had. */
  private readonly anonymous = new Map<string, number>();

  constructor(
    private readonly lower: Lowering,
    private readonly marks: LayoutMarks,
  ) {}

  readAll(holder: Node, outer: Scope): void {
    const scope = { ...outer, whole: undefined };
    for (const node of holder.children) {
      if (node.type === 'access_specifier') scope.visibility = this.lower.text(node) as Visibility;
      else this.read(node, scope);
    }
  }

  read(node: Node, scope: Scope): void {
    const { lower } = this;
    lower.file.enter(node.start);
    switch (node.type) {
      case 'namespace_definition': {
        const name = lower.text(node.field('name')).replace(/\s/g, '').replaceAll('::', '.');
        const namespace = joined(scope.namespace, name);
        this.readAll(node.field('body') ?? node, { namespace, visibility: name ? scope.visibility : 'private' });
        break;
      }
      case 'ERROR':
        if (scope.type) scope.type.incomplete = true;
        this.readAll(node, scope);
        break;
      case 'linkage_specification':
      case 'declaration_list':
        this.readAll(node, scope);
        break;
      case 'template_declaration':
        for (const inner of node.children) this.read(inner, { ...scope, whole: scope.whole ?? node });
        break;
      case 'using_declaration':
        if (!scope.type)
          lower.file.facts.imports.push({
            specifier: namePath(lower, node.children[0]).join('.'),
            line: lower.span(node).line,
            names: [],
          });
        break;
      case 'alias_declaration':
        this.addType('alias', this.declaration(node, node.field('name'), scope), scope).aliased = baseType(lower, node);
        break;
      case 'type_definition':
        this.readTypedef(node, scope);
        break;
      case 'function_definition':
      case 'declaration':
      case 'field_declaration':
        this.readDeclaration(node, scope);
        break;
      default:
        this.readType(node, scope);
    }
    lower.file.leave();
  }

  private declaration(node: Node, named: Node | undefined, scope: Scope): Declaration {
    const name = namePath(this.lower, named).at(-1) ?? '';
    const isStatic = hasQualifier(node, 'static');
    const visibility = isStatic && !scope.type ? 'private' : scope.visibility;
    const { start, end } = scope.whole ?? node;
    const declaration = this.lower.file.declaration(name, visibility, start, end, (named ?? node).start);
    return isStatic && scope.type ? { ...declaration, static: true } : declaration;
  }

  private addType(kind: TypeKind, declaration: Declaration, scope: Scope, qualifier?: string): TypeFacts {
    const { namespace, type: parent, whole } = scope;
    const outer = joined(parent?.outer, parent?.name, qualifier);
    const parameters = whole?.type === 'template_declaration' ? (whole.field('parameters')?.children ?? []) : [];
    const typeParameters = parameters.map((node) =>
      this.lower.text(node.field('declarator') ?? node.field('name') ?? node.children.at(-1)),
    );
    const lists = { typeParameters, extends: [], implements: [], fields: [], methods: [] };
    const type: TypeFacts = {
      kind,
      ...declaration,
      ...(namespace && { namespace }),
      ...(outer && { outer }),
      ...lists,
    };
    this.lower.file.facts.types.push(type);
    return type;
  }

  /** Reads a struct, class, union or enum that has a body. `alias` is the name that a typedef gives it. */
  private readType(node: Node | undefined, scope: Scope, alias?: Node): TypeFacts | undefined {
    const { lower } = this;
    const kind = node && (TYPE_SPECIFIER.exec(node.type)?.[1] as TypeKind | undefined);
    const body = node?.field('body');
    if (!node || !kind || !body) return undefined;
    const named = alias ?? node.field('name');
    const declaration = this.declaration(node, named, scope);
    if (alias) declaration.line = lower.span(node).line;
    declaration.name ||= this.anonymousName(scope);
    const type = this.addType(kind, declaration, scope, namePath(lower, named).slice(0, -1).join('.'));
    Object.assign(type, this.marks.ofType(node, body));
    const bases = node
      .child('base_class_clause')
      ?.children.filter((base) => /identifier$|^template_type$/.test(base.type));
    type.extends = bases?.map((base) => lowerType(lower, base)) ?? [];
    if (kind === 'enum') this.readEnum(node, body, type);
    else this.readAll(body, { namespace: scope.namespace, type, visibility: kind === 'class' ? 'private' : 'public' });
    // A virtual base adds a hidden pointer, and moves to the end.
    if (this.marks.hidesMembers(body) || node.child('base_class_clause')?.has('virtual')) type.incomplete = true;
    if (type.methods.some(({ abstract }) => abstract)) type.abstract = true;
    return type;
  }

  private anonymousName({ namespace, type }: Scope): string {
    const key = joined(namespace, type?.outer, type?.name) ?? '';
    const count = (this.anonymous.get(key) ?? 0) + 1;
    this.anonymous.set(key, count);
    return `(anonymous ${count})`;
  }

  private readEnum(node: Node, body: Node, type: TypeFacts): void {
    const base = node.field('base');
    if (base) type.aliased = lowerType(this.lower, base);
    for (const entry of body.childrenOfType('enumerator')) {
      const value = entry.field('value');
      const declaration = this.declaration(entry, entry.field('name'), { visibility: 'public' });
      type.fields.push({ kind: 'enum-member', ...declaration, ...(value && { value: this.lower.expression(value) }) });
    }
  }

  /** `typedef struct tag { … } Name, *Pointer;` is the struct `Name`; its other names are aliases. */
  private readTypedef(node: Node, outer: Scope): void {
    const { lower } = this;
    const scope = { ...outer, whole: node };
    const specifier = node.field('type');
    const declarators = node.fields('declarator');
    const plain = declarators.find(({ type }) => !type.endsWith('_declarator'));
    const defined = this.readType(specifier, scope, plain);
    const base = defined ? named(defined.name) : baseType(lower, node);
    for (const declarator of [...declarators, ...(defined ? (specifier?.fields('name') ?? []) : [])]) {
      const { name, type, signature } = declare(lower, base, declarator);
      if (lower.text(name) === base.name && !type.pointer) continue;
      const aliased: TypeRef = signature
        ? { ...named(''), text: type.text + lower.tidyText(signature.field('parameters')), shape: 'function' }
        : type;
      const marks = defined ? {} : this.marks.ofField(node);
      this.addType('alias', { ...this.declaration(node, name, scope), ...marks }, scope).aliased = aliased;
    }
  }

  private readDeclaration(node: Node, scope: Scope): void {
    const { lower } = this;
    const defined = this.readType(node.field('type'), { ...scope, whole: scope.whole ?? node });
    const base = defined ? named(defined.name) : baseType(lower, node);
    const declarators = node.fields('declarator');
    if (scope.type && declarators.length === 0 && defined?.name.startsWith('(') && defined.kind !== 'enum')
      scope.type.fields.push({ kind: 'field', ...this.declaration(node, undefined, scope), type: base });
    if (scope.type && declarators.length === 0 && node.child('bitfield_clause'))
      this.addField(node, undefined, { type: base }, scope);
    if (scope.type && declarators.length === 0 && node.child('ERROR')) scope.type.incomplete = true;

    for (const declarator of declarators) {
      const declared = declare(lower, base, declarator);
      if (signatureOf(declared)) this.addFunction(node, declared, scope);
      else if (node.type !== 'function_definition') this.addField(node, declarator, declared, scope);
    }
  }

  private addFunction(node: Node, declared: Declared, scope: Scope): void {
    if (node.child('delete_method_clause')) return;
    const { type, namespace } = scope;
    const within = type && { name: type.name, bases: type.extends.map(({ name }) => name) };
    const facts = functionFacts(this.lower, node, declared, this.declaration(node, declared.name, scope), within);
    // With no result and no body it is a macro, which may declare anything.
    const isMacro =
      !facts.returns && !facts.body && /^[A-Z][A-Z\d_]+$/.test(facts.name) && facts.kind !== 'constructor';
    if (isMacro && type) type.incomplete = true;
    if (isMacro) return;
    if (type) type.methods.push(facts);
    else this.lower.file.facts.functions.push(namespace ? { ...facts, namespace } : facts);
  }

  private addField(node: Node, declarator: Node | undefined, { name, type, value }: Declared, scope: Scope): void {
    const { lower } = this;
    // A member's width and value are not inside its declarator, but after it.
    const after = node.children.slice(declarator ? node.children.indexOf(declarator) + 1 : 0);
    const next = after.findIndex(({ role }) => role === 'declarator');
    const own = next < 0 ? after : after.slice(0, next);
    const bits = own.find((part) => part.type === 'bitfield_clause')?.children[0];
    const written = value ?? own.find(({ role }) => role === 'default_value');
    const field: FieldFacts = {
      kind: scope.type ? 'field' : 'variable',
      ...this.declaration(node, name, scope),
      ...this.marks.ofField(node),
      ...unlessAuto(type),
      ...(written && { value: initialValue(lower, type, written) }),
      ...(isConstant(node, type) && { constant: true }),
      ...(bits && { bits: lower.expression(bits) }),
    };
    if (scope.type && node.child('ERROR')) scope.type.incomplete = true;
    (scope.type?.fields ?? lower.file.facts.variables).push(field);
  }
}

function named(name: string): TypeRef {
  return { text: name, name, args: [] };
}

function joined(...parts: (string | undefined)[]): string | undefined {
  return parts.filter(Boolean).join('.') || undefined;
}
