import { isRefusedCode } from '../hosts/tree-sitter/refused-code.ts';
import { ownFiles } from '../sources/third-party.ts';
import type { Rule } from './rule.ts';

export const skippedCode: Rule = {
  id: 'skipped-code',
  severity: 'note',
  reason: 'The models may lack what this C# or C++ declares or calls. A compiler may well accept it.',
  remedy:
    'If the code compiles, nothing needs doing. If it depends on the preprocessor, give its symbols with "defines" in the config.',
  thresholds: { maxFiles: 10 },
  check({ problems, shaders, files }, { maxFiles }) {
    // A `.h` file that a shader includes need not be C++.
    const included = new Set(shaders.flatMap(({ includes }) => includes));
    const isOwn = ownFiles(files);
    const all = problems.filter(
      (problem) => isRefusedCode(problem) && isOwn(problem.file) && !included.has(problem.file),
    );
    const more = all.length - maxFiles;
    const rest = ` ${more} more ${more === 1 ? 'file has' : 'files have'} such code; raise maxFiles to list them.`;
    return all
      .slice(0, maxFiles)
      .map((problem, at) =>
        more > 0 && at === maxFiles - 1 ? { ...problem, message: problem.message + rest } : problem,
      );
  },
};
