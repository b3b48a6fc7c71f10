import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openSiteProject } from '../build-site.ts';
import { tempProject } from '../test-support/run-cli.ts';
import { LiveReload } from './live-reload.ts';
import { ROUTES, type ServeContext } from './routes.ts';
import { startServer } from './server.ts';

const root = tempProject({
  'site/index.html': '<head></head>Home',
  'site/data/a b.js': 'data',
  'private.txt': 'private',
  'site-other/a.txt': 'private',
});
const context: ServeContext = {
  folder: join(root, 'site'),
  reload: new LiveReload(),
  openProject: () => openSiteProject(root),
  rebuild() {},
};
let server: Awaited<ReturnType<typeof startServer>>;

beforeAll(async () => {
  symlinkSync(join(root, 'private.txt'), join(root, 'site/link.txt'));
  server = await startServer(ROUTES, context, 0);
});
afterAll(() => server.close());

/** Unlike `fetch`, this sends the path and the headers just as they are given. */
function ask(
  path: string,
  headers: Record<string, string> = {},
  body?: string,
): Promise<{ status?: number; text: string }> {
  return new Promise((resolve, reject) => {
    const sent = request(server.url, { path, headers, method: body === undefined ? 'GET' : 'POST' }, async (response) =>
      resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
    );
    sent.on('error', reject).end(body);
  });
}

it('gives out the site on the loopback address, with the reload script in its pages', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask('/')).text).toMatch(/^<head><meta name="renderscope-serve".*reload\.js.*<\/head>Home$/);
  expect(await ask('/data/a%20b.js?x=1', { host: 'localhost:8080' })).toEqual({ status: 200, text: 'data' });
});

it.each([
  '/../private.txt',
  '/%2e%2e/private.txt',
  '/..%2fprivate.txt',
  '/..%5cprivate.txt',
  '/..%2fsite-other/a.txt',
  '/link.txt',
  '/data',
  '/%00',
  '/%',
  '//private.txt',
])('has nothing at %s', async (path) => expect((await ask(path)).status).toBe(404));

it.each<Record<string, string>>([
  { host: 'other.example' },
  { host: 'localhost.other.example' },
  { origin: 'https://other.example' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
  { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
])('refuses a request with %j', async (headers) => {
  expect((await ask('/', headers)).status).toBe(403);
  expect(
    (await ask('/__renderscope/accept', { ...headers, 'content-type': 'application/json' }, '{"id":"a"}')).status,
  ).toBe(403);
});

it('accepts a baseline only from a POST of JSON that names a case', async () => {
  const accept = (type: string, body?: string) => ask('/__renderscope/accept', { 'content-type': type }, body);
  expect((await accept('application/json')).status).toBe(405);
  expect(await accept('text/plain', '{"id":"a"}')).toEqual({ status: 400, text: expect.stringContaining('not JSON') });
  expect(await accept('application/json', 'null')).toEqual({
    status: 400,
    text: expect.stringContaining('names no case'),
  });
});

it('names a port that is taken', async () => {
  await expect(startServer(ROUTES, context, Number(new URL(server.url).port))).rejects.toThrow(/EADDRINUSE.*--port/);
});
