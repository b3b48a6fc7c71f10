import { expect, it } from 'vitest';
import { modelOf, relationsOf } from '../test-support/model-of.ts';

it('calls a part composed only where the whole makes it', async () => {
  const model = await modelOf({
    'a.ts': `class P { static make() { return new P(); } }
      class W { made = new P(); built = P.make(); list: P[] = []; lent?: P; byName = new Map<string, P>();
        constructor(readonly given: P) {}
        add(p: P) { this.list.push(new P()); this.byName.set('a', p); this.lent = p; } }`,
  });
  expect(relationsOf(model)).toEqual([
    'W composition P made one',
    'W composition P built one',
    'W composition P list many',
    'W association P lent zero-or-one',
    'W association P byName many',
    'W association P given one',
  ]);
});

it('reads ownership from C++ types', async () => {
  const model = await modelOf({
    'a.h':
      'struct P {}; struct W { P value; P pair[2]; std::unique_ptr<P> sole; P* lent; P& bound; std::vector<std::weak_ptr<P>> seen; };',
  });
  expect(relationsOf(model)).toEqual([
    'W composition P value one',
    'W composition P pair many',
    'W composition P sole zero-or-one',
    'W association P lent zero-or-one',
    'W association P bound one',
    'W association P seen many',
  ]);
});

it('makes entities of data and GPU resources, with the key of a map', async () => {
  const { entityModel } = await modelOf({
    'a.ts': `interface Tile { id: string; label: string; map?: GPUTexture } interface Drawable { draw(): void }
      class Atlas { tiles = new Map<string, Tile>(); painter: Drawable; }`,
  });
  expect(entityModel.entities.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    'data Tile',
    'data Atlas',
    'gpu-resource GPUTexture',
  ]);
  expect(entityModel.entities[0].attributes.filter(({ key }) => key).map(({ name }) => name)).toEqual(['id']);
  expect(entityModel.relationships).toMatchObject([
    { field: 'map', to: 'gpu:GPUTexture', cardinality: 'zero-or-one' },
    { field: 'tiles', to: 'a.ts#Tile', cardinality: 'many', key: 'string' },
  ]);
});

it('takes a JavaScript field that starts undefined as optional', async () => {
  const model = await modelOf({
    'a.js':
      'class P {}\nfunction W() { this.part = undefined; }\nW.prototype.open = function () { this.part = new P(); };',
  });
  expect(relationsOf(model)).toEqual(['W composition P part zero-or-one']);
});
