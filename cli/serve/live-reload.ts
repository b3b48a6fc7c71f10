import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';

/** Tells open pages of each build, as server-sent events. */
export class LiveReload {
  /** Names the site now in place. A page that was served with another is out of date. */
  version = randomUUID();
  private error?: string;
  private readonly listeners = new Set<ServerResponse>();

  listen(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    this.listeners.add(response);
    response.on('close', () => this.listeners.delete(response));
    this.tell(response);
  }

  /** A build has ended; with `error`, the site is as it was. */
  announce(error?: string): void {
    this.error = error;
    if (error === undefined) this.version = randomUUID();
    for (const listener of this.listeners) this.tell(listener);
  }

  private tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify({ version: this.version, error: this.error })}\n\n`);
  }
}
