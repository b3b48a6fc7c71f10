/** Object-like and function-like macros, expanded as the C preprocessor does. */
import type { ShaderLanguage } from '../../model/source.ts';
import type { AnalysisLimits } from '../../options.ts';
import { ParseFailure } from '../syntax/cursor.ts';
import { spell, type Token, tokenize } from '../syntax/tokens.ts';

interface Macro {
  /** Absent for an object-like macro. A variadic one ends in `__VA_ARGS__`. */
  parameters?: string[];
  body: Token[];
  /** The conditions under which it is defined. */
  conditions: string[];
}

/** Tokens still to be read, the next one last. A string marks where that macro's replacement ends. */
type Pending = (Token | string)[];

/** A name that stands for unknown text, in the place of `token`. */
export function holeToken(token: Token, description: string): Token {
  return { ...token, kind: 'name', text: `\${${description}}` };
}

export class Macros {
  private readonly macros = new Map<string, Macro>();
  private readonly expanding = new Set<string>();
  /** Names that were met inside their own macro, and so never expand. */
  private readonly spent = new WeakSet<Token>();
  private characters = 0;

  constructor(
    private readonly language: ShaderLanguage,
    private readonly limits: AnalysisLimits,
  ) {}

  get(name: string): Readonly<Macro> | undefined {
    return this.macros.get(name);
  }

  /** Every identifier in the macros' bodies. */
  namesInBodies(): string[] {
    return [...this.macros.values()].flatMap(({ body }) =>
      body.filter((token) => token.kind === 'name').map((token) => token.text),
    );
  }

  /** Takes the tokens after `#define`. */
  define([name, ...rest]: Token[], conditions: string[] = []): void {
    if (name?.kind !== 'name') return;
    const macro: Macro = { body: rest, conditions };
    if (rest[0]?.text === '(' && !rest[0].spaced) {
      const close = rest.findIndex((token) => token.text === ')');
      const written = rest.slice(1, close).filter((token) => token.text !== ',');
      macro.parameters = written.map(({ text }) => (text === '...' ? '__VA_ARGS__' : text));
      macro.body = rest.slice(close + 1);
    }
    const earlier = this.macros.get(name.text);
    // Which of two definitions holds is for the host to say.
    if (earlier && conditions.length > 0 && spell(earlier.body) !== spell(macro.body)) {
      macro.body = [holeToken(name, name.text)];
    }
    this.macros.set(name.text, macro);
  }

  undefine(name: string): void {
    this.macros.delete(name);
  }

  /** Counts text that a macro or an include adds. */
  charge(characters: number, line: number): void {
    this.characters += characters;
    if (this.characters <= this.limits.expansionChars) return;
    const message = `Macros and includes expand to over ${this.limits.expansionChars} characters (limits.expansionChars).`;
    throw new ParseFailure({ line, message, cause: 'limit' });
  }

  checkDepth(depth: number, line: number): void {
    if (depth <= this.limits.nestingDepth) return;
    const message = `Macros or includes nest deeper than the limit of ${this.limits.nestingDepth} (limits.nestingDepth).`;
    throw new ParseFailure({ line, message, cause: 'limit' });
  }

  /** Replaced tokens take the line of the macro's use. */
  expand(tokens: Token[], depth = 0): Token[] {
    if (this.macros.size === 0 || tokens.length === 0) return tokens;
    this.checkDepth(depth, tokens[0].line);
    const pending: Pending = tokens.toReversed();
    const output: Token[] = [];
    for (let token = this.take(pending); token; token = this.take(pending)) {
      const macro = this.spent.has(token) ? undefined : this.macros.get(token.text);
      if (macro && this.expanding.has(token.text)) this.spent.add(token);
      const args = !macro || this.spent.has(token) ? undefined : macro.parameters ? this.takeArguments(pending) : [];
      if (!macro || !args) {
        output.push(token);
        continue;
      }
      const replacement = this.substitute(macro, args, token, depth);
      this.expanding.add(token.text);
      pending.push(token.text);
      while (replacement.length > 0) pending.push(replacement.pop()!);
    }
    return output;
  }

  private take(pending: Pending): Token | undefined {
    let item = pending.pop();
    for (; typeof item === 'string'; item = pending.pop()) this.expanding.delete(item);
    return item;
  }

  /** The arguments of a call, or undefined where no parenthesis follows. */
  private takeArguments(pending: Pending): Token[][] | undefined {
    if (pending.findLast((item) => typeof item !== 'string')?.text !== '(') return undefined;
    this.take(pending);
    const args: Token[][] = [[]];
    for (let depth = 1, token = this.take(pending); token; token = this.take(pending)) {
      depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
      if (depth === 0) break;
      this.charge(1, token.line);
      if (token.text === ',' && depth === 1) args.push([]);
      else args[args.length - 1].push(token);
    }
    return args;
  }

  private substitute({ parameters = [], body }: Macro, args: Token[][], use: Token, depth: number): Token[] {
    const argument = ({ text }: Token): Token[] | undefined => {
      const index = parameters.indexOf(text);
      if (index < 0) return undefined;
      if (text !== '__VA_ARGS__') return args[index] ?? [];
      const comma: Token = { ...use, kind: 'symbol', text: ',', spaced: false };
      return args.slice(index).flatMap((tokens, at) => (at > 0 ? [comma, ...tokens] : tokens));
    };
    const result: Token[] = [];
    let leftIsEmpty = false;
    for (const [index, token] of body.entries()) {
      const [before, after] = [body[index - 1]?.text, body[index + 1]];
      if (token.text === '##' || (token.text === '#' && after && argument(after))) continue;
      const written = argument(token);
      let pieces = written ?? [token];
      if (written && before === '#') pieces = [{ ...token, kind: 'string', text: JSON.stringify(spell(written)) }];
      else if (written && before !== '##' && after?.text !== '##') pieces = this.expand(written, depth + 1);
      let { spaced } = token;
      if (before === '##' && !leftIsEmpty && pieces.length > 0 && result.length > 0) {
        const left = result.pop()!;
        pieces = [...tokenize(left.text + pieces[0].text, this.language), ...pieces.slice(1)];
        spaced = left.spaced;
      }
      leftIsEmpty = pieces.length === 0 && (before !== '##' || leftIsEmpty);
      for (const [at, piece] of pieces.entries())
        result.push(this.placed(piece, use, at === 0 ? spaced : piece.spaced));
    }
    if (result.length > 0) Object.assign(result[0], { spaced: use.spaced, first: use.first, comment: use.comment });
    this.charge(1, use.line);
    return result;
  }

  private placed(piece: Token, { line }: Token, spaced: boolean): Token {
    // A token costs far more memory than its characters, so each counts as at least four.
    this.charge(Math.max(4, piece.text.length), line);
    const token = {
      kind: piece.kind,
      text: piece.text,
      line,
      spaced,
      first: false,
      comment: undefined,
      trailing: undefined,
    };
    if (this.spent.has(piece)) this.spent.add(token);
    return token;
  }
}
