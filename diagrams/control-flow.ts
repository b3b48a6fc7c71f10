/** Turns structured control flow into boxes and arrows. */
import type { FlowStep } from '../analyzer/model/flow.ts';
import type { Place } from '../analyzer/model/source.ts';
import type { BoxEdge, BoxNode } from './graph/box-notation.ts';
import type { Graph } from './graph/graph.ts';
import { shorten } from './graph/mermaid-text.ts';

export interface FlowSubject extends Place {
  title: string;
  flow: FlowStep[];
}

type StepOf<Kind> = Extract<FlowStep, { kind: Kind }>;

/** An arrow that has left a box and waits for the next one. */
type Loose = Omit<BoxEdge, 'to'>;

/** A loop or a switch, which gathers the jumps made inside it. */
interface JumpTarget {
  label?: string;
  breaks: Loose[];
  /** A switch has none. */
  continues?: Loose[];
}

/** Statements that one box lists; the rest of a run are counted. */
const BOX_LINES = 4;
const LINE_LENGTH = 70;

export function controlFlowGraph(subject: FlowSubject): Graph<BoxNode, BoxEdge> {
  return new FlowLayout(subject).graph;
}

class FlowLayout {
  readonly graph: Graph<BoxNode, BoxEdge> = { nodes: [], edges: [] };
  readonly #file: string;
  readonly #targets: JumpTarget[] = [];

  constructor({ title, file, line, flow }: FlowSubject) {
    this.#file = file;
    const start = this.#box([], 'terminal', line, [title]);
    const loose = this.#sequence(flow, [{ from: start }]);
    if (loose.length > 0) this.#box(loose, 'terminal', flow.at(-1)?.line ?? line, ['end']);
  }

  #box(incoming: Loose[], shape: BoxNode['shape'], line: number, texts: string[]): string {
    const id = String(this.graph.nodes.length);
    const [label, ...details] = texts.map((text) => shorten(text, LINE_LENGTH));
    this.graph.nodes.push({ id, shape, label, details, file: this.#file, line });
    this.#join(incoming, id);
    return id;
  }

  #join(incoming: Loose[], to: string): void {
    for (const arrow of incoming) this.graph.edges.push({ ...arrow, to });
  }

  #sequence(steps: FlowStep[], incoming: Loose[]): Loose[] {
    let loose = incoming;
    for (let index = 0; index < steps.length;) {
      const step = steps[index++];
      if (step.kind !== 'action') {
        loose = this.#step(step, loose);
        continue;
      }
      // A comment speaks for the statements under it, as far as the next comment.
      const run = [step.text];
      while (steps[index]?.kind === 'action' && !steps[index].comment) run.push(steps[index++].text);
      const code =
        run.length <= BOX_LINES ? run : [...run.slice(0, BOX_LINES - 1), `… ${run.length - BOX_LINES + 1} more`];
      loose = [{ from: this.#box(loose, 'box', step.line, step.comment ? [step.comment] : code) }];
    }
    return loose;
  }

  #step(step: Exclude<FlowStep, StepOf<'action'>>, incoming: Loose[]): Loose[] {
    switch (step.kind) {
      case 'branch': {
        const from = this.#decision(step, incoming);
        return [
          ...this.#sequence(step.then, [{ from, label: 'yes' }]),
          ...this.#sequence(step.else, [{ from, label: 'no' }]),
        ];
      }
      case 'switch':
        return this.#switch(step, incoming);
      case 'loop':
        return this.#loop(step, incoming);
      case 'try':
        return this.#try(step, incoming);
      case 'break':
      case 'continue': {
        const isContinue = step.kind === 'continue';
        const target = this.#targets.findLast(({ label, continues }) =>
          step.label ? label === step.label : !isContinue || continues,
        );
        if (!target) return this.#exit(step, incoming);
        (isContinue ? target.continues : target.breaks)?.push(
          ...incoming.map((arrow) => ({ ...arrow, label: arrow.label ?? (target.continues && step.kind) })),
        );
        return [];
      }
      default:
        return this.#exit(step, incoming);
    }
  }

  /** The condition stays under its comment: without it, "yes" and "no" would mean nothing. */
  #decision({ line, comment, text }: FlowStep, incoming: Loose[]): string {
    return this.#box(incoming, 'decision', line, comment ? [comment, text] : [text]);
  }

  #exit({ line, comment, text }: FlowStep, incoming: Loose[]): Loose[] {
    this.#box(incoming, 'terminal', line, comment ? [comment, text] : [text]);
    return [];
  }

  #switch(step: StepOf<'switch'>, incoming: Loose[]): Loose[] {
    const from = this.#decision(step, incoming);
    const target: JumpTarget = { breaks: [] };
    this.#targets.push(target);
    let falling: Loose[] = [];
    for (const { label, body, fallsThrough } of step.cases) {
      const loose = this.#sequence(body, [{ from, label }, ...falling]);
      falling = fallsThrough ? loose : [];
      if (!fallsThrough) target.breaks.push(...loose);
    }
    this.#targets.pop();
    return [
      ...target.breaks,
      ...falling,
      ...(step.cases.some(({ isDefault }) => isDefault) ? [] : [{ from, label: 'otherwise' }]),
    ];
  }

  #loop(step: StepOf<'loop'>, incoming: Loose[]): Loose[] {
    const target = { label: step.label, breaks: [] as Loose[], continues: [] as Loose[] };
    const head = step.testLast ? this.#box(incoming, 'rounded', step.line, ['do']) : this.#decision(step, incoming);
    this.#targets.push(target);
    const passed = this.#sequence(step.body, [{ from: head, label: step.testLast ? undefined : 'loop' }]);
    this.#targets.pop();
    const again = [...passed, ...target.continues];
    const test = step.testLast ? this.#decision(step, again) : head;
    this.#join(
      (step.testLast ? [{ from: test, label: 'loop' }] : again).map((arrow): Loose => ({ ...arrow, style: 'dotted' })),
      head,
    );
    return step.endless ? target.breaks : [{ from: test, label: 'done' }, ...target.breaks];
  }

  #try(step: StepOf<'try'>, incoming: Loose[]): Loose[] {
    const from = this.#box(incoming, 'rounded', step.line, [step.comment ?? 'try']);
    const passed = this.#sequence(step.body, [{ from }]);
    const caught = step.catches.flatMap((body) => this.#sequence(body, [{ from, label: 'on error', style: 'dotted' }]));
    const loose = [...passed, ...caught];
    if (loose.length > 0 || step.finally.length === 0) return this.#sequence(step.finally, loose);
    // Every path has left by a jump, and the `finally` block runs on the way out.
    this.#sequence(step.finally, [{ from, label: 'finally', style: 'dotted' }]);
    return [];
  }
}
