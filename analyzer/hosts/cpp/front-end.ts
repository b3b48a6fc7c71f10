import { scanTokens } from '../../comments/scan-tokens.ts';
import { type FrontEnd, HostFile } from '../host-file.ts';
import { markGuessedFields } from '../preprocessor/guessed-fields.ts';
import { type Directive, preprocess } from '../preprocessor/preprocess.ts';
import { checkBrackets, withPairedBrackets } from '../tree-sitter/brackets.ts';
import { Lowering } from '../tree-sitter/lowering.ts';
import { loadParser, type Node, type Parse } from '../tree-sitter/parser.ts';
import { reportRefusedCode } from '../tree-sitter/refused-code.ts';
import { Declarations } from './declarations.ts';
import { cppExpression } from './expressions.ts';
import { LayoutMarks } from './layout-marks.ts';
import { quotedParameters, readMacro, withStringMacrosJoined, withWordsQuoted } from './macro-values.ts';
import { hideMacros } from './macros.ts';
import { packChanges } from './pack-changes.ts';
import { cppStatement } from './statements.ts';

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
      const quoting = quotedParameters(preprocessed.directives);
      const lower: Lowering = new Lowering(file, code, {
        expression: (_, node, span) => withWordsQuoted(cppExpression(lower, node, span), quoting),
        statement: (_, node, span) => {
          const specifier = node.field('type') ?? node;
          if (specifier.type.endsWith('_specifier') && specifier.field('body'))
            declarations.read(node.type === 'type_definition' ? node : specifier, { visibility: 'private' });
          return cppStatement(lower, node, span);
        },
      });
      const declarations = new Declarations(
        lower,
        new LayoutMarks(lower, macros, packChanges(preprocessed.directives, preprocessed.code)),
      );
      checkBrackets(file, preprocessed.skeleton);
      // A fragment that is included in the middle of another file need not be whole, and a macro may hold a bracket.
      const isFragment = /\.(?:inl|ipp)$/i.test(source.path);
      if (isFragment || macros.unknown.length > 0) file.facts.problems = [];
      for (const directive of preprocessed.directives) readDirective(file, directive, parse);
      const shown = withPairedBrackets(withStringMacrosJoined(code, preprocessed.skeleton), preprocessed.skeleton);
      const refused: Node[] = [];
      declarations.readAll(parse(withDesignatorsAssigned(shown), 0, refused), { visibility: 'public' });
      markGuessedFields(file, preprocessed);
      if (!isFragment) reportRefusedCode(file, refused, preprocessed.skeleton);
    });
  };
}

/** The grammar refuses `{ .size { 1, 2 } }`. It is shown `{ .size={ 1, 2 } }`. */
function withDesignatorsAssigned(code: string): string {
  return code.replace(/(\.[A-Za-z_]\w*) (?= *\{)(?<=[{,]\s*\.\w+ )/g, '$1=');
}

function readDirective(file: HostFile, directive: Directive, parse: Parse): void {
  if (directive.name === 'define') return readMacro(file, directive, parse);
  const [, quoted, system] = (directive.name === 'include' && /"([^"]+)"|(<[^>]+>)/.exec(directive.rest)) || [];
  const specifier = quoted?.replaceAll('\\', '/') ?? system;
  if (specifier) file.facts.imports.push({ specifier, line: file.lines.lineOf(directive.start), names: [] });
}
