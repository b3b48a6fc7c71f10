import type { Expression, Span } from '../../facts/syntax.ts';
import { unescape, verbatim } from '../tree-sitter/literals.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';

/** Any string or character literal, interpolated or not. */
export function lowerString(lower: Lowering, node: Node, span: Span): Expression {
  const written = lower.text(node).replace(/u8$/i, '');
  const prefix = /^[@$]*/.exec(written)?.[0] ?? '';
  const fence = (!prefix.includes('@') && /^"{3,}/.exec(written.slice(prefix.length))?.[0]) || '"';
  let start = node.start + prefix.length + fence.length;
  let end = Math.max(start, node.start + written.length - fence.length);

  // A raw string of several lines loses its first and last, and the last one's indent from all the others.
  let indent = '';
  const lastBreak = fence.length > 1 ? written.lastIndexOf('\n') : -1;
  if (lastBreak >= 0) {
    indent = lower.code.slice(node.start + lastBreak + 1, end);
    [start, end] = [node.start + written.indexOf('\n') + 1, node.start + lastBreak];
    if (lower.code.startsWith(indent, start)) start += indent.length;
  }

  const piece = (from: number, to: number, place: Span): Expression => {
    let text = lower.code.slice(from, to);
    if (fence.length > 1) return verbatim(text.replaceAll(`\n${indent}`, '\n'), place);
    if (prefix.includes('$')) text = text.replace(/([{}])\1/g, '$1');
    return prefix.includes('@')
      ? verbatim(text.replaceAll('""', '"'), place)
      : { kind: 'string', ...place, value: unescape(text) };
  };
  if (!prefix.includes('$')) return piece(start, end, { ...span, line: lower.file.lines.lineOf(start) });

  const parts: Expression[] = [];
  for (const hole of node.childrenOfType('interpolation')) {
    if (hole.start > start) parts.push(piece(start, hole.start, lower.file.span(start, hole.start)));
    parts.push(lowerInterpolation(lower, hole));
    start = hole.end;
  }
  if (end > start) parts.push(piece(start, end, lower.file.span(start, end)));
  return { kind: 'template', ...span, parts };
}

/** `{x:F2}` is `string.Format("{0:F2}", x)`. Only a fixed number of decimals is kept, as other formats are not evaluated. */
function lowerInterpolation(lower: Lowering, hole: Node): Expression {
  const written = hole.children.find(({ type }) => !type.startsWith('interpolation_'));
  const value = lower.part(hole, written);
  const format = lower.text(hole.child('interpolation_format_clause'));
  if (!/^:(?:F\d+|0\.0+#*)$/i.test(format)) return value;
  const span = lower.span(hole);
  const callee: Expression = {
    kind: 'member',
    ...span,
    object: { kind: 'name', ...span, name: 'string' },
    name: 'Format',
  };
  return { kind: 'call', ...span, callee, args: [{ kind: 'string', ...span, value: `{0${format}}` }, value] };
}
