import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from './load-config.ts';
import { openProject } from './project.ts';
import { tempProject } from './test-support/run-cli.ts';

const load = (name, text) => loadConfig(join(tempProject({ [name]: text }), name));
const loadJson = (value) => load('c.json', JSON.stringify(value));

describe('loading a config', () => {
  it.each([
    [
      'c.ts',
      "import { defineConfig } from 'renderscope'; const name: string = 'p'; export default defineConfig({ name });",
    ],
    ['a b #1 %/c.mjs', "export default { name: await Promise.resolve('p') };"],
    ['c.js', "module.exports = { name: 'p' };"],
    ['c.json', '\ufeff{ "name": "p" }\r\n'],
    ['c.mjs', Buffer.from("\ufeffexport default { name: 'p' };", 'utf16le')],
  ])('reads %s', async (name, text) => {
    expect(await load(name, text)).toEqual({ name: 'p' });
  });

  it('lets a generator import shader files as text', async () => {
    const root = tempProject({
      'c.mjs': "import name from './a.wgsl?raw'; export default { name };",
      'a.wgsl': 'fn a() {}',
    });
    expect(await loadConfig(join(root, 'c.mjs'))).toEqual({ name: 'fn a() {}' });
  });

  it('sees a change on the next load', async () => {
    const file = join(tempProject({ 'c.mjs': "export default { name: 'a' };" }), 'c.mjs');
    await loadConfig(file);
    writeFileSync(file, "export default { name: 'b' };");
    expect(await loadConfig(file)).toEqual({ name: 'b' });
  });

  it('answers a misspelt key with the nearest right one, at any depth', async () => {
    await expect(loadJson({ sorces: [] })).rejects.toThrow('unknown key "sorces"; did you mean "sources"?');
    await expect(loadJson({ limits: { filebytes: 1 } })).rejects.toThrow(
      'limits: unknown key "filebytes"; did you mean "fileBytes"?',
    );
  });

  it('names the file and the key of a wrong value', async () => {
    await expect(loadJson({ minCommentPercent: '20' })).rejects.toThrow(
      /c\.json[^]*minCommentPercent: .*expected number/,
    );
    await expect(loadJson({ encoding: 'klingon' })).rejects.toThrow(/encoding: not a known encoding/);
    await expect(load('c.mjs', 'export default {')).rejects.toThrow(/c\.mjs did not load/);
    await expect(load('c.mjs', 'export const sources = [];')).rejects.toThrow(/no default export/);
  });

  it('refuses a newer format by its version, not by its new keys', async () => {
    await expect(loadJson({ formatVersion: 2, novelty: 1 })).rejects.toThrow(/format version 2.*Upgrade/);
  });
});

describe('opening a project', () => {
  it("takes a folder's config and its sources, globs too", async () => {
    const root = tempProject({
      'renderscope.config.json': '{ "sources": ["src", "fx/*"] }',
      'src/a.ts': '',
      'fx/a.wgsl': '',
      'fx/a.png': '',
    });
    expect(await openProject([root])).toMatchObject({
      root,
      whole: true,
      paths: [join(root, 'src'), join(root, 'fx/a.wgsl')],
    });
  });

  it('needs no config, and roots files elsewhere at their common folder', async () => {
    const root = tempProject({ 'a/x.cs': '', 'b/y.hlsl': '' });
    expect(await openProject([join(root, 'a'), join(root, 'b/y.hlsl')])).toMatchObject({ root, config: {} });
  });

  it('refuses a source that is not there', async () => {
    await expect(openProject([tempProject({ 'renderscope.config.json': '{ "sources": ["scr"] }' })])).rejects.toThrow(
      /"scr".*matches no source/,
    );
    await expect(openProject(['no/such'])).rejects.toThrow('no/such does not exist');
  });
});
