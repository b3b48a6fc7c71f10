/** One step in the structured control flow of a host or shader function. Lines are in the function's own file. */
export type FlowStep = {
  line: number;
  /** The statement or condition as written, on one line and shortened. */
  text: string;
  /** The author's comment on it, which a flowchart prefers to the code. */
  comment?: string;
} & (
  | { kind: 'action' }
  | { kind: 'branch'; then: FlowStep[]; else: FlowStep[] }
  | { kind: 'switch'; cases: { label: string; isDefault?: boolean; fallsThrough?: boolean; body: FlowStep[] }[] }
  /** `endless` has no condition, so only a jump leaves it. */
  | { kind: 'loop'; body: FlowStep[]; testLast?: boolean; endless?: boolean; label?: string }
  | { kind: 'try'; body: FlowStep[]; catches: FlowStep[][]; finally: FlowStep[] }
  | { kind: 'return' | 'throw' | 'discard' | 'goto' }
  | { kind: 'break' | 'continue'; label?: string }
);
