import { expect, it } from 'vitest';
import { analyzeFiles } from '../test-support/analyze-files.ts';

/** Two functions of one name, so that only the project file can tell which is meant. */
const SOURCES = {
  'src/gpu/noise.ts': 'export function noise() { return "struct Near { a: f32 }"; }',
  'src/old/noise.ts': 'export function noise() { return "struct Far { a: f32 }"; }',
};

async function resolved(specifier: string, projects: Record<string, string>): Promise<string[]> {
  const main = `import { noise } from '${specifier}';
    export function shader() { return noise() + '\\n@compute @workgroup_size(1) fn main() {}'; }`;
  const { functions, shaders } = await analyzeFiles({ ...SOURCES, 'src/app/main.ts': main, ...projects });
  const built = shaders.find(({ file }) => file === 'src/app/main.ts');
  return [
    ...functions.find(({ name }) => name === 'shader')!.calls.map(({ to }) => to),
    ...(built?.code.match(/Near|Far/) ?? []),
  ];
}

const options = (compilerOptions: object, more = {}): string => JSON.stringify({ ...more, compilerOptions });

it.each<[string, string, Record<string, string>]>([
  ['a pattern', '@lib/noise.js', { 'tsconfig.json': options({ paths: { '@lib/*': ['./gone/*', './src/gpu/*'] } }) }],
  [
    'an exact name',
    'hiss',
    { 'jsconfig.json': options({ paths: { '*': ['src/old/noise'], hiss: ['src/gpu/noise.ts'] } }) },
  ],
  [
    'the longest pattern',
    '$a/b/noise',
    { 'tsconfig.json': options({ baseUrl: 'src', paths: { '$a/*': ['old/noise'], '$a/b/*': ['gpu/*'] } }) },
  ],
  [
    'baseUrl alone',
    'noise',
    { 'tsconfig.json': '\ufeff{ // the root\n "compilerOptions": { "baseUrl": "src/gpu", }, }' },
  ],
  [
    'a base in another folder, beside one that is not installed and a cycle',
    '@lib/noise',
    {
      'tsconfig.json': options({}, { extends: ['@tsconfig/absent', './config/base'] }),
      'config/base.json': options({ paths: { '@lib/*': ['../src/gpu/*'] } }, { extends: '../tsconfig.json' }),
    },
  ],
  [
    'a project that is referred to',
    '@lib/noise',
    {
      'tsconfig.json': '{ "references": [null, { "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': options({ paths: { '@lib/*': ['src/gpu/*'] } }),
    },
  ],
  [
    'the nearest project',
    '@lib/noise',
    {
      'tsconfig.json': options({ paths: { '@lib/*': ['src/old/*'] } }),
      'src/app/tsconfig.json': options({ paths: { '@lib/*': ['../gpu/*'] } }),
    },
  ],
])('follows %s, in calls and in shader text', async (_, specifier, projects) => {
  expect(await resolved(specifier, projects)).toEqual(['src/gpu/noise.ts#noise', 'Near']);
});

it.each(['', 'null', '{ "compilerOptions": { "paths": { "@lib/*": 3 }, "baseUrl": [] }, "extends": 1', '[[['])(
  'goes on without the project file %j',
  async (text) => expect(await resolved('@lib/noise', { 'tsconfig.json': text })).toEqual([]),
);
