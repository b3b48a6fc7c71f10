import type { CommentReport, LineCounts } from '../model/comments.ts';

const WANTED_SHOWN = 10;
const COLUMNS = ['Code', 'Comment', 'Blank', 'Ratio', 'Docs', 'Licence', 'Old code'];

/** Rounded down, so that a ratio under a minimum never shows as equal to it. */
export function percentText(ratio: number): string {
  return `${(Math.floor(ratio * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

/** The report for a terminal. The totals come last, where they stay in sight. */
export function commentReportText({ files, folders, total, coverage, wanted }: CommentReport): string {
  const rows = [
    [...COLUMNS, 'Path'],
    ...files.map((file) => row(file, file.path)),
    ...folders.map((folder) => row(folder, `${folder.path}/`)),
    row(total, 'Total'),
  ];
  const parts = [table(rows)];
  if (wanted.length > 0) {
    const entries = wanted
      .slice(0, WANTED_SHOWN)
      .map(({ name, file, line, lines, uses }) => [`${lines}`, `${uses}`, `${name}  ${file}:${line}`]);
    parts.push(table([['Lines', 'Uses', 'Most in need of a comment'], ...entries]));
  }
  const summary = [
    `Comment ratio: ${percentText(total.ratio)} (${total.comment} comment lines, ${total.code} code lines).`,
  ];
  const { symbols, documented } = coverage;
  if (symbols > 0)
    summary.push(`Documented: ${documented} of ${symbols} public symbols (${percentText(documented / symbols)}).`);
  return [...parts, summary.join('\n')].join('\n\n');
}

function row(
  { code, comment, blank, ratio, documentation, licence, commentedOut }: LineCounts,
  label: string,
): string[] {
  return [code, comment, blank, percentText(ratio), documentation, licence, commentedOut, label].map(String);
}

/** Every column but the last holds numbers. */
function table(rows: string[][]): string {
  const widths = rows[0]
    .slice(0, -1)
    .map((_, column) => rows.reduce((width, cells) => Math.max(width, cells[column].length), 0));
  return rows.map((cells) => cells.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  ')).join('\n');
}
