/** TypeScript and JavaScript, by syntax alone: no program is built, and no other file is read. */
import type { ts as TS } from 'ts-morph';
import { type Range, scanBetweenLiterals, scanTokens } from '../../comments/scan-tokens.ts';
import type { SourceText } from '../../model/source.ts';
import { type FileResult, type FrontEndOptions, HostFile } from '../host-file.ts';
import { Kind, ts } from './compiler.ts';
import { readDeclarations } from './declarations.ts';
import { readImportCall } from './imports.ts';
import { typeFacts } from './members.ts';
import { declarationOf, type Script } from './script.ts';
import { lowerFunction } from './statements.ts';

const LITERALS = new Set([
  Kind.StringLiteral,
  Kind.RegularExpressionLiteral,
  Kind.NoSubstitutionTemplateLiteral,
  Kind.TemplateHead,
  Kind.TemplateMiddle,
  Kind.TemplateTail,
]);

/** Octal literals and escapes, and leading zeros: TypeScript refuses them, but scripts may have them. */
const ALLOWED_IN_SCRIPTS = new Set([1121, 1487, 1488, 1489]);

export function readScript(source: SourceText, options: FrontEndOptions): FileResult {
  let tree: TS.SourceFile;
  try {
    tree = parse(source);
  } catch (error) {
    // The parser ran out of stack. Lines are still counted, by the nearest tokens that need no parser.
    return new HostFile(source, scanTokens(source.text, 'cpp'), options).read(() => {
      throw error;
    });
  }
  const { literals, calls } = survey(tree);
  const file = new HostFile(source, scanBetweenLiterals(source.text, literals), options);
  const script: Script = {
    file,
    tree,
    isJavaScript: source.language === 'javascript',
    lowerFunction: (node) => lowerFunction(script, node),
    declareClass: (node, name) =>
      void file.facts.types.push(typeFacts(script, node, declarationOf(script, name, 'private', node))),
  };
  return file.read(() => {
    for (const call of calls) readImportCall(script, call);
    readDeclarations(script);
    file.facts.imports.sort((a, b) => a.line - b.line);
    reportSyntaxError(script);
  });
}

function parse({ path, language, text }: SourceText): TS.SourceFile {
  const isJavaScript = language === 'javascript';
  const kind = isJavaScript ? ts.ScriptKind.JSX : /\.tsx$/i.test(path) ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  const jsDocParsingMode = isJavaScript ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseNone;
  return ts.createSourceFile(path, text, { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode }, true, kind);
}

/** One pass for what may stand anywhere: the literals, in order, and the calls that may import. */
function survey(tree: TS.SourceFile): { literals: Range[]; calls: TS.CallExpression[] } {
  const literals: Range[] = [];
  const calls: TS.CallExpression[] = [];
  const pending: TS.Node[] = [tree];
  const push = (child: TS.Node): void => void pending.push(child);
  const { forEachChild } = ts;
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (LITERALS.has(node.kind)) literals.push({ start: node.getStart(tree), end: node.end });
    else if (node.kind === Kind.JsxText) literals.push(...jsxTextLines(node as TS.JsxText));
    else forEachChild(node, push);
    if (node.kind === Kind.CallExpression) calls.push(node as TS.CallExpression);
  }
  return { literals: literals.filter(({ start, end }) => end > start).reverse(), calls: calls.reverse() };
}

/** The white space around JSX text is layout, not part of it. */
function jsxTextLines({ pos, text }: TS.JsxText): Range[] {
  return [{ start: pos + text.length - text.trimStart().length, end: pos + text.trimEnd().length }];
}

function reportSyntaxError({ file, tree, isJavaScript }: Script): void {
  // Without a program, this property is the only way to the parser's own errors.
  const { parseDiagnostics = [] } = tree as TS.SourceFile & { parseDiagnostics?: TS.DiagnosticWithLocation[] };
  const first = parseDiagnostics.find(({ code }) => !isJavaScript || !ALLOWED_IN_SCRIPTS.has(code));
  if (!first || (isJavaScript && /@flow\b/.test(file.text.slice(0, tree.getStart(tree))))) return;
  const cause = ts.flattenDiagnosticMessageText(first.messageText, ' ');
  file.report('syntax', first.start, `${cause} The rest of the file was still read.`);
}
