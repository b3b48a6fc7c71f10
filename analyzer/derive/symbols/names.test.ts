import { expect, it } from 'vitest';
import { callsOf, functionNamed, modelOf, short } from '../test-support/model-of.ts';

it('follows renamed, default, namespace and re-exported imports, and keeps namesakes apart', async () => {
  const model = await modelOf({
    'src/gl/pass.ts': 'export class Pass { run() {} }',
    'src/gpu/pass.ts': 'export default class Pass { run() {} }\nexport function toString() {}',
    'src/index.ts': `export * from './gl/pass.js'; export { default as GpuPass } from './gpu/pass';`,
    'src/main.ts': `import { Pass as Old, GpuPass } from './index'; import * as gpu from '@/gpu/pass'; import { Pass } from 'vendor';
      function main(a: Old, b: GpuPass, c: Pass) { b.run(); a.run(); c.run(); gpu.toString(); }`,
  });
  expect(functionNamed(model, 'main').calls.map(({ to }) => to)).toEqual([
    'src/gpu/pass.ts#Pass.run',
    'src/gl/pass.ts#Pass.run',
    'src/gpu/pass.ts#toString',
  ]);
});

it('finds a package of the same repository', async () => {
  const model = await modelOf({
    'packages/core/src/index.ts': 'export function start() {}',
    'packages/app/src/main.ts': `import { start } from '@acme/core'; function main() { start(); }`,
  });
  expect(callsOf(model, 'main')).toEqual(['start']);
});

it('joins partial classes, but not those of two projects', async () => {
  const form = 'namespace App { partial class Form { Form() {} void Show() { Lay(); } } }';
  const designer = 'namespace App { partial class Form { int width; void Lay() {} } }';
  const model = await modelOf({
    'one/Form.cs': form,
    'one/Form.Designer.cs': designer,
    'two/Form.cs': form,
    'two/Form.Designer.cs': designer,
  });
  expect(model.types.map(({ id, members }) => [id, members.map(({ name }) => name)])).toEqual([
    ['one/Form.cs#Form', ['Form', 'Show', 'width', 'Lay']],
    ['two/Form.cs#Form', ['Form', 'Show', 'width', 'Lay']],
  ]);
  expect(model.functions.flatMap(({ file, calls }) => calls.map(({ to }) => [file, to]))).toEqual([
    ['one/Form.cs', 'one/Form.Designer.cs#Form.Lay'],
    ['two/Form.cs', 'two/Form.Designer.cs#Form.Lay'],
  ]);
});

it('resolves C# names by namespace, using and alias, and tells interfaces from bases', async () => {
  const model = await modelOf({
    'a.cs': 'namespace A { class Tile { public void Load() {} } interface Drawable {} }',
    'b.cs': 'namespace B { class Tile { public void Load() {} } }',
    'c.cs': `using A; using Other = B.Tile;
      class User : Tile, Drawable, IDisposable { void Run(Other b, Tile a) { b.Load(); a.Load(); } }`,
  });
  expect(functionNamed(model, 'User.Run').calls.map(({ to }) => to)).toEqual(['b.cs#Tile.Load', 'a.cs#Tile.Load']);
  expect(model.types.at(-1)).toMatchObject({ extends: ['Tile'], implements: ['Drawable', 'IDisposable'] });
});

it('joins C++ declarations with definitions, through inline namespaces and nested classes', async () => {
  const model = await modelOf({
    'include/batch.h': `namespace gfx { inline namespace v2 {
      void reset(int level = 0);
      class Batch { public: void flush(); private: class Impl; std::unique_ptr<Impl> impl; }; } }`,
    'src/batch.cpp': `#include "batch.h"
      using namespace gfx;
      class Batch::Impl { public: struct Page { void send(); }; Page page; };
      static void log() {}
      void Batch::Impl::Page::send() {}
      void gfx::reset(int level) {}
      void Batch::flush() { impl->page.send(); reset(); log(); }`,
    'src/other.cpp': 'static void log() {}',
  });
  const flush = functionNamed(model, 'Batch.flush');
  expect(flush.calls.map(({ to }) => to)).toEqual([
    'src/batch.cpp#Batch.Impl.Page.send',
    'src/batch.cpp#reset',
    'src/batch.cpp#log',
  ]);
  const batch = model.types.find(({ id }) => short(id) === 'Batch');
  expect(batch?.members.find(({ name }) => name === 'flush')).toMatchObject({
    file: 'include/batch.h',
    visibility: 'public',
    function: flush.id,
  });
});

it("does not take another project's stand-in for the framework type that a file uses", async () => {
  const model = await modelOf({
    'Mobile/Shims.cs': 'namespace App { class WebClient { public void DownloadData(string url) {} } }',
    'Desktop/Tiles.cs':
      'using System.Net; namespace App { class Tiles { void Get() { new WebClient().DownloadData(url); } } }',
  });
  expect(functionNamed(model, 'Tiles.Get')).toMatchObject({ calls: [], effects: [{ subject: 'network' }] });
});

it('does not link the comments of a bundle to the sources', async () => {
  const user = '/** @param {Mesh} mesh */\nexport function show(mesh) { mesh.draw(); }';
  const model = await modelOf({
    'src/mesh.js': 'export class Mesh { draw() {} }',
    'src/show.js': user,
    'dist/all.js': user,
  });
  expect(model.functions.filter(({ calls }) => calls.length > 0).map(({ id }) => id)).toEqual(['src/show.js#show']);
});
