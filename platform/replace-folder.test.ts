import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { asExpectedError } from './errors.ts';
import { ownExecArgv } from './own-files.ts';
import { replaceFolder } from './replace-folder.ts';

const write = (folder, text) =>
  replaceFolder(folder, 'site', async (staging) => {
    writeFileSync(join(staging, 'a'), text);
    await new Promise((resolve) => setTimeout(resolve, 5));
    writeFileSync(join(staging, 'b'), text);
  });
const read = (folder) => ['a', 'b'].map((name) => readFileSync(join(folder, name), 'utf8')).join();

async function oldSite() {
  const parent = tempProject();
  await write(join(parent, 'site'), 'old');
  return { parent, site: join(parent, 'site') };
}

it('refuses a folder that it did not write', async () => {
  const folder = tempProject({ 'thesis.tex': 'mine' });
  await expect(write(folder, 'new')).rejects.toThrow(/did not write/);
  expect(readdirSync(folder)).toEqual(['thesis.tex']);
});

it('keeps the old folder when the disk is full, and says so', async () => {
  const { parent, site } = await oldSite();
  const error = await replaceFolder(site, 'site', async (staging) => {
    writeFileSync(join(staging, 'a'), 'new');
    throw Object.assign(new Error('write'), { code: 'ENOSPC' });
  }).catch(asExpectedError);
  expect(error.message).toMatch(/disk is full.*Free some space/);
  expect([read(site), readdirSync(parent)]).toEqual(['old,old', ['site']]);
});

it('leaves one whole result after two runs at once', async () => {
  const { parent, site } = await oldSite();
  await Promise.all([write(site, 'one'), write(site, 'two')]);
  expect(['one,one', 'two,two']).toContain(read(site));
  expect(readdirSync(parent)).toEqual(['site']);
});

it.each([
  ['SIGINT', 1],
  ['SIGKILL', 2],
])('keeps the old folder through %s', async (signal, foldersLeft) => {
  const { parent, site } = await oldSite();
  const script = `const { replaceFolder } = await import(${JSON.stringify(new URL('./replace-folder.ts', import.meta.url).href)});
    await replaceFolder(${JSON.stringify(site)}, 'site', () => new Promise((done) => { console.log('filling'); setTimeout(done, 60000); }));`;
  const child = spawn(process.execPath, [...ownExecArgv(), '--input-type=module', '-e', script]);
  await once(child.stdout, 'data');
  child.kill(signal);
  await once(child, 'close');
  expect([read(site), readdirSync(parent).length]).toEqual(['old,old', foldersLeft]);
  await write(site, 'new');
  expect([read(site), readdirSync(parent)]).toEqual(['new,new', ['site']]);
});

it('puts back the old folder of a run that died between its two renames', async () => {
  const { parent, site } = await oldSite();
  renameSync(site, join(parent, '.site.99999999-0.old'));
  await expect(replaceFolder(site, 'site', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(read(site)).toBe('old,old');
});
