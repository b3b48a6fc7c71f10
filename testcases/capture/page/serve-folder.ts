/** Serves one folder to our own browser, on loopback. */
import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isInside } from '../../../platform/paths.ts';
import { compileScript } from './compile-script.ts';

/** The types that a browser insists on. It works out images, fonts and media from their bytes. */
const TYPES = new Map([
  ['.html', 'text/html'],
  ['.htm', 'text/html'],
  ['.js', 'text/javascript'],
  ['.mjs', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.wasm', 'application/wasm'],
]);

export interface ServedFolder {
  origin: string;
  close(): void;
}

export async function serveFolder(folder: string): Promise<ServedFolder> {
  const root = await realpath(folder);
  const server = createServer((request, response) => {
    // A name that someone has pointed at loopback is refused.
    if (request.headers.host !== host) response.writeHead(403).end();
    else
      respond(root, request, response).catch(() =>
        response.headersSent ? response.destroy() : response.writeHead(404).end(),
      );
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin: `http://${host}`, close: () => server.close().closeAllConnections() };
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [path, query = ''] = (request.url ?? '/').split(/(?=\?)/);
  let file = join(root, decodeURIComponent(path));
  if ((await stat(file)).isDirectory()) file = join(file, 'index.html');
  // Links are followed first, so that none leads out of the folder.
  const real = await realpath(file);
  const stats = await stat(real);
  if (!isInside(root, real) || !stats.isFile()) return void response.writeHead(404).end();
  const site = { root, origin: `http://${request.headers.host}` };
  const isCode = /^(script|worker|sharedworker)$/.test(String(request.headers['sec-fetch-dest']));
  const compiled = isCode ? await compileScript(real, query, site) : undefined;
  if (compiled !== undefined) return void response.writeHead(200, { 'content-type': TYPES.get('.js') }).end(compiled);
  const type = TYPES.get(extname(file).toLowerCase()) ?? 'application/octet-stream';
  response.writeHead(200, { 'content-type': type, 'content-length': stats.size });
  await pipeline(createReadStream(real), response);
}
