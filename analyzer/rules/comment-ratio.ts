import { percentText } from '../comments/report-text.ts';
import { ownFiles } from '../sources/third-party.ts';
import type { Rule } from './rule.ts';

export const commentRatio: Rule = {
  id: 'comment-ratio',
  severity: 'note',
  reason: 'Units, spaces and the source of a formula cannot be read from code. With few comments, they are lost.',
  remedy: 'Start with what "renderscope comments" lists as most wanted, or set "minCommentPercent" in the config.',
  *check({ comments: { files, total, minimum } }) {
    if (total.code === 0 || total.ratio >= minimum) return;
    // The minimum is the project's, so there is one finding. It stands in the file that lacks the most comment lines.
    const lack = ({ code, comment }: (typeof files)[number]): number => minimum * (code + comment) - comment;
    const isOwn = ownFiles(files);
    const worst = files.filter(({ path }) => isOwn(path)).reduce((a, b) => (lack(b) > lack(a) ? b : a));
    const message =
      `Comments are ${percentText(total.ratio)} of the project's lines, under the minimum of ${percentText(minimum)}. ` +
      `This file, at ${percentText(worst.ratio)}, lacks the most.`;
    yield { file: worst.path, line: 1, message };
  },
};
