/** Resolves the directives of C# and C++. All that a parser should not see becomes spaces, so offsets stay as they are. */
import { lineEnd } from '../../comments/line-index.ts';
import { splicedLineEnd } from '../../comments/literal-ends.ts';
import type { Range, Tokens } from '../../comments/scan-tokens.ts';
import type { FrontEndOptions } from '../host-file.ts';
import { evaluateCondition, type Symbols } from './condition.ts';

export interface Directive extends Range {
  name: string;
  /** What follows the name, up to `end`. */
  rest: string;
}

export interface Preprocessed {
  code: string;
  /** `code` with the inside of its literals blank too: safe to search with patterns. */
  skeleton: string;
  /** Those in force, but for the conditionals. */
  directives: Directive[];
  /** The symbols that conditions took as undefined, for want of knowing them. */
  guesses: { at: number; symbol: string }[];
}

/** One `#if` … `#endif`. */
interface Group {
  active: boolean;
  /** No later branch can be taken. */
  settled: boolean;
}

export function preprocess(
  text: string,
  tokens: Tokens,
  language: 'csharp' | 'cpp',
  defines: FrontEndOptions['defines'],
): Preprocessed {
  const code = blank(text, tokens.comments);
  const skeleton = blank(
    code,
    tokens.literals.map(({ start, end }) => ({ start: start + 1, end: end - 1 })),
  );
  const all = findDirectives(code, skeleton, language);
  const symbols: Symbols = new Map(language === 'cpp' ? [['__cplusplus', '202002']] : []);
  for (const [name, value] of Object.entries(defines))
    symbols.set(name, value === false ? null : value === true || language === 'csharp' ? '1' : String(value));

  const hidden: Range[] = [];
  const directives: Directive[] = [];
  const guesses: Preprocessed['guesses'] = [];
  const groups: Group[] = [];
  const scopes = new Scopes(skeleton);
  const isTaken = (at: number): boolean => {
    const { holds, sure } = evaluateCondition(conditionOf(all[at]), symbols);
    for (const symbol of (!sure && all[at].rest.match(/\b[A-Za-z_]\w*/g)) || [])
      if (symbol !== 'defined' && !symbols.has(symbol)) guesses.push({ at: all[at].start, symbol });
    return holds || (!sure && isWorthReading(branchesOf(all, at), symbols, skeleton, scopes));
  };
  let previousEnd = 0;
  for (const [at, directive] of all.entries()) {
    const group = groups.at(-1);
    const active = group?.active ?? true;
    if (active) scopes.pass(previousEnd, directive.start);
    hidden.push({ start: active ? directive.start : previousEnd, end: directive.end });
    previousEnd = directive.end;
    if (directive.name.startsWith('if')) {
      const taken = active && isTaken(at);
      groups.push({ active: taken, settled: taken || !active });
    } else if (group && directive.name.startsWith('el')) {
      group.active = !group.settled && isTaken(at);
      group.settled ||= group.active;
    } else if (directive.name === 'endif') {
      groups.pop();
    } else if (active) {
      directives.push(directive);
      const [, name, value = ''] = /^\s*(\w+)(.*)/s.exec(directive.rest) ?? [];
      if (directive.name === 'define') symbols.set(name, language === 'csharp' ? '1' : value.trim());
      else if (directive.name === 'undef') symbols.set(name, null);
    }
  }
  if (groups.at(-1)?.active === false) hidden.push({ start: previousEnd, end: text.length });
  return { code: blank(code, hidden), skeleton: blank(skeleton, hidden), directives, guesses };
}

/** `ranges` are in order. Line breaks go too: lines are counted in the original text. */
export function blank(text: string, ranges: Range[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const { start, end } of ranges) {
    if (end <= Math.max(start, at)) continue;
    parts.push(text.slice(at, start), ' '.repeat(end - Math.max(start, at)));
    at = end;
  }
  return parts.length === 0 ? text : parts.join('') + text.slice(at);
}

function findDirectives(code: string, skeleton: string, language: 'csharp' | 'cpp'): Directive[] {
  const directives: Directive[] = [];
  for (let start = skeleton.indexOf('#'); start >= 0; start = skeleton.indexOf('#', start + 1)) {
    let before = start - 1;
    while (skeleton[before] === ' ' || skeleton[before] === '\t') before--;
    if (before >= 0 && skeleton[before] !== '\n') continue;
    const end = language === 'cpp' ? splicedLineEnd(skeleton, start) : lineEnd(skeleton, start);
    const [, name = '', rest = ''] = /^#\s*(\w*)(.*)/s.exec(code.slice(start, end)) ?? [];
    directives.push({ start, end, name, rest });
    start = end;
  }
  return directives;
}

function conditionOf({ name, rest }: Directive): string {
  if (name === 'else') return '1';
  return name.endsWith('ndef') ? `!defined ${rest}` : name.endsWith('def') ? `defined ${rest}` : rest;
}

/** A directive of one `#if` … `#endif`, with the directive that comes next, at any depth. */
type Branch = Directive & { next?: Directive };

/** From the `#if` or `#elif` at `first` to its `#endif`, both included. */
function branchesOf(directives: Directive[], first: number): Branch[] {
  const branches: Branch[] = [];
  for (let at = first, open = Number(!directives[first].name.startsWith('if')); at < directives.length; at++) {
    const { name } = directives[at];
    if (name.startsWith('if')) open++;
    if (open === 1 && /^(?:if|el|endif)/.test(name)) branches.push({ ...directives[at], next: directives[at + 1] });
    if (name === 'endif' && --open === 0) break;
  }
  return branches;
}

/**
 * Whether to read a first branch that unknown symbols would leave out. It is read where the only other way is an
 * `#error`, and where it holds whole types or functions that have no alternative, such as one platform's back end.
 */
function isWorthReading([first, ...rest]: Branch[], symbols: Symbols, skeleton: string, scopes: Scopes): boolean {
  if (rest.length === 0 || first.next?.name === 'error') return false;
  const taken = rest.find((branch) => branch.name !== 'endif' && evaluateCondition(conditionOf(branch), symbols).holds);
  if (taken) return taken.next?.name === 'error';
  const part = scopes.holdsDeclarations ? skeleton.slice(first.end, rest[0].start) : '';
  const opened = part.split('{').length;
  return opened > 1 && opened === part.split('}').length;
}

/** Follows the braces, to know whether a place is among declarations, and not in a function or a struct of data. */
class Scopes {
  private readonly open: boolean[] = [];

  constructor(private readonly skeleton: string) {}

  get holdsDeclarations(): boolean {
    return this.open.at(-1) ?? true;
  }

  pass(start: number, end: number): void {
    const part = this.skeleton.slice(start, end);
    let head = 0;
    for (const { 0: mark, index } of part.matchAll(/[{};]/g)) {
      if (mark === '{')
        this.open.push(this.holdsDeclarations && /\b(?:namespace|extern|class)\b[^)]*$/.test(part.slice(head, index)));
      else if (mark === '}') this.open.pop();
      head = index;
    }
  }
}
