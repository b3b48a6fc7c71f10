/** The values of C# and C++ literals. */
import type { Expression, Span } from '../../facts/syntax.ts';
import { numberLiteral } from '../chains.ts';

const ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', a: '\x07', b: '\b', f: '\f', v: '\v', e: '\x1b', '\n': '' }),
);

export function unescape(text: string): string {
  return text.replace(
    /\\(?:([xu][\da-fA-F]{1,4}|U[\da-fA-F]{8})|([0-7]{1,3})|(.))/gs,
    (_, hex?: string, octal?: string, char = '') => {
      if (!hex && !octal) return ESCAPES.get(char) ?? char;
      return String.fromCodePoint(Math.min(hex ? parseInt(hex.slice(1), 16) : parseInt(octal ?? '', 8), 0x10ffff));
    },
  );
}

/** A literal whose line breaks are the file's own. */
export function verbatim(value: string, span: Span): Expression {
  return { kind: 'string', ...span, value, ...(value.includes('\n') && { multiline: true }) };
}

/** `octal` says that a leading zero means base eight. */
export function numberOf(written: string, span: Span, octal: boolean): Expression {
  const sign = written.startsWith('-') ? -1 : 1;
  const text = written.replace(/^[-+]|[_']/g, '');
  const based = /^0(?:x[\da-f]+|b[01]+)/i.exec(text)?.[0];
  if (based) return numberLiteral(sign * Number(based) || 0, span, true);
  const integer = /^\d+(?:[ulz]*|u?i\d+)$/i.test(text);
  const value = integer && octal && text.startsWith('0') ? parseInt(text, 8) : parseFloat(text);
  return numberLiteral(value === 0 ? 0 : sign * value, span, integer);
}
