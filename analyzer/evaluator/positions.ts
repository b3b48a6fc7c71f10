/** Where an element is in a list whose earlier elements may or may not be there. */
import type { Span } from '../facts/syntax.ts';
import { decidedBy } from './conditions.ts';
import { type Frame, siteOf } from './machine.ts';
import { isScript } from './project-index.ts';
import { type Item, numberValue, type Value } from './values.ts';

/** Each item's index, given that it is there. */
export function positionsOf(items: Item[], span: Span, frame: Frame): Value[] {
  const optional: Item[] = [];
  return items.map((item, at) => {
    const present = optional.map(({ when }) => {
      const tests = when.map((condition) => decidedBy(item.when, condition));
      return tests.includes(false) ? false : tests.includes(undefined) ? undefined : true;
    });
    frame.machine.steps += optional.length >> 2;
    if (item.when.length > 0) optional.push(item);
    return present.includes(undefined)
      ? frame.machine.unknown(siteOf(span, frame), 'it counts elements that are only there under conditions')
      : numberValue(at - present.filter((isThere) => !isThere).length, !isScript(frame.file));
  });
}
