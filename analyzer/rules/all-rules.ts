import { commentRatio } from './comment-ratio.ts';
import { coupledClass } from './coupled-class.ts';
import { guessedEncoding } from './guessed-encoding.ts';
import { hostSyntax } from './host-syntax.ts';
import { importCycle } from './import-cycle.ts';
import { incohesiveClass } from './incohesive-class.ts';
import { layoutMismatch } from './layout-mismatch.ts';
import { limitExceeded } from './limit-exceeded.ts';
import { overlappingRegisters } from './overlapping-registers.ts';
import { oversizedClass } from './oversized-class.ts';
import { shaderSyntax } from './shader-syntax.ts';
import { skippedCode } from './skipped-code.ts';
import { stageMismatch } from './stage-mismatch.ts';
import { unreadableFile } from './unreadable-file.ts';
import { unusedBinding } from './unused-binding.ts';
import { unusedConstant } from './unused-constant.ts';
import { wastedPadding } from './wasted-padding.ts';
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
  overlappingRegisters,
  oversizedClass,
  shaderSyntax,
  skippedCode,
  stageMismatch,
  unreadableFile,
  unusedBinding,
  unusedConstant,
  wastedPadding,
];
