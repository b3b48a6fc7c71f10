/** Format strings: `{0}` of .NET, `{}` of std::format, and `%d` of printf. */
import type { Call } from './machine.ts';
import { stringify } from './operators.ts';
import { mapRuns, textOfPieces } from './text.ts';
import { certainValues, type Literal, type Piece, type Text, type Value } from './values.ts';

/** What replaces one placeholder: its own characters (for an escape), or an argument written in some way. */
type Filling = string | { argument: number; digits?: number; radix?: number };

export function formatBraces(format: Text, args: Value[], call: Call): Text {
  let next = 0;
  const spread = args.length === 1 ? certainValues(args[0]) : undefined;
  return fill(
    format,
    /\{\{|\}\}|\{(\d*)(?:,-?\d+)?(?::([^{}\n]*))?\}/g,
    spread ?? args,
    call,
    ([whole, position, style = '']) => {
      if (position === undefined) return whole[0];
      const fixed =
        /^[FN](\d+)$/i.exec(style)?.[1] ?? /\.(\d+)f/.exec(style)?.[1] ?? /^0\.(0+)#*$/.exec(style)?.[1].length;
      return {
        argument: position === '' ? next++ : Number(position),
        digits: fixed === undefined ? undefined : Number(fixed),
      };
    },
  );
}

export function formatPercents(format: Text, args: Value[], call: Call): Text {
  let next = 0;
  return fill(
    format,
    /%[-+ #0]*\d*(?:\.(\d+))?(?:hh?|ll?|z|I64)?([diufFeEgGxXsSc%])/g,
    args,
    call,
    ([, precision, style]) => {
      if (style === '%') return '%';
      const digits = /f/i.test(style) ? Number(precision ?? 6) : undefined;
      return { argument: next++, digits, radix: /x/i.test(style) ? 16 : undefined };
    },
  );
}

function fill(
  format: Text,
  placeholders: RegExp,
  args: Value[],
  call: Call,
  read: (match: RegExpExecArray) => Filling,
): Text {
  const piecesFor = (filling: Filling, written: Literal[]): Piece[] => {
    if (typeof filling === 'string') return [{ ...written[0], text: filling }];
    const value = args.at(filling.argument);
    if (!value) return written;
    if (value.kind !== 'number' || value.label) return stringify(value, call.node, call.frame).pieces;
    const text =
      filling.digits === undefined
        ? value.value.toString(filling.radix)
        : value.value.toFixed(Math.min(filling.digits, 100));
    return [{ ...written[0], text }];
  };
  const pieces = mapRuns(format.pieces, (run) => {
    const parts = [...run.text.matchAll(placeholders)].flatMap((match) => {
      const { before, placeholder } = run.takeBefore(match);
      return [before, piecesFor(read(match), placeholder)];
    });
    return [...parts, run.takeUntil(run.text.length)].flat();
  });
  return call.frame.machine.checked(textOfPieces(pieces));
}
