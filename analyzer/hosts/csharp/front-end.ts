import { scanTokens } from '../../comments/scan-tokens.ts';
import type { TypeFacts } from '../../facts/facts.ts';
import type { Statement } from '../../facts/syntax.ts';
import type { TypeKind } from '../../model/structure.ts';
import { type FrontEnd, HostFile } from '../host-file.ts';
import { markGuessedFields } from '../preprocessor/guessed-fields.ts';
import { preprocess } from '../preprocessor/preprocess.ts';
import { checkBrackets, withPairedBrackets } from '../tree-sitter/brackets.ts';
import { Lowering } from '../tree-sitter/lowering.ts';
import { loadParser, type Node } from '../tree-sitter/parser.ts';
import { reportRefusedCode } from '../tree-sitter/refused-code.ts';
import { csharpExpression } from './expressions.ts';
import { addMember, addPrimaryConstructor, capturesParameters, declarationOf, hasModifier } from './members.ts';
import { withPlainPointers } from './pointers.ts';
import { csharpStatement } from './statements.ts';
import { lowerType } from './types.ts';

const TYPE_KINDS = new Map<string, TypeKind>([
  ['class_declaration', 'class'],
  ['record_declaration', 'class'],
  ['struct_declaration', 'struct'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['delegate_declaration', 'alias'],
]);

export async function loadCSharp(): Promise<FrontEnd> {
  const parse = await loadParser('c-sharp');
  return (source, options) => {
    const tokens = scanTokens(source.text, 'csharp');
    const file = new HostFile(source, tokens, options);
    return file.read(() => {
      const preprocessed = preprocess(source.text, tokens, 'csharp', options.defines);
      const { code, skeleton } = preprocessed;
      const lower = new Lowering(file, code, { expression: csharpExpression, statement: csharpStatement });
      checkBrackets(file, skeleton);
      const shown = withoutFalseCasts(withPlainPointers(code));
      const refused: Node[] = [];
      file.addModuleBody(readNamespace(lower, parse(withPairedBrackets(shown, skeleton), 0, refused), undefined));
      markGuessedFields(file, preprocessed);
      reportRefusedCode(file, refused, skeleton);
    });
  };
}

const BRACKETED_OPERAND = /\(([\w.]+)\)(?=\s*[-+*&])(?<=(?:[-+*/%=<&|^?:,([{]|[=>\s]>|\breturn)\s*\([\w.]+\))/g;
const KEYWORD_TYPE = /^(?:s?byte|u?short|n?u?int|u?long|float|double|decimal|char|bool|object)$/;

/** The grammar reads `(n) - 1` as a cast, which C# does only for a keyword type. It is shown `n - 1`. */
function withoutFalseCasts(code: string): string {
  return code.replace(BRACKETED_OPERAND, (all, name: string) => (KEYWORD_TYPE.test(name) ? all : ` ${name} `));
}

/** Notes the declarations in a file or a namespace, and gives its top-level statements. */
function readNamespace(lower: Lowering, holder: Node, namespace: string | undefined): Statement[] {
  const within = (node: Node): string => [namespace, lower.text(node.field('name'))].filter(Boolean).join('.');
  lower.file.enter(holder.start);
  const statements = holder.children.flatMap((node) => {
    if (node.type === 'global_statement') return lower.statements(node.children);
    if (node.type === 'namespace_declaration') return readNamespace(lower, node.field('body') ?? node, within(node));
    if (node.type === 'ERROR' || node.type === 'declaration_list') return readNamespace(lower, node, namespace);
    if (node.type === 'file_scoped_namespace_declaration') namespace = within(node);
    else if (node.type === 'using_directive') readUsing(lower, node);
    else readType(lower, node, namespace ? { namespace } : {});
    return [];
  });
  lower.file.leave();
  return statements;
}

function readUsing(lower: Lowering, node: Node): void {
  const specifier = lower.text(node.children.at(-1)).replace(/^global::|\s/g, '');
  const alias = node.has('=') ? lower.text(node.field('name')) : undefined;
  lower.file.facts.imports.push({
    specifier,
    line: lower.span(node).line,
    names: alias ? [{ imported: '*', local: alias }] : [],
  });
}

/** False where the node is no type. */
function readType(lower: Lowering, node: Node, scope: Pick<TypeFacts, 'namespace' | 'outer'>): boolean {
  const kind = node.has('struct') ? 'struct' : TYPE_KINDS.get(node.type);
  if (!kind || !TYPE_KINDS.has(node.type)) return false;
  const bases =
    node
      .child('base_list')
      ?.children.filter(({ type }) => type !== 'argument_list')
      .map((base) => lowerType(lower, base)) ?? [];
  const type: TypeFacts = {
    kind,
    ...declarationOf(lower, node, scope.outer ? 'private' : 'internal'),
    ...scope,
    typeParameters:
      node.child('type_parameter_list')?.children.map((parameter) => lower.text(parameter.field('name'))) ?? [],
    extends: kind === 'enum' ? [] : bases,
    implements: [],
    fields: [],
    methods: [],
    ...(hasModifier(node, 'abstract') && { abstract: true }),
    ...(hasModifier(node, 'partial') && { partial: true }),
  };
  lower.file.facts.types.push(type);
  const parameters = node.child('parameter_list');
  if (kind === 'alias')
    type.aliased = {
      text: lower.tidyText(node.field('type')) + lower.tidyText(parameters),
      name: '',
      args: [],
      shape: 'function',
    };
  else if (parameters) addPrimaryConstructor(lower, type, node, parameters);
  if (kind === 'enum' && bases.length > 0) type.aliased = bases[0];

  const inside = { ...scope, outer: scope.outer ? `${scope.outer}.${type.name}` : type.name };
  lower.file.enter(node.start);
  for (const member of node.field('body')?.children ?? [])
    if (!readType(lower, member, inside)) addMember(lower, type, member);
  if (kind === 'struct' && parameters && capturesParameters(type)) type.incomplete = true;
  lower.file.leave();
  return true;
}
