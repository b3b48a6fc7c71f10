/** The grammar takes `*` only before a name. Other forms are shown as ones of the same length that use the same names. */

const STEPPED = /\*(\w+)(?:\+\+|--)(?=\s*=[^=])/g;
const CAST_TARGET = /\*(\([\w.]+\*+\)) ?&?([\w.]+ *=)(?!=)/g;
const CAST_VALUE = /\*(\([\w.]+\*+\) ?)(&?)/g;
const BRACKETED =
  /\*\(((?:[^()]|\([^()]{0,200}\)){1,200})\)(?<=(?:[-+=(,;{}?:]|\breturn)\s{0,80}\*\((?:[^()]|\([^()]{0,200}\)){1,200}\))/g;

export function withPlainPointers(code: string): string {
  const shown = code.replace(STEPPED, '*$1  ');
  if (!/\b(?:unsafe|fixed)\b/.test(code)) return shown;
  return (
    shown
      // `*(T*)p = x` becomes `*p =(T*) x`.
      .replace(CAST_TARGET, (all, cast: string, target: string) => `*${target}${cast}`.padEnd(all.length))
      // `*(T*)&x` becomes `(T*) x`.
      .replace(CAST_VALUE, (all, cast: string) => ` ${cast}`.padEnd(all.length))
      // `*(p + 1)` becomes an element of nothing known, `_[p + 1]`.
      .replace(BRACKETED, '_[$1]')
  );
}
