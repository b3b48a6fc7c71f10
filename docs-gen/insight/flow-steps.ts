import type { FlowStep } from '../../analyzer/model/flow.ts';

/** What surrounds a line of a function. */
export interface Circumstance {
  comment?: string;
  within?: { kind: 'if' | 'else' | 'case' | 'loop' | 'catch'; text: string };
}

/** The steps of a flow at every depth. */
export function everyStep(flow: FlowStep[]): FlowStep[] {
  const all = [...flow];
  for (const step of all) for (const { body } of blocksOf(step)) for (const inner of body) all.push(inner);
  return all;
}

/** Gives the circumstance of the statement that a line is part of. */
export function circumstancesOf(flow: FlowStep[]): (line: number) => Circumstance {
  const placed = flow.map((step): { step: FlowStep } & Circumstance => ({ step }));
  for (const { step, within } of placed) {
    for (const block of blocksOf(step))
      for (const inner of block.body) placed.push({ step: inner, within: block.within ?? within });
  }
  placed.sort((a, b) => a.step.line - b.step.line);
  return (line) => {
    const found = placed.findLast(({ step }) => step.line <= line);
    return { within: found?.within, comment: placed.find(({ step }) => step.line === line)?.step.comment };
  };
}

function blocksOf(step: FlowStep): { body: FlowStep[]; within?: Circumstance['within'] }[] {
  const { text } = step;
  switch (step.kind) {
    case 'branch':
      return [
        { body: step.then, within: { kind: 'if', text } },
        { body: step.else, within: { kind: 'else', text } },
      ];
    case 'switch':
      return step.cases.map(({ body, label }) => ({ body, within: { kind: 'case', text: `${text}: ${label}` } }));
    case 'loop':
      return [{ body: step.body, within: { kind: 'loop', text } }];
    case 'try':
      return [
        { body: step.body },
        { body: step.catches.flat(), within: { kind: 'catch', text } },
        { body: step.finally },
      ];
    default:
      return [];
  }
}
