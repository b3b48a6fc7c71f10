/** What `serve` answers beside the site's files. Every route lies under `/__renderscope/`. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { REPORT_FOLDER } from '../../docs-gen/site/input.ts';
import { RenderscopeError } from '../../platform/errors.ts';
import { browserScript } from '../../platform/own-files.ts';
import type { Project } from '../project.ts';
import { EXPLAIN_ROUTE } from './explain-route.ts';
import type { LiveReload } from './live-reload.ts';

export interface ServeContext {
  /** The site's folder. */
  folder: string;
  reload: LiveReload;
  /** Reads the config as it is now. */
  openProject(): Promise<Project>;
  rebuild(): void;
}

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
}

/** A `RenderscopeError` that a route throws is answered with 400 and `{ error }`. */
export interface Route {
  method: 'GET' | 'POST';
  path: string;
  answer(exchange: Exchange, context: ServeContext): void | Promise<void>;
}

export const RELOAD_SCRIPT = '/__renderscope/reload.js';
const MAX_BODY_BYTES = 64 * 1024;

let reloadScript: Promise<string> | undefined;

export const ROUTES: Route[] = [
  EXPLAIN_ROUTE,
  { method: 'GET', path: '/__renderscope/events', answer: ({ response }, { reload }) => reload.listen(response) },
  { method: 'GET', path: RELOAD_SCRIPT, answer: sendReloadScript },
  { method: 'POST', path: '/__renderscope/accept', answer: accept },
];

async function sendReloadScript({ response }: Exchange): Promise<void> {
  const script = await (reloadScript ??= browserScript(new URL('./reload.browser.ts', import.meta.url)));
  response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
}

async function accept({ request, response }: Exchange, { folder, openProject, rebuild }: ServeContext): Promise<void> {
  const { id } = await jsonBody(request);
  if (typeof id !== 'string') throw new RenderscopeError('The request names no case.', 'Send { "id": "…" }.');
  const [{ acceptBaseline }, { root, config }] = await Promise.all([
    import('../../testcases/accept-baseline.ts'),
    openProject(),
  ]);
  await acceptBaseline({ root, settings: config, reportFolder: join(folder, REPORT_FOLDER), id });
  rebuild();
  response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
}

async function jsonBody(request: IncomingMessage): Promise<{ id?: unknown }> {
  const refusal = new RenderscopeError(
    'The request is not JSON.',
    `Send application/json of at most ${MAX_BODY_BYTES} bytes.`,
  );
  // A form on another site cannot send this type.
  if (!/^application\/json\b/.test(request.headers['content-type'] ?? '')) throw refusal;
  let body = Buffer.alloc(0);
  for await (const chunk of request) {
    body = Buffer.concat([body, chunk as Buffer]);
    if (body.length > MAX_BODY_BYTES) throw refusal;
  }
  try {
    return (JSON.parse(body.toString()) as { id?: unknown } | null) ?? {};
  } catch {
    throw refusal;
  }
}
