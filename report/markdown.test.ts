import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { updateCommand } from './commands.ts';
import { markdownReport } from './markdown.ts';
import { MARKUP, sampleCase, sampleResults } from './test-support/sample-results.ts';

const parser = new MarkdownIt({ html: true, linkify: true });

function reportOf(text: string): string {
  const shaders = [
    {
      name: 's',
      code: '',
      change: 'code' as const,
      meaning: [],
      hunks: [[{ kind: 'same' as const, text: text.replaceAll('\n', ' '), newLine: 1 }]],
    },
  ];
  const failed = sampleCase(text, {
    status: 'failed',
    failures: [{ kind: 'pixels', message: text }],
    causes: [{ kind: 'uniform', message: text }],
    shaders,
  });
  return markdownReport(sampleResults([failed], { name: text }));
}

const tagsOf = (markdown: string): string => parser.render(markdown).match(/<\w+/g)!.join('');

it('gives the same elements whatever a case says', () => {
  const pieces = fc.constantFrom(
    MARKUP,
    '[a](b)',
    '![',
    '```',
    '`',
    '*',
    '_',
    '~~',
    '|',
    '\n',
    '# ',
    '- ',
    '1. ',
    '> ',
    '---',
    '\\',
    '    ',
    'a',
    ' https://a.example ',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => tagsOf(reportOf(`${text}a`)) === tagsOf(reportOf('a'))),
    { seed: 5, numRuns: 300 },
  );
});

it('shows text as written, and notifies nobody', () => {
  expect(parser.render(reportOf('a_b <c> & *d* @e'))).toContain('<td>a_b &lt;c&gt; &amp; *d* @\u200be</td>');
});

it('fits in a comment, failures first', () => {
  const cases = Array.from({ length: 5000 }, (_, index) => sampleCase(`case-${index}`));
  const text = markdownReport(
    sampleResults([
      ...cases,
      sampleCase('last', { status: 'error', failures: [{ kind: 'throw', message: 'no luck' }] }),
    ]),
  );
  expect(text.length).toBeLessThan(65_536);
  expect(text).toMatch(/^## sample: 1 error, 5000 passed\n[^]{0,60}no luck/);
});

it('quotes what a shell would act on', () => {
  expect(updateCommand('a #1', { configArgument: "$(it's).mjs" })).toBe(
    `npx renderscope test "a #1" --update --config '$(it'\\''s).mjs'`,
  );
});
