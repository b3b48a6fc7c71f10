import { languageOfPath } from '../sources/languages.ts';
import type { Rule } from './rule.ts';

export const importCycle: Rule = {
  id: 'import-cycle',
  severity: 'warning',
  reason:
    'Files that load each other cannot be read, tested or reused apart, and one of them runs before the other is ready.',
  remedy:
    'Move what both need to a third file, import only types, or in a header declare a type and leave its include out.',
  *check({ importCycles }) {
    for (const cycle of importCycles) {
      const files = [...cycle, cycle[0]].map(({ file }) => file);
      const verb = languageOfPath(files[0]) === 'cpp' ? 'include each other' : 'load each other at run time';
      yield { ...cycle[0], message: `These files ${verb}: ${files.join(' → ')}.` };
    }
  },
};
