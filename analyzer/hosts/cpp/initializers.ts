/** A constructor's `: Base(a), field(b)`, where syntax alone does not tell a base from a field. */
import type { Expression, Statement } from '../../facts/syntax.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { namePath } from './declarators.ts';

/** `bases` is absent where the class is declared in another file. */
export function lowerInitializers(lower: Lowering, entries: Node[], className: string, bases?: string[]): Statement[] {
  let isAmongBases = true;
  return entries.map((entry) => {
    const span = lower.span(entry);
    const name = namePath(lower, entry.children[0]).at(-1) ?? '';
    const args = lower.expressions(entry.children[1]?.children);
    const isType =
      name === className ||
      entry.children[0]?.type !== 'field_identifier' ||
      (bases ? bases.includes(name) : isAmongBases && looksLikeBase(name, className, args, lower.code));
    isAmongBases &&= isType;
    if (isType)
      return lower.evaluate({
        kind: 'call',
        ...span,
        callee: { kind: name === className ? 'this' : 'super', ...span },
        args,
      });
    const target: Expression = { kind: 'member', ...span, object: { kind: 'this', ...span }, name };
    const value: Expression = args.length === 1 ? args[0] : { kind: 'array', ...span, items: args };
    return lower.evaluate({ kind: 'assign', ...span, operator: '=', target, value });
  });
}

/** Goes by how the rest of the file uses the name, and then by what it is given. */
function looksLikeBase(name: string, className: string, args: Expression[], code: string): boolean {
  if (!/^[A-Za-z]\w*$/.test(name) || /^m[A-Z_]|_$/.test(name)) return false;
  if (code.includes(`${name}::`) && new RegExp(`\\b${name}::`).test(code)) return true;
  if (!/^[A-Z]/.test(name)) return className.endsWith(`_${name}`);
  const asValue = `\\b${name}\\s*(?:[-+/%|^!=.;[?]|[*&<>]\\W*[=\\d])|(?:[-+/=.!]|->|\\breturn)\\s*${name}\\b(?!\\s*[({])`;
  if (new RegExp(asValue).test(code)) return false;
  if (/Base/.test(name) || className.endsWith(name)) return true;
  // `Width(w)` and `Width(inWidth)` keep a parameter, and `Count(0)` starts a value.
  const own = name.toLowerCase();
  const passed = args.flatMap((arg) => (arg.kind === 'name' ? arg.name.toLowerCase().replaceAll('_', '') : []));
  return passed.length > 0 && !passed.some((word) => own.startsWith(word) || own.endsWith(word) || word.endsWith(own));
}
