import { createRequire } from 'node:module';

/** Required, as importing a CommonJS package makes Node scan all its text for exports first. */
export const { ts } = createRequire(import.meta.url)('ts-morph') as typeof import('ts-morph');
export const Kind = ts.SyntaxKind;
