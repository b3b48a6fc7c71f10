import type { Rule } from './rule.ts';

export const coupledClass: Rule = {
  id: 'coupled-class',
  severity: 'note',
  reason: 'It uses many classes and many use it, so a change in any of the first can reach all of the second.',
  remedy: 'Give its users a narrow interface, or split off the part that they need.',
  thresholds: { fanOut: 20, fanIn: 10 },
  *check({ types, relations }, thresholds) {
    // Enums and aliases are vocabulary. A class that only wires others together, with few users, passes nothing on.
    const classes = new Set(types.filter(({ kind }) => kind !== 'enum' && kind !== 'alias').map(({ id }) => id));
    const used = new Map<string, Set<string>>();
    for (const { from, to } of relations) {
      if (from !== to && classes.has(to)) used.set(from, (used.get(from) ?? new Set<string>()).add(to));
    }
    for (const { id, name, kind, file, line, metrics, generated } of types) {
      const fanOut = used.get(id)?.size ?? 0;
      if (generated || kind === 'interface' || fanOut <= thresholds.fanOut || metrics.fanIn <= thresholds.fanIn)
        continue;
      yield { file, line, message: `${name} uses ${fanOut} other classes, and ${metrics.fanIn} types use it.` };
    }
  },
};
