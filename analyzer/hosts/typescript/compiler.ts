import { createRequire } from 'node:module';

const requireAsTsMorph = createRequire(createRequire(import.meta.url).resolve('ts-morph'));

/**
 * ts-morph's compiler, without the wrappers and library declarations that would take nearly as long again to load.
 * Required, as importing a CommonJS package makes Node scan all its text for exports first.
 */
export const ts = requireAsTsMorph('@ts-morph/common/dist/typescript.js') as typeof import('ts-morph').ts;
export const Kind = ts.SyntaxKind;
