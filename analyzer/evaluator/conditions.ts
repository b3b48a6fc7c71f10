/** Tests whose outcome only running the host could give. */

export interface Condition {
  /** Equal for tests that must agree. */
  key: string;
  /** It holds when the test that `key` stands for fails. */
  negated: boolean;
  /** The test as written. Empty for a loop that has none. */
  text: string;
  /** It holds when `text` is false. */
  inverted?: boolean;
  /** The entry test of a loop whose bound is unknown. */
  repeating?: boolean;
  /** For a test of equality with a constant, the key of what is tested: it can equal only one constant at a time. */
  subject?: string;
}

export function not({ key, negated, text, inverted, repeating, subject }: Condition): Condition {
  return { key, negated: !negated, text, inverted: !inverted, repeating, subject };
}

export function describeCondition({ text, inverted }: Condition): string {
  return inverted ? `!(${text})` : text;
}

export function conditionKey({ key, negated }: Condition): string {
  return negated ? `!(${key})` : key;
}

/** Whether `condition` holds, given that all of `assumed` do. */
export function decidedBy(assumed: readonly Condition[], condition: Condition): boolean | undefined {
  const same = assumed.find(({ key }) => key === condition.key);
  if (same) return same.negated === condition.negated;
  const equalsAnother =
    condition.subject !== undefined &&
    assumed.some(({ subject, negated }) => subject === condition.subject && !negated);
  return equalsAnother ? condition.negated : undefined;
}

/** Longer descriptions help no reader, and would grow with every pass of a loop. */
const LONGEST_TEXT = 400;

/** Joins two conditions. `shorten` gives a short key that stands for a long one. */
export function joinConditions(
  operator: '&&' | '||',
  [first, second]: [Condition, Condition],
  shorten: (key: string) => string,
): Condition {
  const operand = (condition: Condition): string => {
    const text = describeCondition(condition);
    return operator === '&&' && !condition.inverted && text.includes('||') ? `(${text})` : text;
  };
  const text = [operand(first), operand(second)].filter(Boolean).join(` ${operator} `);
  return {
    key: shorten(`(${conditionKey(first)}${operator}${conditionKey(second)})`),
    text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text,
    negated: false,
  };
}
