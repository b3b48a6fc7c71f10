import { commentRatio } from './comment-ratio.ts';
import { guessedEncoding } from './guessed-encoding.ts';
import { hostSyntax } from './host-syntax.ts';
import { layoutMismatch } from './layout-mismatch.ts';
import { limitExceeded } from './limit-exceeded.ts';
import { unreadableFile } from './unreadable-file.ts';
import type { Rule } from './rule.ts';

export const ALL_RULES: Rule[] = [
  commentRatio,
  guessedEncoding,
  hostSyntax,
  layoutMismatch,
  limitExceeded,
  unreadableFile,
];
