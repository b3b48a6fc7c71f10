import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { FolderWriter } from './folder-writer.ts';

it('links what is unchanged, writes the rest, and leaves the previous site as it was', () => {
  const [previous, folder] = [tempProject({ 'a/same': 'one', 'a/edited': 'two' }), tempProject()];
  const writer = new FolderWriter(folder, previous);
  for (const [path, content] of [
    ['a/same', 'one'],
    ['a/edited', 'TWO'],
    ['b/new', 'three'],
  ])
    writer.write({ path, content });

  expect(writer).toMatchObject({ reused: 1, written: 2 });
  expect(statSync(join(folder, 'a/same')).ino).toBe(statSync(join(previous, 'a/same')).ino);
  expect(() => writer.write({ path: 'a/same', content: 'through the link' })).toThrow('EEXIST');
  const read = (root: string, path: string) => readFileSync(join(root, path), 'utf8');
  expect([read(previous, 'a/same'), read(previous, 'a/edited'), read(folder, 'a/edited')]).toEqual([
    'one',
    'two',
    'TWO',
  ]);
});
