import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../../cli/test-support/run-cli.ts';
import { serveFolder } from './serve-folder.ts';

it('serves its own folder, under any name, and nothing outside it', async () => {
  const folder = tempProject({
    'site/a #1 100% 页.MJS': 'inside',
    'site/index.html': 'home',
    'other/private.txt': 'outside',
  });
  symlinkSync(join(folder, 'other'), join(folder, 'site/link'), 'junction');
  const server = await serveFolder(join(folder, 'site'));
  const ask = (path: string, headers = {}): Promise<string> =>
    new Promise((resolve, reject) => {
      get(server.origin, { path, headers }, (response) =>
        resolve(`${response.resume().statusCode} ${response.headers['content-type']}`),
      ).on('error', reject);
    });
  try {
    expect(await ask(`/${encodeURIComponent('a #1 100% 页.MJS')}?v=1`)).toBe('200 text/javascript');
    expect(await ask('/')).toBe('200 text/html');
    for (const path of ['/../other/private.txt', '/..%2Fother/private.txt', '/link/private.txt', '/%', '/%00']) {
      expect(await ask(path), path).toBe('404 undefined');
    }
    expect(await ask('/', { host: 'another.invalid' })).toBe('403 undefined');
  } finally {
    server.close();
  }
});
