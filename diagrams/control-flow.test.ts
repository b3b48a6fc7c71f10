import { expect, it } from 'vitest';
import { controlFlowGraph } from './control-flow.ts';

const step = (kind, text, more = {}) => ({ kind, text, line: 1, ...more });
const act = (text, more) => step('action', text, more);
const when = (text, then, otherwise = []) => step('branch', text, { then, else: otherwise });

function arrows(...flow) {
  const { nodes, edges } = controlFlowGraph({ title: 'f', file: 'a', line: 1, flow });
  const text = (id) => [nodes[id].label, ...nodes[id].details].join(';');
  return edges.map(({ from, to, label }) => `${text(from)} -${label ?? ''}> ${text(to)}`).sort();
}

it('joins a run of statements, and labels it by its comment', () => {
  expect(arrows(act('a'), act('b'), act('c', { comment: 'Light it' }), act('d'))).toEqual([
    'Light it -> end',
    'a;b -> Light it',
    'f -> a;b',
  ]);
});

it('does not go on after a return', () => {
  expect(arrows(when('p', [step('return', 'return 1')]), act('a'))).toEqual([
    'a -> end',
    'f -> p',
    'p -no> a',
    'p -yes> return 1',
  ]);
});

it('sends break past the loop and continue to its test', () => {
  const body = [when('p', [step('break', 'break')]), when('q', [step('continue', 'continue')]), act('a')];
  expect(arrows(step('loop', 'w', { body }))).toEqual([
    'a -> w',
    'f -> w',
    'p -no> q',
    'p -yes> end',
    'q -no> a',
    'q -yes> w',
    'w -done> end',
    'w -loop> p',
  ]);
});

it('runs the body of a do-while first, and leaves an endless loop only by a jump', () => {
  expect(arrows(step('loop', 'w', { body: [act('a')], testLast: true }))).toEqual([
    'a -> w',
    'do -> a',
    'f -> do',
    'w -done> end',
    'w -loop> do',
  ]);
  expect(arrows(step('loop', 'w', { body: [act('a')], endless: true }))).toEqual(['a -> w', 'f -> w', 'w -loop> a']);
});

it('falls through cases, and takes a continue inside a switch to the loop', () => {
  const cases = [
    { label: '1', body: [act('a')], fallsThrough: true },
    { label: '2', body: [act('b'), step('continue', 'continue')] },
  ];
  expect(arrows(step('loop', 'w', { body: [step('switch', 's', { cases }), act('c')] }))).toEqual([
    'a -> b',
    'b -continue> w',
    'c -> w',
    'f -> w',
    's -1> a',
    's -2> b',
    's -otherwise> c',
    'w -done> end',
    'w -loop> s',
  ]);
});

it('reaches finally from the body and from a catch', () => {
  expect(arrows(step('try', 'try', { body: [act('a')], catches: [[act('b')]], finally: [act('c')] }))).toEqual([
    'a -> c',
    'b -> c',
    'c -> end',
    'f -> try',
    'try -> a',
    'try -on error> b',
  ]);
});
