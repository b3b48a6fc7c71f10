import { expect, it } from 'vitest';
import { modelOf, short } from '../test-support/model-of.ts';

async function entriesOf(files: Record<string, string>): Promise<string[]> {
  return (await modelOf(files)).entryPoints.map((entry) => `${entry.kind} ${short(entry.function)}`);
}

it('finds a script, what its frame clock calls, and what an index exports', async () => {
  expect(
    await entriesOf({
      'main.js': `import { quad } from './quad.js';\nfunction step() { quad(gl); }\nrequestAnimationFrame(step);`,
      'quad.js': 'export function quad(gl) { gl.drawArrays(5, 0, 4); }\nexport function inner() {}',
      'index.js': `export { quad } from './quad.js';`,
    }),
  ).toEqual(['main (top level)', 'frame step', 'export quad']);
});

it('puts the program that draws before any other', async () => {
  const entries = await entriesOf({
    'a-tool.cpp': 'void f() {} void g() {} void h() {} int wmain() { f(); g(); h(); }',
    'game.cpp': 'void render() { glDrawArrays(4, 0, 3); } int main() { render(); }',
  });
  expect(entries).toEqual(['main main', 'main wmain', 'frame render']);
});

it('prefers the function that puts the frame together to one that draws a part', async () => {
  const text = `struct Sky { void Draw() { glDrawArrays(4, 0, 3); } }; struct Sea { void Draw() { glDrawArrays(4, 0, 3); } };
    struct App { Sky sky; Sea sea; void Render() { sky.Draw(); sea.Draw(); } };
    int main() { App app; for (;;) app.Render(); }`;
  expect(await entriesOf({ 'a.cpp': text })).toEqual(['main main', 'frame App.Render']);
});

it('takes a loosely named function for the frame if it leads to far more drawing', async () => {
  const text = `void quad() { glDrawArrays(4, 0, 3); } void sky() { quad(); } void sea() { quad(); } void hills() { quad(); }
    void RenderQueued() { sky(); sea(); hills(); } namespace Gui { void Render() { quad(); } }`;
  expect(await entriesOf({ 'a.cpp': text })).toContain('frame RenderQueued');
});

it("starts an untyped renderer's frame at its own method, though the call that draws is lost", async () => {
  const text = `export class Shape { draw() { this.gl.drawArrays(4, 0, 3); } }
    export class Renderer { render(all) { this.gl.clear(0); all.forEach((x) => x.draw()); } }`;
  const frames = (await entriesOf({ 'a.js': text })).filter((entry) => entry.startsWith('frame'));
  expect(frames).toEqual(['frame Renderer.render', 'frame Shape.draw']);
});

it("finds none in a third party's folder, unless there is nothing else", async () => {
  const library = { 'Third_Party/gui/demo.cpp': 'void Render() { glDrawArrays(4, 0, 3); } int main() { Render(); }' };
  expect(await entriesOf({ ...library, 'game.cpp': 'void paint() { glDrawArrays(4, 0, 3); }' })).toEqual([
    'frame paint',
  ]);
  expect(await entriesOf(library)).toEqual(['main main', 'frame Render']);
});
