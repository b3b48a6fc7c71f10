import type { Rule } from './rule.ts';

const SHOWN = 3;

export const incohesiveClass: Rule = {
  id: 'incohesive-class',
  severity: 'note',
  reason: 'Its methods fall into groups that share no field and never call each other: several classes under one name.',
  remedy: 'Make each group, with its fields, a class of its own.',
  thresholds: { maxPercent: 60 },
  *check({ types }, { maxPercent }) {
    for (const { name, file, line, metrics, generated } of types) {
      const { islands, cohesion } = metrics;
      if (generated || !islands || cohesion === null || cohesion * 100 > maxPercent) continue;
      const groups = islands.slice(0, SHOWN).map(({ methods, fields }) => `${some(methods)} (on ${some(fields)})`);
      yield {
        file,
        line,
        message: `${name} falls into ${islands.length} groups that share nothing: ${groups.join('; ')}.`,
      };
    }
  },
};

function some(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - SHOWN;
  return distinct.slice(0, SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
