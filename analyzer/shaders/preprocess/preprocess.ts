/** The preprocessor. WGSL has none, but projects add `#include` and `#if` to it, so it passes through here too. */
import type { ShaderText } from '../../model/shader.ts';
import type { AnalysisContext } from '../../options.ts';
import { ParseFailure } from '../syntax/cursor.ts';
import { spell, type Token, tokenize } from '../syntax/tokens.ts';
import type { SyntaxFault } from '../syntax/tree.ts';
import { evaluateCondition } from './condition.ts';
import { LineMap, type LocatedCode } from './line-map.ts';
import { withPlainIncludes } from './loader-includes.ts';
import { holeToken, Macros } from './macros.ts';
import { unityMacros } from './unity-macros.ts';

export type FindInclude = (name: string, from: string) => LocatedCode | undefined;
export interface PreprocessSettings extends Pick<AnalysisContext, 'defines' | 'limits'> {
  /** Read after the text, as if it included them. */
  libraries?: LocatedCode[];
}

export interface Preprocessed {
  tokens: Token[];
  lines: LineMap;
  faults: SyntaxFault[];
  includes: Set<string>;
  /** An include was not found, a directive is unknown, or an `#error` asks for other defines. */
  lacksText: boolean;
  /** The text of each token under an inactive `#if`. */
  inactive: Set<string>;
  /** The first line of each run of inactive code. */
  inactiveLines: number[];
  /** The lines that use a macro which has only its default: `#ifndef N`, `#define N 8`. */
  defaultedLines: number[];
  /** The identifiers in macro bodies, which inactive code may expand. */
  macroNames: string[];
  /** The lines under `#pragma pack_matrix(row_major)`. */
  rowMajorLines: Set<number>;
  /** GLSL's `#version`. */
  version?: { number: number; es: boolean };
}

/** One open `#if`. */
interface Branch {
  line: number;
  active: boolean;
  /** An arm surely held, so no later one can. */
  settled: boolean;
  /** The conditions of arms that could not be decided: those of earlier arms negated, then this arm's own. */
  earlier: string[];
  own?: string;
  /** The name after `#ifndef`. */
  unset?: string;
}

const HARMLESS = new Set(['', 'extension', 'line', 'warning', 'define_import_path']);

export function preprocess(text: ShaderText, findInclude: FindInclude, settings: PreprocessSettings): Preprocessed {
  return new Preprocessor(text, findInclude, settings).run();
}

class Preprocessor {
  private readonly result: Preprocessed = {
    tokens: [],
    lines: new LineMap(),
    faults: [],
    includes: new Set(),
    lacksText: false,
    inactive: new Set(),
    inactiveLines: [],
    defaultedLines: [],
    macroNames: [],
    rowMajorLines: new Set(),
  };
  private readonly macros: Macros;
  private readonly branches: Branch[] = [];
  /** The code of the texts being read, outermost first. */
  private readonly open: string[] = [];
  private readonly seen = new Set<string>();
  private readonly once = new Set<string>();
  private readonly defaults = new Set<string>();
  private rowMajor = false;

  constructor(
    private readonly text: ShaderText,
    private readonly findInclude: FindInclude,
    private readonly settings: PreprocessSettings,
  ) {
    this.macros = new Macros(text.language, settings.limits);
  }

  run(): Preprocessed {
    const { text, result } = this;
    const defines = text.language === 'wgsl' && !/^\s*#/m.test(text.code) ? {} : (this.settings.defines ?? {});
    for (const definition of unityMacros(text)) this.define(definition);
    for (const [name, value] of Object.entries(defines)) {
      if (value !== false) this.define(`${name} ${value === true ? 1 : value}`);
    }
    try {
      this.read(text);
      for (const library of this.settings.libraries ?? []) {
        result.includes.add(library.file);
        this.read(library);
      }
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      result.faults.push(error.fault);
      const last = result.tokens.at(-1);
      if (last) result.tokens.push(holeToken(last, 'text past the limit'));
    }
    return { ...result, macroNames: this.macros.namesInBodies() };
  }

  private define(definition: string): void {
    this.macros.define(tokenize(definition, this.text.language));
  }

  private get active(): boolean {
    return this.branches.at(-1)?.active ?? true;
  }

  private read(source: LocatedCode): void {
    const { language, origin } = this.text;
    const code = withPlainIncludes(source.code, language === 'wgsl' && origin === 'file');
    const tokens = tokenize(code, language, this.result.lines.add(source));
    // What an include guard skips the second time was active the first.
    const repeated = this.seen.has(source.code);
    const outer = this.branches.length;
    this.seen.add(source.code);
    this.open.push(source.code);
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      const isDirective = tokens[start].text === '#' && tokens[start].first;
      while (end < tokens.length && !(tokens[end].first && (isDirective || tokens[end].text === '#'))) end++;
      const run = tokens.slice(start, end);
      if (!this.active && !repeated && (!isDirective || /^(define|include)$/.test(run[1]?.text ?? ''))) this.skip(run);
      if (isDirective) this.directive(run, source, outer);
      else if (this.active) this.emit(this.macros.expand(run));
      if (isDirective || !this.active || this.defaults.size === 0) continue;
      for (const { text, line } of run) if (this.defaults.has(text)) this.result.defaultedLines.push(line);
    }
    for (const { line } of this.branches.splice(outer)) this.unbalanced(line, 'This #if has no #endif.');
    this.open.pop();
  }

  private skip(tokens: Token[]): void {
    this.result.inactiveLines.push(tokens[0].line);
    for (const { text } of tokens) this.result.inactive.add(text);
  }

  private emit(tokens: Token[]): void {
    const conditions = this.undecided();
    for (const token of tokens) {
      this.result.tokens.push(token);
      if (this.rowMajor) this.result.rowMajorLines.add(token.line);
      if (conditions.length > 0) this.result.lines.addConditions(token.line, conditions);
    }
  }

  private undecided(): string[] {
    return this.branches.flatMap(({ earlier, own }) => (own === undefined ? earlier : [...earlier, own]));
  }

  private assumed(line: number): string[] {
    return [...this.result.lines.conditions(line), ...this.undecided()];
  }

  private directive([hash, word, ...rest]: Token[], source: LocatedCode, outer: number): void {
    const name = word?.text ?? '';
    if (/^(if|ifdef|ifndef|elif|else|endif)$/.test(name)) return this.conditional(word, rest, outer);
    if (!this.active || HARMLESS.has(name)) return;
    if (name === 'define' && rest.length > 1 && rest[0].text === this.branches.at(-1)?.unset)
      this.defaults.add(rest[0].text);
    if (name === 'define') this.macros.define(rest, this.assumed(hash.line));
    else if (name === 'undef') this.macros.undefine(rest[0]?.text ?? '');
    else if (name === 'include' || name === 'import') this.include(hash, rest, source);
    else if (name === 'pragma') this.pragma(hash, rest, source);
    else if (name === 'version') this.version(rest);
    else this.result.lacksText = true;
  }

  private conditional(word: Token, rest: Token[], outer: number): void {
    const { text: name, line } = word;
    if (name.startsWith('if')) {
      this.macros.checkDepth(this.branches.length, line);
      this.branches.push({
        line,
        active: false,
        settled: !this.active,
        earlier: [],
        unset: name === 'ifndef' ? rest[0]?.text : undefined,
      });
    } else if (this.branches.length <= outer) {
      return this.unbalanced(line, `This #${name} has no #if.`);
    }
    const branch = this.branches[this.branches.length - 1];
    if (name === 'endif') return void this.branches.pop();
    if (branch.own !== undefined) branch.earlier.push(`!(${branch.own})`);
    branch.own = undefined;
    const test = name.endsWith('def')
      ? tokenize(`${name === 'ifdef' ? '' : '!'}defined(${rest[0]?.text})`, 'glsl', line)
      : rest;
    const holds = branch.settled
      ? false
      : name === 'else' || evaluateCondition(test, this.macros, this.assumed(line), this.settings.limits.nestingDepth);
    branch.active = holds !== false;
    branch.settled ||= holds === true;
    if (holds === undefined) branch.own = this.result.lines.describe(spell(test));
  }

  private include(hash: Token, rest: Token[], from: LocatedCode): void {
    const written = spell(rest[0]?.kind === 'name' ? this.macros.expand(rest) : rest);
    const name = /^["<'](.*?)[">']/.exec(written)?.[1] ?? written;
    const found = this.findInclude(name, from.file);
    if (!found) return this.missing(hash, name);
    this.result.includes.add(found.file);
    const { code } = found;
    if (this.open.includes(code) || this.once.has(code) || (this.text.language === 'wgsl' && this.seen.has(code)))
      return;
    this.macros.checkDepth(this.open.length, hash.line);
    this.macros.charge(code.length + 100, hash.line);
    this.read(found);
  }

  private missing(hash: Token, name: string): void {
    this.result.lacksText = true;
    const hole = holeToken(hash, `#include ${name}`);
    this.emit([hole, { ...hole, kind: 'symbol', text: ';', first: false, spaced: false }]);
  }

  private pragma(hash: Token, rest: Token[], source: LocatedCode): void {
    const [name, , value] = rest.map((token) => token.text);
    if (name === 'once') this.once.add(source.code);
    else if (name === 'pack_matrix') this.rowMajor = value === 'row_major';
    else if (name === 'include') this.include(hash, rest.slice(1), source);
    else if (rest.some((token) => token.text === 'require' || token.text === 'import')) this.missing(hash, spell(rest));
  }

  private version([number, profile]: Token[]): void {
    const version = { number: Number(number?.text), es: profile?.text === 'es' || number?.text === '100' };
    this.result.version = version;
    this.define(`__VERSION__ ${number?.text}`);
    if (version.es) this.define('GL_ES 1');
  }

  private unbalanced(line: number, message: string): void {
    this.result.faults.push({ line, message, cause: 'unbalanced' });
  }
}
