import { languageOfPath } from '../sources/languages.ts';
import type { Rule } from './rule.ts';

export const oversizedClass: Rule = {
  id: 'oversized-class',
  severity: 'warning',
  reason: 'A class with this much behaviour has many reasons to change, and no one can hold it in mind.',
  remedy: 'Move each group of methods, with the fields that only they use, to a class of its own.',
  thresholds: { lines: 1000, methods: 30, complexity: 150 },
  *check({ types, functions }, thresholds) {
    const complexities = new Map<string | undefined, number>();
    // Of a C++ method that several files define, only one is a member.
    const isListed = new Set(types.flatMap(({ members }) => members.map((member) => member.function)));
    for (const { id, owner, complexity, file } of functions) {
      if (isListed.has(id) || languageOfPath(file) !== 'cpp')
        complexities.set(owner, (complexities.get(owner) ?? 0) + complexity);
    }
    for (const { id, name, file, line, members, metrics, generated } of types) {
      const methods = members.filter((member) => member.kind === 'method' && member.function).length;
      const complexity = complexities.get(id) ?? 0;
      // Tables, long comments and many one-line accessors make a class long, and not hard.
      const isOversized =
        metrics.lines > thresholds.lines && methods > thresholds.methods && complexity > thresholds.complexity;
      if (generated || !isOversized) continue;
      yield {
        file,
        line,
        message: `${name} has ${metrics.lines} lines and ${methods} methods, with a total complexity of ${complexity}.`,
      };
    }
  },
};
