import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { DiskSourceStore } from '../host/disk-source-store.ts';
import { useStudio } from '../test-support/studio.ts';
import { ShaderLibrary } from './shader-library.ts';

const studio = useStudio();
const SOURCE = '@vertex fn main() -> @builtin(position) vec4f { return vec4f(1.0); }';
const recipe = { id: 'point', generate: () => SOURCE };
const GENERATED = { memoryHits: 0, diskHits: 0, generated: 1, compiled: 1 };
const FROM_DISK = { memoryHits: 0, diskHits: 1, generated: 0, compiled: 1 };
let root: string;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'shader-library-'));
  mkdirSync(join(root, 'generator/wgsl'), { recursive: true });
  writeFileSync(join(root, 'generator/wgsl/module.wgsl'), 'const A = 1;');
  writeFileSync(join(root, 'generator/stage.ts'), 'export {};');
});

afterEach(() => rmSync(root, { recursive: true }));

/** A new library on the same folder, as the next run of a program would have. */
function nextRun(): ShaderLibrary {
  const library = new ShaderLibrary(studio.device, new DiskSourceStore(join(root, 'saved'), join(root, 'generator')));
  expect(library.get(recipe).source).toBe(SOURCE);
  return library;
}

test('a request goes to memory, then the disk, then the generator', () => {
  const library = nextRun();
  expect(library.counts).toEqual(GENERATED);
  expect(library.get(recipe)).toBe(library.get(recipe));
  expect(library.counts).toEqual({ ...GENERATED, memoryHits: 2 });
  expect(nextRun().counts).toEqual(FROM_DISK);
});

test.each(['generator/wgsl/module.wgsl', 'generator/stage.ts'])('an edit to %s voids what was saved', (file) => {
  nextRun();
  writeFileSync(join(root, file), '// edited');
  expect(nextRun().counts).toEqual(GENERATED);
  expect(readdirSync(join(root, 'saved'))).toHaveLength(1);
});

test.each<[string, (text: string) => string]>([
  ['cut short', (text) => text.slice(0, -20)],
  ['empty', () => ''],
  ['null', () => 'null'],
  ['changed but still valid', (text) => text.replace('1.0', '2.0')],
  ['of a later format', (text) => text.replace('"formatVersion":1', '"formatVersion":2')],
])('an entry that is %s is rebuilt', (_, damage) => {
  nextRun();
  const entry = join(root, 'saved', readdirSync(join(root, 'saved'))[0]);
  writeFileSync(entry, damage(readFileSync(entry, 'utf8')));
  expect(nextRun().counts).toEqual(GENERATED);
  expect(nextRun().counts).toEqual(FROM_DISK);
});

test('a save that fails leaves no half-written file, and costs only time', () => {
  nextRun();
  const [name] = readdirSync(join(root, 'saved'));
  rmSync(join(root, 'saved', name));
  mkdirSync(join(root, 'saved', name));
  expect(nextRun().counts).toEqual(GENERATED);
  expect(readdirSync(join(root, 'saved'))).toEqual([name]);
});

test("a caller's own source is told apart by its text, and one that does not parse is named", () => {
  const library = new ShaderLibrary(studio.device);
  expect(library.fromSource('mine', SOURCE)).toBe(library.fromSource('mine', SOURCE));
  expect(library.fromSource('mine', `${SOURCE} `)).not.toBe(library.fromSource('mine', SOURCE));
  expect(() => library.fromSource('mine', 'fn (')).toThrow(/"mine" does not parse/);
});
