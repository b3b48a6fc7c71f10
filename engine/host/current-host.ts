import { BrowserHost } from './browser-host.ts';
import type { Host } from './host.ts';
import { NodeHost } from './node-host.ts';

/**
 * Chosen at run time, so that one build serves both worlds. The Node side gets its modules from
 * `process.getBuiltinModule` and has no `import` of them, which leaves a bundler nothing to trip over.
 */
export const host: Host =
  typeof process === 'object' && typeof process.getBuiltinModule === 'function' ? new NodeHost() : new BrowserHost();
