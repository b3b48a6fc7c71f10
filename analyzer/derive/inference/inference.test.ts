import { expect, it } from 'vitest';
import { callsOf, functionNamed, modelOf } from '../test-support/model-of.ts';

const TILE = 'class Tile { hit() {} }\nclass Decoy { hit() {} }\nclass Box<T> { item: T; }\n';

it.each([
  ['a local', 'const t = make(); t.hit();'],
  ['an await', '(await later()).hit();'],
  ['a promise', 'later().then((t) => t.hit());'],
  ['a cast', '(thing as Tile).hit();'],
  ['instanceof', 'if (thing instanceof Tile) thing.hit(); else thing.hit();'],
  ['an early exit', 'if (!(thing instanceof Tile)) return; thing.hit();'],
  ['an element', 'list[0].hit();'],
  ['a loop', 'for (const t of list.filter(Boolean)) t.hit();'],
  ['a callback parameter', 'list.forEach((t) => t.hit());'],
  ['a map', `byName.get('a')?.hit();`],
  ['the pairs of a map', 'for (const [, t] of byName) t.hit();'],
  ['a generic field', 'box.item.hit();'],
  ['destructuring', 'const { item } = box; item.hit();'],
  ['an inferred result', 'inferred().hit();'],
])('finds the receiver through %s', async (_, body) => {
  const model = await modelOf({
    'a.ts': `${TILE} declare function make(): Tile; declare function later(): Promise<Tile>;
      function inferred() { return new Tile(); }
      async function run(thing: unknown, list: Tile[], byName: Map<string, Tile>, box: Box<Tile>) { ${body} }`,
  });
  expect(callsOf(model, 'run').filter((call) => call.includes('hit'))).toEqual(['Tile.hit']);
});

it('leaves a call unresolved where the receiver is unknown or the name is hidden', async () => {
  const model = await modelOf({
    'a.ts': `${TILE} function draw() {} function run(x: any, draw: () => void) { x.hit(); draw(); }`,
  });
  expect(callsOf(model, 'run')).toEqual([]);
});

it('marks overrides and callbacks, and counts accessors as calls', async () => {
  const model = await modelOf({
    'a.ts': `class Base { draw() {} get size() { return 1; } set size(v) {} }
      class Sub extends Base { draw() { super.draw(); } }
      function done() {}
      function run(b: Base) { b.draw(); b.size = b.size + 1; setTimeout(done); }`,
  });
  expect(callsOf(model, 'run')).toEqual(['Base.draw', 'Sub.draw?', 'Base.size:get', 'Base.size:set', '&done']);
  expect(callsOf(model, 'Sub.draw')).toEqual(['Base.draw']);
});

it('picks C# overloads by count and type, and overrides only of virtual methods', async () => {
  const model = await modelOf({
    'a.cs': `class Tile { public void Plain() {} public virtual void Draw() {} }
      class Sky : Tile { public new void Plain() {} public override void Draw() {} }
      class User {
        Dictionary<int, Tile> tiles;
        void Put(string s) {} void Put(Tile t) {} void Put(int a, int b) {}
        void Run() { Put(new Sky()); Put(1, 2); if (tiles.TryGetValue(1, out var t)) { t.Plain(); t.Draw(); } } }`,
  });
  expect(callsOf(model, 'User.Run')).toEqual([
    'User.Put(Tile)',
    'User.Put(int, int)',
    'Tile.Plain',
    'Tile.Draw',
    'Sky.Draw?',
  ]);
});

it('sees through C++ smart pointers, iterators and aliases', async () => {
  const model = await modelOf({
    'a.cpp': `struct Tile { void a() {} void b() {} void c() {} };
      using Tiles = std::map<int, std::shared_ptr<Tile>>;
      void run(Tiles& tiles) { auto t = std::make_unique<Tile>(); t.get()->a(); tiles.find(1)->second->b(); tiles[2]->c(); }`,
  });
  expect(callsOf(model, 'run')).toEqual(['Tile.a', 'Tile.b', 'Tile.c']);
  expect(functionNamed(model, 'run').creates).toEqual([{ type: 'a.cpp#Tile', line: 3 }]);
});

it('types untyped JavaScript by what constructors and functions are given', async () => {
  const model = await modelOf({
    'scene.js': `export function Scene(store) { this.store = store; }
      Scene.prototype.update = function () { refresh(this); };
      function refresh(owner) { owner.store.trim(); }`,
    'main.js': `import { Scene } from './scene.js'; class Pool { trim() {} } new Scene(new Pool());`,
  });
  expect(callsOf(model, 'refresh')).toEqual(['Pool.trim']);
});

it('notes reads, writes, and literals of an analysed type', async () => {
  const model = await modelOf({
    'a.ts': `interface Key { lit: boolean } class S { n = 0; m = 0; keys: Key[] = []; add() { this.keys.push({ lit: this.m > 0 }); this.n++; } }`,
  });
  const { creates, reads, writes } = functionNamed(model, 'S.add');
  expect(creates.map(({ type }) => type)).toEqual(['a.ts#Key']);
  expect(reads.map(({ field }) => field)).toEqual(['keys', 'm', 'n']);
  expect(writes.map(({ field }) => field)).toEqual(['lit', 'keys', 'n']);
});

it('runs the initializers of fields on `new`, but not those of static ones', async () => {
  const model = await modelOf({
    'a.cs': 'class P {} class A { P own = new P(); static P shared = new P(); } class B { void Run() { new A(); } }',
  });
  expect(callsOf(model, 'B.Run')).toEqual(['A.(fields)']);
  expect(functionNamed(model, 'A.(static fields)').creates).toHaveLength(1);
});
