/** Macros that stand for a value: constants, small formulas, and pieces of a string. */
import type { Expression } from '../../facts/syntax.ts';
import { walk } from '../../facts/walk.ts';
import type { HostFile } from '../host-file.ts';
import type { Directive } from '../preprocessor/preprocess.ts';
import { type Dialect, Lowering } from '../tree-sitter/lowering.ts';
import type { Parse } from '../tree-sitter/parser.ts';
import { cppExpression } from './expressions.ts';
import { argumentsEnd, nextCode } from './macros.ts';
import { cppStatement } from './statements.ts';

const EXPRESSIONS: Dialect = { expression: cppExpression, statement: cppStatement };
const DEFINITION = /^(\s*(\w+)(?:\(([\w\s,]*)\)|(?=\s)))(.*\S)/s;
const MACRO_NAME = /^[A-Z_][A-Z\d_]*$/;
/** A string literal, or `#parameter`. */
const STRING_OR_QUOTING = /"(?:[^"\\]|\\.)*"|(?<!#)#\s*(\w+)/gs;

/** A macro whose body is one expression is a constant. With parameters, that constant is a function. */
export function readMacro(file: HostFile, { start, end, rest }: Directive, parse: Parse): void {
  const [, head, name, parameters, body] = DEFINITION.exec(rest) ?? [];
  // Of the macros with no body, only these change what other files mean.
  const [, option] = /^\s*(GLM_FORCE_\w+)\s*$/.exec(rest) ?? [];
  if (option)
    file.facts.variables.push({ kind: 'variable', ...file.declaration(option, 'private', start, end), constant: true });
  if (!body || /^\s*(?:__declspec|__attribute__|alignas|do\b)/.test(body)) return;
  const bodyStart = end - rest.length + head.length;
  const unquoted = body.replace(STRING_OR_QUOTING, (all, quoted?: string) => quoted?.padStart(all.length) ?? all);
  const value = lowerBody(file, unquoted, bodyStart, parse);
  if (!value || (parameters !== undefined && !isFormula(value))) return;
  const span = file.span(bodyStart, bodyStart + body.length);
  const result: Expression = unquoted === body ? value : { kind: 'template', ...span, parts: [value] };
  file.facts.variables.push({
    kind: 'variable',
    ...file.declaration(name, parameters === undefined ? 'public' : 'private', start, span.end),
    value:
      parameters === undefined
        ? result
        : {
            kind: 'lambda',
            ...span,
            parameters: namesIn(parameters).map((each) => ({ name: each })),
            body: [{ kind: 'return', ...span, value: result }],
          },
    constant: true,
  });
}

function namesIn(parameters: string): string[] {
  return parameters.match(/\w+/g) ?? [];
}

function lowerBody(file: HostFile, body: string, start: number, parse: Parse): Expression | undefined {
  const head = 'auto _=';
  const root = parse(`${head}${body.replaceAll('\\\n', '  ')};`, start - head.length);
  const written = root.children[0]?.field('declarator')?.field('value');
  if (!written || root.children.length > 1 || written.end !== start + body.length) return undefined;
  const value = new Lowering(file, file.text, EXPRESSIONS).expression(written);
  let understood = true;
  walk(value, ({ kind }) => void (understood &&= kind !== 'other'));
  return understood ? value : undefined;
}

/** It changes nothing, and calls only other macros. */
function isFormula(value: Expression): boolean {
  let pure = true;
  walk(value, (node) => {
    if (node.kind === 'call') pure &&= node.callee.kind === 'name' && MACRO_NAME.test(node.callee.name);
    else pure &&= node.kind !== 'assign' && node.kind !== 'lambda' && node.kind !== 'new';
  });
  return pure;
}

/** For each macro that makes strings of parameters, whether it does so for each of them. */
export function quotedParameters(directives: Directive[]): Map<string, boolean[]> {
  const quoting = new Map<string, boolean[]>();
  for (const { name: kind, rest } of directives) {
    const [, , name, parameters, body] = (kind === 'define' && rest.includes('#') && DEFINITION.exec(rest)) || [];
    if (!parameters) continue;
    const quoted = new Set([...body.matchAll(STRING_OR_QUOTING)].map(([, parameter]) => parameter));
    quoting.set(
      name,
      namesIn(parameters).map((each) => quoted.has(each)),
    );
  }
  return quoting;
}

/** `UNIFORM(vec4, tint)` gives the words themselves to a macro that quotes them. */
export function withWordsQuoted(call: Expression | undefined, quoting: Map<string, boolean[]>): Expression | undefined {
  const quoted = call?.kind === 'call' && call.callee.kind === 'name' && quoting.get(call.callee.name);
  if (!quoted) return call;
  const args = call.args.map((argument, at): Expression => {
    const { line, start, end } = argument;
    return quoted[at] && argument.kind === 'name'
      ? { kind: 'string', line, start, end, value: argument.name }
      : argument;
  });
  return { ...call, args };
}

/** The grammar refuses `"a" STR(n) "b"`. It is shown `"a"+STR(n)+"b"`. */
export function withStringMacrosJoined(code: string, skeleton: string): string {
  const gaps: number[] = [];
  const calls = /\b[A-Z][A-Z\d_]*(?=\()/g;
  for (let call = calls.exec(skeleton); call; call = calls.exec(skeleton)) {
    const end = argumentsEnd(skeleton, calls.lastIndex);
    let previous = call.index - 1;
    while (previous >= 0 && skeleton[previous] <= ' ') previous--;
    const followsString =
      skeleton[previous] === '"' && !/extern\s*" +$/.test(skeleton.slice(Math.max(previous - 12, 0), previous));
    const isOperand = followsString || '=(,'.includes(skeleton[previous]) || gaps.at(-1) === previous + 1;
    const next = nextCode(skeleton, end);
    const after = skeleton.slice(next, next + 3);
    if (followsString) gaps.push(previous + 1);
    if (end > calls.lastIndex && (/^R?"/.test(after) || (isOperand && /^[A-Z][A-Z\d_]/.test(after)))) gaps.push(end);
  }
  let [joined, from] = ['', 0];
  for (const at of gaps.sort((a, b) => a - b)) {
    // Both sides must still be there: a hidden macro is blank in the code.
    if (code[at] > ' ' || code[at - 1] <= ' ' || code[nextCode(skeleton, at)] <= ' ') continue;
    joined += `${code.slice(from, at)}+`;
    from = at + 1;
  }
  return joined + code.slice(from);
}
