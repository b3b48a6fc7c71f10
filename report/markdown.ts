/** A summary to post on a pull request. */
import { type CaseResult, type ShaderResult, type Status, type SuiteResults, tallyOf } from '../testcases/results.ts';
import { updateCommand } from './commands.ts';

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_CHARS = 60_000;
const MAX_MESSAGE_CHARS = 600;
const MAX_ITEMS = 8;
const MAX_DIFF_LINES = 40;

const MARKS: Record<Status, string> = { failed: '❌', error: '⚠️', passed: '✅', skipped: '⏭️' };
const SIGNS = { same: ' ', added: '+', removed: '-' };
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function markdownReport(results: SuiteResults): string {
  const shard = results.shard ? ` (shard ${results.shard.index}/${results.shard.count})` : '';
  const blocks = [
    `## ${inert(results.name)}${shard}: ${tallyOf(results)}\n\n`,
    ...results.cases.filter(({ failures }) => failures.length > 0).map((result) => section(result, results)),
    ...(results.stale.length > 0
      ? [`Stale baselines, which \`--prune\` removes: ${inert(results.stale.join(', '))}\n\n`]
      : []),
    '### All cases\n\n| Verdict | Case | Title |\n| --- | --- | --- |\n',
    ...results.cases.map(
      ({ status, id, sheet }) => `| ${MARKS[status]} ${status} | ${inert(id)} | ${inert(sheet.title)} |\n`,
    ),
  ];
  let text = '';
  for (const block of blocks) {
    if (text.length + block.length > MAX_CHARS) return `${text}\nThe rest is in the HTML report.\n`;
    text += block;
  }
  return text;
}

function section(result: CaseResult, results: SuiteResults): string {
  const { id, status, failures, causes, shaders, files } = result;
  const paragraphs = [
    `### ${MARKS[status]} ${inert(id)}`,
    list(failures.map(({ message }) => `- ${inert(message)}`)),
    ...(causes.length > 0
      ? [
          'Causes, most likely first:',
          list(causes.map(({ kind, message }, at) => `${at + 1}. **${inert(kind)}**: ${inert(message)}`)),
        ]
      : []),
    ...shaders
      .filter(({ change }) => change === 'code')
      .slice(0, MAX_ITEMS)
      .map(diffBlock),
    ...(files.candidate ? ['If the change is meant:', fenced('sh', [updateCommand(id, results)])] : []),
  ];
  return `${paragraphs.join('\n\n')}\n\n`;
}

function list(items: string[]): string {
  return (
    items.slice(0, MAX_ITEMS).join('\n') +
    (items.length > MAX_ITEMS ? `\n\n…and ${items.length - MAX_ITEMS} more.` : '')
  );
}

function diffBlock({ hunks }: ShaderResult): string {
  const lines = hunks.flatMap((hunk) => [
    `@@ line ${hunk[0].newLine ?? hunk[0].oldLine} @@`,
    ...hunk.map(({ kind, text }) => SIGNS[kind] + clipped(text)),
  ]);
  return fenced('diff', lines.length > MAX_DIFF_LINES ? [...lines.slice(0, MAX_DIFF_LINES), '…'] : lines);
}

/** The fence is longer than any run of backticks inside it. */
function fenced(language: string, lines: string[]): string {
  const body = lines.join('\n');
  const fence = '`'.repeat(Math.max(2, ...(body.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${body}\n${fence}`;
}

function clipped(text: string): string {
  return text.length > MAX_MESSAGE_CHARS ? `${text.slice(0, MAX_MESSAGE_CHARS)}…` : text;
}

/** One line that shows as written: no markup, no link, and no mention that would notify someone. */
function inert(text: string): string {
  return clipped(text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/[\\`*_[\]|~$#]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/^[-+]|(?<=^\d+)[.)]/, '\\$&')
    .replace(/[&<>]/g, (char) => ENTITIES[char])
    .replace(/@(?=\w)/g, '@&#8203;');
}
