/** What `alignas`, compilers' attributes and `#pragma pack` say of each declaration. */
import type { Attribute } from '../../facts/facts.ts';
import type { Directive } from '../preprocessor/preprocess.ts';
import { numberOf } from '../tree-sitter/literals.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { lowerType } from './declarators.ts';
import { type HiddenMacros, type LayoutMark, nextCode } from './macros.ts';

export class LayoutMarks {
  private readonly packs: { from: number; pack: number | undefined }[] = [];

  constructor(
    private readonly lower: Lowering,
    private readonly macros: HiddenMacros,
    directives: Directive[],
  ) {
    const stack: (number | undefined)[] = [];
    const numbers = new Map<string, string>();
    let pack: number | undefined;
    for (const { name, rest, end } of directives) {
      const definition = name === 'define' && /^\s*(\w+)\s+(\d+)\s*$/.exec(rest);
      if (definition) numbers.set(definition[1], definition[2]);
      const args = packArguments(name, rest)?.map((arg) => numbers.get(arg) ?? arg);
      if (!args) continue;
      if (args[0] === 'push') stack.push(pack);
      else if (args[0] === 'pop') pack = stack.pop();
      else if (args[0] === '') pack = undefined;
      pack = Number(args.at(-1)) || pack;
      this.packs.push({ from: end, pack });
    }
  }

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
          const isType = arg.type === 'type_descriptor' && arg.field('type')?.type !== 'type_identifier';
          if (isType)
            return {
              name: 'alignas',
              args: [{ kind: 'type', ...span, operator: 'typeof', type: lowerType(lower, arg) }],
            };
          return { name: 'alignas', args: [lower.expression(arg.type === 'type_descriptor' ? arg.children[0] : arg)] };
        }),
      ...marks.flatMap(({ alignment: name }): Attribute[] =>
        name === undefined
          ? [{ name: 'packed', args: [] }]
          : [
              {
                name: 'alignas',
                args: [/^\d/.test(name) ? numberOf(name, span, true) : { kind: 'name', ...span, name }],
              },
            ],
      ),
    ];
    return attributes.length > 0 ? { attributes } : {};
  }
}

/** Windows also packs through the headers `pshpackN.h` and `poppack.h`. */
function packArguments(directive: string, rest: string): string[] | undefined {
  if (directive === 'pragma')
    return /^\s*pack\s*\(([^)]*)\)/
      .exec(rest)?.[1]
      .split(',')
      .map((arg) => arg.trim());
  const header = directive === 'include' ? /[<"](?:pshpack(\d+)|poppack)\.h[>"]/i.exec(rest) : null;
  return header ? (header[1] ? ['push', header[1]] : ['pop']) : undefined;
}
