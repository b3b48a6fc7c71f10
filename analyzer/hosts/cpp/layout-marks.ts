/** What `alignas`, compilers' attributes and `#pragma pack` say of each declaration. */
import type { Attribute } from '../../facts/facts.ts';
import { numberOf } from '../tree-sitter/literals.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { lowerType } from './declarators.ts';
import { type HiddenMacros, type LayoutMark, nextCode } from './macros.ts';
import type { PackChange } from './pack-changes.ts';

/** The attributes in `[[…]]` that concern layout, and their names in the facts. */
const BRACKETED = new Map([
  ['aligned', 'alignas'],
  ['packed', 'packed'],
  ['no_unique_address', 'no_unique_address'],
]);

export class LayoutMarks {
  constructor(
    private readonly lower: Lowering,
    private readonly macros: HiddenMacros,
    private readonly packs: PackChange[],
  ) {}

  /** A type's marks stand before its body, or just after it. */
  ofType(node: Node, body: Node): { attributes?: Attribute[]; pack?: number } {
    const after = nextCode(this.lower.code, body.end);
    const marks = this.macros.marks.filter(({ at }) => (at >= node.start && at <= body.start) || at === after);
    const pack = this.packs.findLast(({ from }) => from <= node.start)?.pack;
    return { ...this.attributes(node, marks), ...(pack && { pack }) };
  }

  /** Whether a macro that may declare fields stood among the members, and not inside one or before a method. */
  hidesMembers(body: Node): boolean {
    return this.macros.unknown.some((at) => {
      if (at < body.start || at >= body.end) return false;
      const member = body.children.find(({ end }) => end > at);
      if (!member) return true;
      const onItsLine = !this.lower.file.text.slice(at, member.start).includes('\n');
      return member.start > at && !(onItsLine && this.lower.text(member).includes('('));
    });
  }

  /** Also for a typedef. */
  ofField(node: Node): { attributes?: Attribute[] } {
    const from = node.field('type')?.field('body')?.end ?? node.start;
    return this.attributes(
      node,
      this.macros.marks.filter(({ at }) => at >= from && at < node.end),
    );
  }

  private attributes(node: Node, marks: LayoutMark[]): { attributes?: Attribute[] } {
    const { lower } = this;
    const span = lower.span(node);
    const written = [node, ...node.childrenOfType('type_qualifier')].flatMap((part) =>
      part.childrenOfType('alignas_qualifier'),
    );
    const attributes: Attribute[] = [
      ...written
        .flatMap(({ children }) => children)
        .map((arg): Attribute => {
          const measured = arg.type === 'alignof_expression' ? arg.field('type') : undefined;
          const isType = measured ?? (arg.type === 'type_descriptor' && arg.field('type')?.type !== 'type_identifier');
          if (isType)
            return {
              name: 'alignas',
              args: [{ kind: 'type', ...span, operator: 'typeof', type: lowerType(lower, measured ?? arg) }],
            };
          return { name: 'alignas', args: [lower.expression(arg.type === 'type_descriptor' ? arg.children[0] : arg)] };
        }),
      ...marks.map(({ name, argument }): Attribute => {
        if (argument === undefined) return { name, args: [] };
        return {
          name,
          args: [/^\d/.test(argument) ? numberOf(argument, span, true) : { kind: 'name', ...span, name: argument }],
        };
      }),
      ...[node, ...node.childrenOfType('attributed_declarator')]
        .flatMap((part) => part.childrenOfType('attribute_declaration'))
        .flatMap(({ children }) => children)
        .flatMap((attribute): Attribute[] => {
          const name = BRACKETED.get(lower.text(attribute.field('name')));
          return name ? [{ name, args: lower.expressions(attribute.child('argument_list')?.children) }] : [];
        }),
    ];
    return attributes.length > 0 ? { attributes } : {};
  }
}
