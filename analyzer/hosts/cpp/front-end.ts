import { scanTokens } from '../../comments/scan-tokens.ts';
import { walk } from '../../facts/walk.ts';
import { type FrontEnd, HostFile } from '../host-file.ts';
import { type Directive, preprocess } from '../preprocessor/preprocess.ts';
import { checkBrackets, missingClosers } from '../tree-sitter/brackets.ts';
import { type Dialect, Lowering } from '../tree-sitter/lowering.ts';
import { loadParser, type Parse } from '../tree-sitter/parser.ts';
import { Declarations } from './declarations.ts';
import { cppExpression } from './expressions.ts';
import { LayoutMarks } from './layout-marks.ts';
import { hideMacros } from './macros.ts';
import { cppStatement } from './statements.ts';

const EXPRESSIONS: Dialect = { expression: cppExpression, statement: cppStatement };

export async function loadCpp(): Promise<FrontEnd> {
  const parse = await loadParser('cpp');
  return (source, options) => {
    const tokens = scanTokens(source.text, 'cpp');
    const file = new HostFile(source, tokens, options);
    return file.read(() => {
      const preprocessed = preprocess(source.text, tokens, 'cpp', options.defines);
      const macros = hideMacros(preprocessed);
      const { code, hidden } = macros;
      file.comments.skipOver(hidden);
      const lower: Lowering = new Lowering(file, code, {
        expression: cppExpression,
        statement: (_, node, span) => {
          const specifier = node.field('type') ?? node;
          if (specifier.type.endsWith('_specifier') && specifier.field('body'))
            declarations.read(node.type === 'type_definition' ? node : specifier, { visibility: 'private' });
          return cppStatement(lower, node, span);
        },
      });
      const declarations = new Declarations(lower, new LayoutMarks(lower, macros, preprocessed.directives));
      checkBrackets(file, preprocessed.skeleton);
      // A fragment that is included in the middle of another file need not be whole, and a macro may hold a bracket.
      if (/\.(?:inl|ipp)$/i.test(source.path) || macros.unknown.length > 0) file.facts.problems = [];
      for (const directive of preprocessed.directives) readDirective(file, directive, parse);
      declarations.readAll(parse(code + missingClosers(preprocessed.skeleton)), { visibility: 'public' });
    });
  };
}

function readDirective(file: HostFile, directive: Directive, parse: Parse): void {
  if (directive.name === 'define') return readConstant(file, directive, parse);
  const [, quoted, system] = (directive.name === 'include' && /"([^"]+)"|(<[^>]+>)/.exec(directive.rest)) || [];
  const specifier = quoted?.replaceAll('\\', '/') ?? system;
  if (specifier) file.facts.imports.push({ specifier, line: file.lines.lineOf(directive.start), names: [] });
}

/** A macro without parameters whose body is one expression is a constant. */
function readConstant(file: HostFile, { start, end, rest }: Directive, parse: Parse): void {
  const [, name, body] = /^\s*(\w+)(\s.*\S)/s.exec(rest) ?? [];
  if (!body || /^\s*(?:__declspec|__attribute__|alignas|do\b)/.test(body)) return;
  const head = 'auto _=';
  const bodyStart = end - rest.length + rest.indexOf(name) + name.length;
  const root = parse(`${head}${body.replaceAll('\\\n', '  ')};`, bodyStart - head.length);
  const [declaration] = root.children;
  const written = declaration?.field('declarator')?.field('value');
  if (!written || root.children.length > 1 || written.end !== bodyStart + body.length) return;
  const value = new Lowering(file, file.text, EXPRESSIONS).expression(written);
  let understood = true;
  walk(value, ({ kind }) => void (understood &&= kind !== 'other'));
  if (understood)
    file.facts.variables.push({
      kind: 'variable',
      ...file.declaration(name, 'public', start, bodyStart + body.length),
      value,
      constant: true,
    });
}
