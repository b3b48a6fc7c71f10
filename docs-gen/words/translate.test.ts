import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CLIENT_WORDS } from './client.ts';
import { translator, WORDS } from './translate.ts';

const placeholders = (text: string) => [...new Set(Array.from(text.matchAll(/\{(\w+)/g), ([, name]) => name))].sort();

it('has every text in Chinese, with the same values', () => {
  for (const [name, [en, zh]] of [...Object.entries(WORDS), ...Object.entries(CLIENT_WORDS)]) {
    expect(placeholders(zh), name).toEqual(placeholders(en));
    if (/[a-z]{3}/.test(en.replace(/\{\w+\}/g, ''))) expect(zh, name).toMatch(/\p{Script=Han}|^、$/u);
  }
});

it('has every text that a template names', () => {
  for (const folder of ['../pages/', '../parts/'].map((path) => new URL(path, import.meta.url))) {
    for (const file of readdirSync(folder).filter((name) => name.endsWith('.eta'))) {
      const named = Array.from(
        readFileSync(new URL(file, folder), 'utf8').matchAll(/\bt\('([^']+)'/g),
        ([, name]) => name,
      );
      expect(
        named.filter((name) => !Object.hasOwn(WORDS, name)),
        file,
      ).toEqual([]);
    }
  }
});

it('counts in the singular and the plural', () => {
  const t = translator('en');
  expect([t('count.lines', { count: 1 }), t('count.lines', { count: 2000 })]).toEqual(['1 line', '2,000 lines']);
});
