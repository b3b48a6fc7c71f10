import { expect, it } from 'vitest';
import { modelOf } from '../test-support/model-of.ts';

async function groupsOf(paths: string[], textOf: (path: string) => string = () => ''): Promise<string[]> {
  const { modules } = await modelOf(Object.fromEntries(paths.map((path) => [path, textOf(path)])));
  return modules.filter(({ level }) => level === 1).map(({ name, files }) => `${name} ${files.length}`);
}

it('looks through wrappers, in one package or many', async () => {
  expect(await groupsOf(['src/gpu/a.ts', 'src/scene/b.ts', 'src/main.ts'])).toEqual(['src 1', 'gpu 1', 'scene 1']);
  expect(await groupsOf(['packages/core/src/a.ts', 'packages/core/src/b.ts', 'packages/ui/src/c.ts'])).toEqual([
    'core 2',
    'ui 1',
  ]);
});

it('makes a module of each file of a small folder, a header with its source', async () => {
  expect(await groupsOf(['mesh.h', 'mesh.cpp', 'main.cpp'])).toEqual(['main 1', 'mesh 2']);
});

it('parts a large flat folder by base class and by name', async () => {
  const names = (count: number, make: (letter: string) => string): string[] =>
    [...'abcdefghijkl'.slice(0, count)].map(make);
  const paths = [
    ...names(12, (x) => `app/X${x}Tile.cs`),
    ...names(10, (x) => `app/Ask${x}.cs`),
    ...names(3, (x) => `app/Y${x}.cs`),
  ];
  const textOf = (path: string): string => (path.includes('Ask') ? `class ${path.slice(4, -3)} : Dialog {}` : '');
  expect(await groupsOf(paths, textOf)).toEqual(['app 3', 'app: Dialog 10', 'app: Tile 12']);
});

it('measures uses at both levels', async () => {
  const { modules } = await modelOf({
    'core/Mesh.cs': 'class Mesh { public void Load() {} }',
    'view/View.cs': 'class View {\n void Show(Mesh mesh) { mesh.Load(); Clear(); }\n void Clear() {} }',
  });
  expect(modules).toMatchObject([
    { id: 'core', level: 1, fanIn: 1, fanOut: 0, cohesion: null },
    { id: 'core/Mesh.cs', level: 2, parent: 'core', fanIn: 1 },
    {
      id: 'view',
      fanOut: 1,
      lines: 3,
      cohesion: 0.33,
      uses: [{ to: 'core', count: 2, file: 'view/View.cs', line: 2 }],
    },
    { id: 'view/View.cs', uses: [{ to: 'core/Mesh.cs', count: 2 }] },
  ]);
});

it("keeps a third party's folder as one module, however large", async () => {
  const library = Array.from({ length: 90 }, (_, at) => `vendor/lib${at % 9}/f${at}.h`);
  expect(await groupsOf([...library, 'src/gpu/a.cpp', 'src/scene/b.cpp'])).toEqual(['gpu 1', 'scene 1', 'vendor 90']);
});
