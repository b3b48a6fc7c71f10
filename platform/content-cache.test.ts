import { readdirSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { ContentCache } from './content-cache.ts';

function cacheIn(root) {
  vi.stubEnv('RENDERSCOPE_CACHE', root);
  return new ContentCache('c');
}

it('gives back what was written, and takes a damaged entry for a missing one', () => {
  const root = tempProject();
  cacheIn(root).write('ab', Buffer.from('some content'));
  expect(String(cacheIn(root).read('ab'))).toBe('some content');
  truncateSync(join(root, 'c/ab'), 25);
  expect(cacheIn(root).read('ab')).toBeUndefined();
});

it('still works where the cache folder cannot be made', () => {
  const cache = cacheIn(join(tempProject({ file: '' }), 'file'));
  cache.write('ab', Buffer.from('x'));
  expect(String(cache.read('ab'))).toBe('x');
});

it('drops old entries when it writes', () => {
  const root = tempProject({ 'c/old': '', 'c/recent': '' });
  utimesSync(join(root, 'c/old'), 0, 0);
  cacheIn(root).write('new', Buffer.from('x'));
  expect(readdirSync(join(root, 'c')).sort()).toEqual(['new', 'recent']);
});
