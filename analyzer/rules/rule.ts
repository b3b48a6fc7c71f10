import type { Model, Severity } from '../model/model.ts';
import type { Place } from '../model/source.ts';

/** One place where a rule holds. A severity here replaces the rule's own, unless the config sets one. */
export interface Violation extends Place {
  message: string;
  severity?: Severity;
}

/** A rule is a pure function of the Model. A false alarm is a bug: where it cannot be sure, it stays quiet. */
export interface Rule {
  id: string;
  severity: Severity;
  reason: string;
  remedy: string;
  /** Its thresholds and their defaults, which the config can change. */
  thresholds?: Record<string, number>;
  check(model: Omit<Model, 'findings'>, thresholds: Record<string, number>): Iterable<Violation>;
}
