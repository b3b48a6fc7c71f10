import { setFlagsFromString } from 'node:v8';

/**
 * An analysis spreads a few seconds over thousands of functions. Left alone, V8 optimises them early, and again for each
 * new shape of node that they meet, which costs more than it saves. These make it wait longer, and inline less.
 */
const COMPILER_FLAGS = ['--interrupt-budget=500000', '--max-inlined-bytecode-size-cumulative=200'];
/** V8 allocates long-lived kinds of object, such as facts, straight in the old space only once the new one is full-grown. */
const HEAP_FLAGS = ['--semi-space-growth-factor=16'];

/** Node 20's, on which the flags were measured. V8 renames flags freely, and prints an error for one that is gone. */
const TUNED_V8 = '11.3.';

/** It holds for the whole process and its threads, so it is for commands to call, not for the library. */
export function tuneCompilerForAnalysis(): void {
  if (process.versions.v8.startsWith(TUNED_V8))
    for (const flag of [...COMPILER_FLAGS, ...HEAP_FLAGS]) setFlagsFromString(flag);
}
