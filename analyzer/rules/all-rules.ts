import { commentRatio } from './comment-ratio.ts';
import { coupledClass } from './coupled-class.ts';
import { guessedEncoding } from './guessed-encoding.ts';
import { hostSyntax } from './host-syntax.ts';
import { importCycle } from './import-cycle.ts';
import { incohesiveClass } from './incohesive-class.ts';
import { layoutMismatch } from './layout-mismatch.ts';
import { limitExceeded } from './limit-exceeded.ts';
import { oversizedClass } from './oversized-class.ts';
import { unreadableFile } from './unreadable-file.ts';
import type { Rule } from './rule.ts';

export const ALL_RULES: Rule[] = [
  commentRatio,
  coupledClass,
  guessedEncoding,
  hostSyntax,
  importCycle,
  incohesiveClass,
  layoutMismatch,
  limitExceeded,
  oversizedClass,
  unreadableFile,
];
