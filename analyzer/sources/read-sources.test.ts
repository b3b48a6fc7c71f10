import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import { readSources } from './read-sources.ts';

const read = (root, settings = {}, paths = ['.']) =>
  readSources(
    paths.map((path) => join(root, path)),
    { root, limits: DEFAULT_LIMITS, ...settings },
  );
const pathsOf = ({ sources }) => sources.map(({ path }) => path);

describe('finding files', () => {
  it('leaves out what is ignored, installed, minified, generated or excluded', async () => {
    const root = tempProject({
      '.gitignore': '\ufeffbuild/\r\n*.gen.ts\r\n',
      'src/.gitignore': '!kept.gen.ts',
      'src/kept.gen.ts': '',
      'src/a.gen.ts': '',
      'build/a.ts': '',
      'node_modules/p/a.js': '',
      'a.min.js': '',
      'bundle.js': 'var a=1;function b(){return a};'.repeat(200),
      'table.js': `const t = [${'1, '.repeat(2000)}];`,
      'site/.renderscope': '',
      'site/app.js': '',
      'vendor/a.cs': '',
      'notes.txt': '',
      'Program.fs': 'let x = 1',
      'blur.fs': 'vec4 c;',
    });
    expect(pathsOf(await read(root, { exclude: ['vendor/'] }))).toEqual(['blur.fs', 'src/kept.gen.ts', 'table.js']);
    expect(pathsOf(await read(root, {}, ['src']))).toEqual(['src/kept.gen.ts']);
  });

  it('reads an ignored file or folder that is named', async () => {
    const root = tempProject({ '.gitignore': 'node_modules\nbuild', 'node_modules/p/a.js': '', 'build/a.min.js': '' });
    expect(pathsOf(await read(root, {}, ['node_modules/p', 'build/a.min.js']))).toEqual([
      'build/a.min.js',
      'node_modules/p/a.js',
    ]);
  });

  it('takes any path and any letter case, and survives links that loop or dangle', async () => {
    const root = tempProject({ '着色 #1 100%/Sky.HLSL': 'x', 'empty.cs': '' });
    symlinkSync(root, join(root, 'loop'));
    symlinkSync('gone.ts', join(root, 'dangling.ts'));
    expect((await read(root)).sources).toEqual([
      { path: 'empty.cs', language: 'csharp', text: '' },
      { path: '着色 #1 100%/Sky.HLSL', language: 'hlsl', text: 'x' },
    ]);
  });

  it('reports a file that is binary, too large or of a guessed encoding, and goes on', async () => {
    const root = tempProject({
      'big.cs': 'x'.repeat(101),
      'clip.ts': new Uint8Array(50),
      'old.cs': Buffer.from('\n// caf\xe9', 'latin1'),
    });
    const result = await read(root, { limits: { ...DEFAULT_LIMITS, fileBytes: 100 } });
    expect(pathsOf(result)).toEqual(['old.cs']);
    expect(result.problems).toMatchObject([
      { kind: 'limit', file: 'big.cs', message: expect.stringContaining('limits.fileBytes') },
      { kind: 'unreadable', file: 'clip.ts' },
      { kind: 'encoding', file: 'old.cs', line: 2 },
    ]);
    const told = await read(root, { encoding: { 'old.*': 'windows-1251' } }, ['old.cs']);
    expect([told.sources[0].text, told.problems]).toEqual(['\n// cafй', []]);
  });
});

describe('includes', () => {
  it('finds them beside the file, in any letter case, with either slash and any extension', async () => {
    const { readInclude } = await read(
      tempProject({ 'fx/a.hlsl': '', 'fx/lib/Light.hlsli': 'light', 'fx/b.inc': 'b', 'far/away/noise.glsl': 'noise' }),
    );
    expect(['lib\\light.hlsli', 'b.inc', 'noise.glsl'].map((name) => readInclude(name, 'fx/a.hlsl').text)).toEqual([
      'light',
      'b',
      'noise',
    ]);
    expect(readInclude('gone.h', 'fx/a.hlsl')).toEqual({ refused: 'it was not found' });
  });

  it('takes the nearest of namesakes, and none of two that are as near', async () => {
    const { readInclude } = await read(tempProject({ 'sea/shared.h': 'sea', 'sky/inc/shared.h': 'sky' }));
    expect(readInclude('shared.h', 'sky/fx/a.hlsl').text).toBe('sky');
    expect(readInclude('shared.h', 'land/a.hlsl')).toEqual({ refused: 'it was not found' });
  });

  it('refuses a file outside the analysed folders, by path or by link, until includePaths names it', async () => {
    const root = tempProject({ 'src/a.hlsl': '', 'private/key.h': 'secret' });
    symlinkSync('../private/key.h', join(root, 'src/link.h'));
    const { readInclude, sources } = await read(root, {}, ['src']);
    expect(sources).toHaveLength(1);
    for (const name of ['../private/key.h', join(root, 'private/key.h'), 'link.h'])
      expect(readInclude(name, 'src/a.hlsl').refused).toMatch(/outside/);
    expect((await read(root, { includePaths: ['private'] }, ['src'])).readInclude('key.h', 'src/a.hlsl').text).toBe(
      'secret',
    );
  });
});
