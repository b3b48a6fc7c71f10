import { assess } from '../insight/assessment.ts';
import { groupBy } from '../../platform/multimap.ts';
import { ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';

const SEVERITIES = ['note', 'warning', 'error'];

const MAX_BARS = 20;

export function* assessmentPages(site: Site): Generator<Page> {
  const { model, to, t } = site;
  const rules = ranked(
    Array.from(
      groupBy(model.findings, ({ rule }) => rule),
      ([rule, all]) => ({
        rule,
        findings: ranked(all, ({ severity }) => SEVERITIES.indexOf(severity)),
      }),
    ),
    ({ findings }) => SEVERITIES.indexOf(findings[0].severity),
  );
  const { total, folders, files, minimum } = model.comments;
  const parts = ranked(folders.length > 1 ? folders : files, ({ code }) => code);
  const bars = [{ ...total, path: t('comments.total') }, ...ranked(parts.slice(0, MAX_BARS), ({ ratio }) => ratio)];
  yield {
    path: 'assessment.html',
    section: 'assessment',
    title: t('section.assessment'),
    lede: t('assessment.lede'),
    template: 'assessment',
    data: {
      judgements: assess(site),
      rules,
      bars,
      omitted: Math.max(0, parts.length - MAX_BARS),
      /** The ratio at the chart's right edge. */
      scale: Math.min(1, Math.ceil(10 * Math.max(minimum * 1.5, 0.1, ...bars.map(({ ratio }) => ratio))) / 10),
    },
  };
  for (const { rule, findings } of rules) {
    yield {
      path: to.rule(rule).href,
      section: 'assessment',
      kind: t('kind.rule'),
      title: rule,
      titleIsCode: true,
      lede: findings[0].reason,
      template: 'rule',
      data: { findings },
    };
  }
}

export function testsPage({ input, t }: Site): Page {
  return {
    path: 'tests.html',
    section: 'tests',
    title: t('section.tests'),
    lede: t('tests.lede'),
    template: 'tests',
    data: input.tests ?? { kind: 'none' },
  };
}
