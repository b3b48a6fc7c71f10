/** Gives out one folder, to this machine's own pages alone. */
import { once } from 'node:events';
import { readFile, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { asExpectedError, messageOf, RenderscopeError } from '../../platform/errors.ts';
import { isInside } from '../../platform/paths.ts';
import { RELOAD_SCRIPT, type Route, type ServeContext } from './routes.ts';

const DEFAULT_PORT = 4600;
const LOOPBACK = '127.0.0.1';
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const HEADERS = new Map([
  ['cache-control', 'no-cache'],
  ['x-content-type-options', 'nosniff'],
  // Another site may neither load the data files as its scripts, nor frame the button that accepts a baseline.
  ['cross-origin-resource-policy', 'same-origin'],
  ['x-frame-options', 'SAMEORIGIN'],
]);

export async function startServer(
  routes: Route[],
  context: ServeContext,
  port?: number,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer((request, response) => {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    answer(request, response, routes, context).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(response, error instanceof RenderscopeError ? 400 : 500, messageOf(asExpectedError(error) ?? error));
    });
  });
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function listen(server: Server, port?: number): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new RenderscopeError(
      `Port ${port} cannot be used (${(error as NodeJS.ErrnoException).code}).`,
      'Choose another with --port.',
    );
  }
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  routes: Route[],
  context: ServeContext,
): Promise<void> {
  if (isForeign(request)) return refuse(response, 403, 'Only pages that this server gave out may use it.');
  if (!request.url?.startsWith('/')) return refuse(response, 400, 'The address is not a path.');
  const url = new URL(`http://${LOOPBACK}${request.url}`);
  const route = routes.find(({ path }) => path === url.pathname);
  const methods = route ? [route.method] : ['GET', 'HEAD'];
  if (!methods.includes(request.method ?? ''))
    return refuse(response.setHeader('allow', methods), 405, `Use ${methods[0]}.`);
  if (route) return route.answer({ request, response, url }, context);

  const file = await fileAt(context.folder, url.pathname);
  if (file === undefined) return refuse(response, 404, 'The site has no such file.');
  if (!file.endsWith('.html')) {
    request.url = url.pathname;
    return sirv(context.folder, { dev: true, etag: true, extensions: [] })(request, response);
  }
  const { version } = context.reload;
  response
    .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
    .end(asServed(await readFile(file, 'utf8'), version));
}

/** A foreign Host is a name that another site has pointed at this machine. A link from another site may still be followed. */
function isForeign({ headers, method }: IncomingMessage): boolean {
  const { host = '', origin } = headers;
  const followsLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  const fromElsewhere = /^(cross|same)-site$/.test(headers['sec-fetch-site'] ?? '') && !followsLink;
  return !LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`) || fromElsewhere;
}

/** The file that an address names, if it truly lies in `folder`. */
async function fileAt(folder: string, pathname: string): Promise<string | undefined> {
  try {
    const file = await realpath(join(folder, decodeURIComponent(pathname), pathname.endsWith('/') ? 'index.html' : ''));
    return isInside(await realpath(folder), file) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** The page with its reload script, and the mark by which the report knows that it may offer its buttons. */
export function asServed(html: string, version: string): string {
  const extra = `<meta name="renderscope-serve" content="1"><script src="${RELOAD_SCRIPT}" data-version="${version}" defer></script>`;
  return html.includes('</head>') ? html.replace('</head>', `${extra}</head>`) : html + extra;
}

function refuse(response: ServerResponse, status: number, error: string): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
}
