/** The outermost loop of each parser: declarations one after another, whatever lies between them. */
import { type Cursor, ParseFailure } from './cursor.ts';
import type { StatementParser } from './parse-statement.ts';
import type { Declaration, Gap, ShaderTree } from './tree.ts';

export interface ModuleGrammar {
  statements: StatementParser;
  parseDeclaration(): Declaration[];
  /** Whether a declaration surely begins here, so that skipping after a fault can stop. */
  atTopLevel(): boolean;
}

export function parseModule(cursor: Cursor, grammar: ModuleGrammar): ShaderTree {
  const { language, faults, tokens } = cursor;
  const tree: ShaderTree = { language, declarations: [], statements: [], faults, tokens };
  try {
    while (!cursor.done) parseItem(cursor, grammar, tree);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    faults.push(error.fault);
  }
  return tree;
}

function parseItem(cursor: Cursor, grammar: ModuleGrammar, tree: ShaderTree): void {
  if (cursor.accept(';')) return;
  const hole = cursor.acceptHole();
  const declared = hole ? [hole] : cursor.attempt(() => grammar.parseDeclaration());
  if (!(declared instanceof ParseFailure)) {
    for (const declaration of declared) tree.declarations.push(declaration);
  } else if (cursor.at('}')) {
    cursor.faults.push({ line: cursor.next().line, message: 'This "}" closes nothing.', cause: 'unbalanced' });
  } else {
    const macro = acceptMacroLine(cursor);
    if (macro) {
      cursor.faults.push({ ...declared.fault, cause: 'macro' });
      tree.declarations.push(macro);
      return;
    }
    const statement = cursor.attempt(() => grammar.statements.statement());
    if (statement instanceof ParseFailure) {
      cursor.faults.push(declared.fault);
      tree.declarations.push(cursor.skip([';'], grammar.atTopLevel));
    } else if (statement.kind === 'gap' || declared.fault.cause === 'macro') {
      cursor.faults.push({ ...declared.fault, cause: 'macro' });
      tree.declarations.push({
        kind: 'gap',
        line: statement.line,
        text: cursor.tokens[statement.span[0]]?.text ?? '',
        names: [],
      });
      tree.statements.push(statement);
    } else {
      const message = 'This statement is outside any function.';
      cursor.faults.push({ line: statement.line, message, cause: 'statement' });
      tree.statements.push(statement);
    }
  }
}

/**
 * Takes `Name(…)` that has its lines to itself, with no semicolon and no body. However it is spelt, only a macro from
 * elsewhere stands so between declarations.
 */
function acceptMacroLine(cursor: Cursor): Gap | undefined {
  const start = cursor.index;
  const { kind, first, text } = cursor.peek();
  if (cursor.language === 'wgsl' || kind !== 'name' || !first || !cursor.at('(', 1)) return undefined;
  if (/^(layout|subroutine|if|for|while|switch)$/.test(text)) return undefined;
  const taken = cursor.attempt(() => {
    cursor.next();
    cursor.skipBalanced('(', ')');
    const next = cursor.peek();
    return cursor.done || (next.first && (next.kind === 'name' || next.text === '['))
      ? cursor.gapFrom(start)
      : cursor.fail('a declaration');
  });
  return taken instanceof ParseFailure ? undefined : taken;
}
