import { expect, it } from 'vitest';
import { modelOf, transitionsOf } from '../test-support/model-of.ts';

it.each([
  ['an unguarded assignment', `run() { this.s = 'b'; }`, ['any > b: T.run']],
  [
    'if and else',
    `run() { if (this.s === 'a' || this.s === 'b') this.s = 'c'; else this.s = 'a'; }`,
    ['a > c: T.run', 'b > c: T.run', 'c > a: T.run'],
  ],
  ['another condition', `run(ok: boolean) { if (this.s === 'a' && ok) this.s = 'b'; }`, ['a > b: T.run [ok]']],
  [
    'a choice by the state',
    `run() { this.s = this.s === 'a' ? 'b' : this.s === 'b' ? 'c' : this.s; }`,
    ['a > b: T.run', 'b > c: T.run'],
  ],
  ['another choice', `run(ok: boolean) { this.s = ok ? 'b' : 'c'; }`, ['any > b: T.run [ok]', 'any > c: T.run [!ok]']],
  ['an early throw', `run() { if (this.s !== 'b') throw new Error(); this.s = 'c'; }`, ['b > c: T.run']],
  [
    'a switch',
    `run() { switch (this.s) { case 'a': this.s = 'b'; break; default: this.s = 'a'; } }`,
    ['a > b: T.run', 'b > a: T.run', 'c > a: T.run'],
  ],
  [
    'an await that may fail',
    `async run() { this.s = 'b'; try { await load(); this.s = 'c'; } catch { this.s = 'a'; } }`,
    ['any > b: T.run', 'b > c: T.run', 'b > a: T.run [on error]'],
  ],
  [
    'a continuation, and not a handler',
    `run() { this.s = 'b'; load().then(() => { this.s = 'c'; }); on('x', () => { this.s = 'a'; }); }`,
    ['any > b: T.run', 'b > c: T.run', 'any > a: T.run'],
  ],
  [
    'a setter method',
    `go(next: S) { this.s = next; } run() { this.go('b'); this.go('c'); }`,
    ['any > b: T.run', 'b > c: T.run'],
  ],
  [
    'an assertion',
    `need(s: S) { if (this.s !== s) throw new Error(); } run() { this.need('a'); this.s = 'b'; }`,
    ['a > b: T.run'],
  ],
  ['a predicate', `get idle() { return this.s === 'a'; } run() { if (this.idle) this.s = 'b'; }`, ['a > b: T.run']],
  [
    'a private step',
    `run() { this.s = 'b'; this.end(); this.s = 'a'; }\nprivate end() { this.s = 'c'; }`,
    ['any > b: T.run', 'c > a: T.run', 'b > c: T.end'],
  ],
  [
    'a loop',
    `run() { this.s = 'a'; while (more()) { this.s = 'b'; this.s = 'c'; } }`,
    ['any > a: T.run', 'a > b: T.run', 'c > b: T.run', 'b > c: T.run'],
  ],
  [
    'a flag',
    `run() { let done = false; if (this.s === 'b') done = poll(); if (!done) return; this.s = 'c'; }`,
    ['b > c: T.run'],
  ],
  ['an element of a list', `run(all: T[], i: number) { if (all[i].s === 'a') all[i].s = 'b'; }`, ['a > b: T.run']],
  ['the state of another object', `run(other: T) { if (other.s === 'a') this.s = 'b'; }`, ['any > b: T.run']],
])('finds the from-state through %s', async (_, members, expected) => {
  const model = await modelOf({ 'a.ts': `type S = 'a' | 'b' | 'c';\nclass T {\ns: S = 'a';\n${members} }` });
  expect(transitionsOf(model)).toEqual(expected);
  expect(model.stateMachines[0]).toMatchObject({ name: 'T.s', type: 'S', states: ['a', 'b', 'c'], initial: 'a' });
});

it('follows a C# property from another class, and starts at the zero member', async () => {
  const model = await modelOf({
    'a.cs': `enum Stage { New, Queued, Done }
      class Tile { Stage stage; public Stage Stage { get { return stage; } set { stage = value; } } }
      class Loader { void Take(Tile tile) { if (tile.Stage == Stage.New) tile.Stage = Stage.Queued; } }`,
  });
  expect(transitionsOf(model)).toEqual(['New > Queued: Loader.Take']);
  expect(model.stateMachines[0].initial).toBe('New');
});

it('takes a file-level variable of a plain C++ enum', async () => {
  const model = await modelOf({
    'a.cpp':
      'enum Mode { OFF, ON };\nstatic Mode mode = OFF;\nvoid flip() { if (mode == OFF) mode = ON; else mode = OFF; }',
  });
  expect(transitionsOf(model)).toEqual(['OFF > ON: flip', 'ON > OFF: flip']);
  expect(model.stateMachines[0]).toMatchObject({ name: 'mode', initial: 'OFF' });
});

it('takes a frozen object as an enum', async () => {
  const model = await modelOf({
    'load.js': 'const Load = { NONE: 0, BUSY: 1, DONE: 2 };\nexport default Object.freeze(Load);',
    'job.js': `import Load from './load.js';
      export function Job() { this._state = Load.NONE; }
      Job.prototype.start = function () { this._state = Load.BUSY; finish(this); };
      function finish(job) { if (job._state === Load.BUSY) job._state = Load.DONE; }`,
  });
  expect(transitionsOf(model)).toEqual(['any > BUSY: Job.start', 'BUSY > DONE: finish']);
  expect(model.stateMachines[0].initial).toBe('NONE');
});

it('sees no machine in configuration or in flags', async () => {
  const model = await modelOf({
    'a.cs': `enum Style { Flat, Lit } [Flags] enum Bits { A = 1, B = 2 }
      class Key { public Style style; public Bits bits; public Key() { style = Style.Lit; } }
      class User { Key Make() { var key = new Key { style = Style.Lit }; key.style = Style.Flat; return key; }
        void Mark(Key key) { key.bits = Bits.A; } }`,
  });
  expect(model.stateMachines).toEqual([]);
});

it('learns nothing from a setter that skips the present state', async () => {
  const model = await modelOf({
    'a.cs': `enum Blend { A, B, C, D }
      class Device { Blend blend; void Set(Blend next) { if (blend != next) blend = next; } void Use() { Set(Blend.B); } }`,
  });
  expect(transitionsOf(model)).toEqual(['any > B: Device.Use']);
});

it('takes the states of a type from a list of strings', async () => {
  const { stateMachines } = await modelOf({
    'a.ts': `const STEPS = ['new', 'busy', 'done'] as const; type Step = (typeof STEPS)[number];
      class Job { step: Step = 'new'; start() { this.step = 'busy'; } }`,
  });
  expect(stateMachines).toMatchObject([{ states: ['new', 'busy', 'done'], initial: 'new' }]);
});
