import { describe, expect, it } from 'vitest';
import { fileFacts, outline, show } from '../test-support/show.ts';

const outlines = async (text: string, path = 'a.js'): Promise<string[]> =>
  (await fileFacts(path, text)).types.map(outline);

describe('TypeScript', () => {
  it('reads every kind of member', async () => {
    const { types } = await fileFacts(
      'a.ts',
      `/** Draws. */
      export abstract class Pass<T> extends gfx.Base<T> implements Sized {
        #slots: Map<string, T[]> = new Map();
        static count = 0;
        next?: Pass<T> | null;
        draw = (n: number): void => this.run(n);
        constructor(private readonly device: Device, label: string) { super(); }
        get size(): number { return 1; }
        run(a: string): void;
        run(a: number): void;
        run(a: unknown): void {}
      }`,
    );
    expect(outline(types[0])).toBe(
      'class Pass : Base { #slots: Map<string, T[]>; static count; next: Pass<T> | null; device: Device; size: number; draw(); constructor(); get size(); run() }',
    );
    expect(types[0]).toMatchObject({
      doc: 'Draws.',
      visibility: 'public',
      abstract: true,
      line: 2,
      endLine: 12,
      implements: [{ name: 'Sized' }],
    });
    expect(types[0].fields[0]).toMatchObject({
      visibility: 'private',
      type: { name: 'Map', args: [{ name: 'string' }, { shape: 'array' }] },
    });
    expect(types[0].fields[2].type).toMatchObject({ name: 'Pass', optional: true });
    expect(show(types[0].methods[1].body)).toBe('this.device = device; super()');
  });

  it('reads namespaces, enums, unions and what is exported', async () => {
    const facts = await fileFacts(
      'a.ts',
      `import type { A } from './a'; import b, { c as d } from './b'; export * from './c';
      namespace gfx.core { export enum Mode { Off, On = 2 } }
      type State = 'idle' | 'busy';
      const make = () => import('./lazy');
      export { make as create };`,
    );
    expect(facts.types).toMatchObject([
      { name: 'Mode', namespace: 'gfx.core', fields: [{ name: 'Off' }, { value: { value: 2 } }] },
      { name: 'State', visibility: 'private', aliased: { shape: 'union', args: [{ name: 'idle' }, { name: 'busy' }] } },
    ]);
    expect(facts.functions).toMatchObject([{ name: 'make', visibility: 'public' }]);
    expect(facts.exports).toEqual([{ exported: 'create', local: 'make' }]);
    expect(facts.imports).toMatchObject([
      { typeOnly: true },
      {
        names: [
          { imported: 'default', local: 'b' },
          { imported: 'c', local: 'd' },
        ],
      },
      { reexport: true },
      { specifier: './lazy', dynamic: true },
    ]);
  });

  it('takes patterns apart without repeating their value', async () => {
    const { functions } = await fileFacts('a.ts', 'function f() { const { a, b: [c = 1] } = g(); }');
    expect(show(functions[0].body)).toBe(
      'let { a, b: [c = 1] } = g(); let a = { a, b: [c = 1] }.a; let c = ({ a, b: [c = 1] }.b[0] ?? 1)',
    );
  });

  it('keeps the calls in JSX', async () => {
    const { functions, problems } = await fileFacts(
      'a.tsx',
      'const V = () => <div a={f()}>// text<Canvas size={g()} /></div>;',
    );
    expect(show(functions[0].body)).toBe('return other(f(), Canvas(g()))');
    expect(problems).toEqual([]);
  });
});

describe('JavaScript classes', () => {
  it('finds fields in a constructor, with their JSDoc types', async () => {
    const text = `class A {
      /** @param {Device} device */
      constructor(device) {
        this.device = device;
        /** @type {?Array<Mesh>} */
        this.meshes = null;
        if (device) this._ready = true;
        function other() { this.foreign = 1; }
      } }`;
    const [type] = (await fileFacts('a.js', text)).types;
    expect(outline(type)).toBe('class A { device: Device; meshes: ?Array<Mesh>; _ready; constructor() }');
    expect(type.fields).toMatchObject([{}, { type: { name: 'Array', optional: true } }, { visibility: 'private' }]);
  });

  it.each([
    [
      'Object.create',
      'B.prototype = Object.create(A.prototype); B.prototype.constructor = B; B.prototype.f = function () {};',
    ],
    ['a guard', 'if (Object.create) { B.prototype = Object.create(A.prototype); } B.prototype.f = function () {};'],
    ['an instance', 'B.prototype = new A(); var p = B.prototype; p.f = function () {};'],
    ['Object.assign', 'B.prototype = Object.assign(Object.create(A.prototype), { constructor: B, f() {} });'],
    [
      'setPrototypeOf',
      'Object.setPrototypeOf(B.prototype, A.prototype); Object.assign(B.prototype, { f: function () {} });',
    ],
    ['a named helper', 'util.inherits(B, A); B.prototype.f = function () {};'],
    [
      'a local helper',
      'function link(c, p) { c.prototype = Object.create(p.prototype); } link(B, A); B.prototype.f = () => 1;',
    ],
    ['a registry', "var table = { f: function () {} }; enrol('B', [B, table, A]);"],
  ])('inherits through %s', async (_, text) => {
    expect(await outlines(`function B() { this.x = 1; } ${text}`)).toEqual(['class B : A { x; constructor(); f() }']);
  });

  it('makes methods of the functions that a constructor assigns', async () => {
    const [type] = (
      await fileFacts('a.js', 'class A { constructor() { setUp(); this.render = function () { draw(); }; } }')
    ).types;
    expect(outline(type)).toBe('class A { constructor(); render() }');
    expect(type.methods.map(({ body }) => show(body))).toEqual(['setUp()', 'draw()']);
  });

  it('reads statics, property descriptors and method tables', async () => {
    const text = `function A() {}
      A.prototype = { f() {} };
      A.make = function () {}; A.ZERO = new A();
      Object.defineProperties(A.prototype, { size: { get: function () {}, set(v) {} } });`;
    expect(await outlines(text)).toEqual([
      'class A { static ZERO; size; constructor(); f(); static make(); get size(); set size() }',
    ]);
  });

  it.each([
    ['an IIFE', '(function () { BODY })();'],
    ['UMD', '(function (root, factory) { root.L = factory(); })(this, function () { BODY return B; });'],
    ['AMD', "define(['./a'], function (A) { BODY return B; });"],
  ])('looks inside %s', async (_, wrapper) => {
    const body = 'function B() {} B.prototype.f = function () {};';
    expect(await outlines(wrapper.replace('BODY', body))).toEqual(['class B { constructor(); f() }']);
  });

  it('reads compiled classes and classes in a namespace object', async () => {
    const text = `var B = (function (_super) { __extends(B, _super); function B() {} return B; })(A);
      lib.C = function () { this.y = 1; }; lib.C.prototype.g = function () {};`;
    expect(await outlines(text)).toEqual(['class B : A { constructor() }', 'class C { y; constructor(); g() }']);
  });

  it('makes no class of a plain function or object', async () => {
    const facts = await fileFacts(
      'a.js',
      'function Blend(a, b) {} function Add() {} compare(Blend, Add); const cache = { get() {} };',
    );
    expect(facts.types).toEqual([]);
    expect(facts.functions).toMatchObject([
      { name: 'Blend' },
      { name: 'Add' },
      { name: 'get', owner: 'cache' },
      { kind: 'module' },
    ]);
  });

  it('reads CommonJS', async () => {
    const facts = await fileFacts(
      'a.cjs',
      "const { A } = require('./a'); class B {} class C {} exports.f = function () {}; module.exports = B;",
    );
    expect(facts.imports).toMatchObject([{ specifier: './a', names: [{ imported: 'A', local: 'A' }] }]);
    expect(facts.types.map(({ visibility }) => visibility)).toEqual(['public', 'private']);
    expect(facts.functions[0]).toMatchObject({ name: 'f', visibility: 'public' });
  });

  it('does not blame a script for what only TypeScript refuses', async () => {
    expect(
      (await fileFacts('a.js', '#!/usr/bin/env node\nvar mode = 0755, s = "\\033"; with (a) { b(); }')).problems,
    ).toEqual([]);
  });
});

it('gives a method each name of a chain of assignments', async () => {
  const { types } = await fileFacts('a.js', 'function A() {} A.prototype.on = A.prototype.listen = function () {};');
  expect(types[0].methods.map(({ name }) => name)).toEqual(expect.arrayContaining(['on', 'listen']));
});
