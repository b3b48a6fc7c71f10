/** Declarations of HLSL and GLSL, after preprocessing. What cannot be read becomes a gap and a fault. */
import { Cursor } from './cursor.ts';
import {
  atDeclaration,
  isQualifier,
  parseAnnotations,
  parseBracketAttributes,
  parseDeclarators,
  parseDimensions,
  parsePrefix,
  type Prefix,
} from './parse-c-variables.ts';
import { isKeyword, parseName } from './parse-expression.ts';
import { parseModule } from './parse-module.ts';
import { StatementParser } from './parse-statement.ts';
import { markHlslTemplates } from './templates.ts';
import { isHole, type Token } from './tokens.ts';
import type { Declaration, Gap, InterfaceBlock, Name, ShaderTree, Span, Variable } from './tree.ts';

const BLOCK_STORAGE = ['uniform', 'buffer', 'in', 'out', 'shared'];
/** How far ahead the end of a function's parameters is looked for, in tokens. */
const HEAD_TOKENS = 400;

export function parseCLike(tokens: Token[], language: 'hlsl' | 'glsl', maxDepth: number): ShaderTree {
  const cursor = new Cursor(language === 'hlsl' ? markHlslTemplates(tokens) : tokens, language, maxDepth);
  return parseModule(cursor, new DeclarationParser(cursor));
}

class DeclarationParser {
  readonly statements: StatementParser;
  private readonly hlsl: boolean;
  /** What was declared inside the declaration being read: nested structs and methods. */
  private inner: Declaration[] = [];
  private openNamespaces = 0;

  constructor(private readonly cursor: Cursor) {
    this.hlsl = cursor.language === 'hlsl';
    this.statements = new StatementParser(cursor, {
      skipAttributes: parseBracketAttributes,
      parseLocals: () =>
        cursor.at('struct') || cursor.at('typedef') || atDeclaration(cursor) ? this.locals() : undefined,
      atTopLevel: this.atTopLevel,
    });
  }

  /** At the head of a function with a body, or of a constant buffer. */
  readonly atTopLevel = (): boolean => {
    const { cursor } = this;
    if (this.hlsl && cursor.at('cbuffer')) return true;
    const typeAndName = [0, 1].every(
      (ahead) => cursor.peek(ahead).kind === 'name' && !isKeyword(cursor, cursor.peek(ahead).text),
    );
    if (!cursor.at('(', 2) || !typeAndName) return false;
    for (let ahead = 3, depth = 1; ahead < HEAD_TOKENS && !cursor.at(';', ahead); ahead++) {
      depth += cursor.at('(', ahead) ? 1 : cursor.at(')', ahead) ? -1 : 0;
      if (depth === 0) return cursor.at('{', ahead + 1) || cursor.at(':', ahead + 1);
    }
    return false;
  };

  parseDeclaration(): Declaration[] {
    this.inner = [];
    const declared = this.special() ?? this.ordinary();
    return [...this.inner, ...declared];
  }

  /** Declarations that begin with a keyword of their own. */
  private special(): Declaration[] | undefined {
    const { cursor } = this;
    if (!this.hlsl) {
      if (!cursor.accept('precision')) return undefined;
      cursor.name('a precision');
      cursor.name();
      cursor.expect(';');
      return [];
    }
    if (/^technique(9|10|11)?$/i.test(cursor.peek().text)) return this.technique();
    if (cursor.accept('namespace')) {
      parseName(cursor);
      cursor.expect('{');
      this.openNamespaces++;
    } else if (this.openNamespaces > 0 && cursor.accept('}')) {
      this.openNamespaces--;
    } else if (cursor.accept('template')) {
      cursor.skipBalanced('<', '>');
    } else if (cursor.at('enum') || cursor.at('interface') || cursor.at('using')) {
      cursor.typeNames.add(cursor.peek(cursor.at('class', 1) ? 2 : 1).text);
      cursor.skip([';']);
    } else {
      return undefined;
    }
    return [];
  }

  private ordinary(): Declaration[] {
    const { cursor } = this;
    const start = cursor.index;
    const { line } = cursor.peek();
    const isAlias = this.hlsl && cursor.accept('typedef');
    const prefix = parsePrefix(cursor);
    if (prefix.qualifiers.length > 0 && cursor.accept(';')) return [{ kind: 'defaults', line, ...prefix }];
    // Only a name is declared, or qualified again: `buffer Node;`, `precise gl_Position;`.
    if (!this.hlsl && cursor.at(';', 1) && /^(buffer|precise|invariant)$/.test(prefix.qualifiers.at(-1) ?? '')) {
      cursor.name();
      return [];
    }
    // `layout(constant_id = 1) gl_MaxLights;`
    if (!this.hlsl && cursor.at(';', 1) && cursor.peek().text.startsWith('gl_') && prefix.attributes.length > 0) {
      cursor.name();
      return [];
    }
    if (this.atBlock(prefix)) return [this.block(prefix)];
    const variables = this.typed(prefix, start);
    return isAlias ? this.aliases(variables) : variables;
  }

  /** A type and what it declares, through the semicolon. Functions and structs go to `inner`. */
  private typed(prefix: Prefix, start: number): Variable[] {
    const { cursor } = this;
    const signatureStart = cursor.index;
    const declaresStruct = this.atStruct();
    const type = this.type();
    if (declaresStruct && cursor.accept(';')) return [];
    if (declaresStruct && cursor.peek().first && ![';', ',', '[', '='].includes(cursor.peek(1).text)) {
      // The struct is whole, and what follows is no instance of it.
      cursor.faults.push(cursor.unexpected('";"', cursor.peek(-1).line));
      return [];
    }
    if (this.atFunctionName()) {
      this.function(prefix, type, [start, signatureStart]);
      return [];
    }
    const variables = parseDeclarators(cursor, prefix, type);
    cursor.expect(';');
    for (const variable of variables) variable.doc = cursor.commentSince(start);
    return variables;
  }

  private locals(): Variable[] {
    const { cursor } = this;
    const isAlias = cursor.accept('typedef');
    const prefix = parsePrefix(cursor);
    const declaresStruct = this.atStruct();
    const type = this.type();
    const variables = declaresStruct && cursor.at(';') ? [] : parseDeclarators(cursor, prefix, type);
    if (isAlias) this.aliases(variables);
    return isAlias ? [] : variables;
  }

  private aliases(variables: Variable[]): Declaration[] {
    return variables.map(({ line, name, type, dimensions, qualifiers }) => {
      this.cursor.typeNames.add(name);
      return { kind: 'alias', line, name, type: type!, dimensions, qualifiers };
    });
  }

  private atStruct(): boolean {
    return this.cursor.at('struct') || (this.hlsl && this.cursor.at('class'));
  }

  private type(): Name {
    const { cursor } = this;
    if (!this.atStruct()) return parseName(cursor, 'a declaration');
    const { line } = cursor.next();
    parseBracketAttributes(cursor);
    const name = cursor.at('{') ? `struct@${cursor.index}` : cursor.name();
    const base = this.hlsl && cursor.accept(':') ? parseName(cursor).name : undefined;
    cursor.typeNames.add(name);
    if (cursor.at('{')) this.inner.push({ kind: 'struct', line, name, base, members: this.members() });
    return { kind: 'name', line, name, args: [] };
  }

  private members(): (Variable | Gap)[] {
    const { cursor } = this;
    const { line } = cursor.peek();
    cursor.expect('{');
    const members: (Variable | Gap)[] = [];
    while (!cursor.done && !cursor.at('}') && !cursor.at('cbuffer')) {
      if (cursor.accept(';')) continue;
      const start = cursor.index;
      const parse = (): Variable[] => cursor.nested(() => this.typed(parsePrefix(cursor), start));
      members.push(...[cursor.acceptHole() ?? cursor.recover(parse, [';'])].flat());
    }
    if (!cursor.accept('}')) {
      cursor.faults.push({ line, message: 'This "{" is never closed.', cause: 'unbalanced' });
      members.push({ kind: 'gap', line: cursor.peek(-1).line, text: 'the missing "}"', names: [] });
    }
    return members;
  }

  private atBlock({ qualifiers }: Prefix): boolean {
    const { cursor } = this;
    if (this.hlsl) return cursor.at('cbuffer') || cursor.at('tbuffer');
    return cursor.at('{', 1) && !cursor.at('struct') && qualifiers.some((word) => BLOCK_STORAGE.includes(word));
  }

  private block(prefix: Prefix): InterfaceBlock {
    const { cursor } = this;
    const { line } = cursor.peek();
    if (this.hlsl) prefix.qualifiers.push(cursor.next().text);
    const name = this.hlsl && cursor.peek().kind !== 'name' ? '(unnamed)' : cursor.name();
    parseAnnotations(cursor, prefix);
    const { qualifiers, attributes } = prefix;
    const block: InterfaceBlock = { kind: 'interface', line, name, qualifiers, attributes, members: this.members() };
    if (this.hlsl) return block;
    if (cursor.peek().kind === 'name' && (cursor.at(';', 1) || cursor.at('[', 1))) block.instance = cursor.name();
    parseDimensions(cursor);
    if (!cursor.accept(';')) cursor.faults.push(cursor.unexpected('";"', cursor.peek(-1).line));
    return block;
  }

  private atFunctionName(): boolean {
    const { cursor } = this;
    let ahead = 0;
    while (cursor.at('[', ahead)) ahead += cursor.at(']', ahead + 1) ? 2 : 3;
    while (cursor.at('::', ahead + 1)) ahead += 2;
    return cursor.at('operator', ahead) || (cursor.peek(ahead).kind === 'name' && cursor.at('(', ahead + 1));
  }

  private function({ qualifiers, attributes }: Prefix, type: Name, [start, signatureStart]: Span): void {
    const { cursor } = this;
    const dimensions = parseDimensions(cursor);
    const { line, name } = parseName(cursor, 'a name');
    if (name === 'operator') while (!cursor.done && (!cursor.at('(') || cursor.at('(', 2))) cursor.next();
    const parameters = this.parameters();
    const result: Variable = { kind: 'variable', line, name: '', type, dimensions, qualifiers, attributes: [] };
    parseAnnotations(cursor, result);
    while (isHole(cursor.peek().text)) cursor.next();
    const signature: Span = [signatureStart, cursor.index];
    cursor.accept('const');
    if (cursor.accept(';')) return;
    // Text from both arms of a host's condition may have two heads for one body.
    if (this.atTopLevel()) return void cursor.faults.push(cursor.unexpected('"{"', line));
    const body = this.statements.block();
    const doc = cursor.tokens[start].comment;
    const endLine = cursor.peek(-1).line;
    const returned = type.name === 'void' ? undefined : result;
    this.inner.push({
      kind: 'function',
      line,
      endLine,
      name,
      attributes,
      parameters,
      result: returned,
      body,
      signature,
      doc,
    });
  }

  private parameters(): (Variable | Gap)[] {
    const { cursor } = this;
    const parameters: (Variable | Gap)[] = [];
    cursor.expect('(');
    if (cursor.at(')', 1)) cursor.accept('void');
    while (!cursor.accept(')')) {
      const hole = cursor.acceptHole();
      if (hole) {
        parameters.push(hole);
        continue;
      }
      const prefix = parsePrefix(cursor);
      const type = parseName(cursor);
      while (isQualifier(cursor)) cursor.next();
      parameters.push(...parseDeclarators(cursor, prefix, type, true));
      if (!cursor.accept(',') && !cursor.at(')') && !isHole(cursor.peek().text)) cursor.expect(')');
    }
    return parameters;
  }

  /** Only which functions each pass compiles is read: `compile vs_3_0 Name()` or `CompileShader(vs_4_0, Name())`. */
  private technique(): Declaration[] {
    const { cursor } = this;
    cursor.next();
    if (cursor.peek().kind === 'name') cursor.next();
    if (cursor.at('<')) cursor.skipBalanced('<', '>');
    const passes: Extract<Declaration, { kind: 'pass' }>[] = [];
    const tokens = cursor.skipBalanced('{', '}').filter((token) => token.kind === 'name');
    tokens.forEach(({ text, line }, index) => {
      const name = tokens[index + 1]?.text ?? '';
      if (text.toLowerCase() === 'pass') passes.push({ kind: 'pass', line, name, programs: [] });
      else if (/^[vhdgpc]s_\d/.test(text)) passes.at(-1)?.programs.push({ profile: text, name });
    });
    return passes;
  }
}
