/**
 * Lets a scope drive a worker that it starts. The calls travel among the program's own messages, hidden from
 * it, so an answer means that all that was sent before it has been dealt with.
 */
import { wrapMethod } from '../wrap-method.ts';
import type { PendingWork } from './pending-work.ts';
import { CONTROL_KEY } from './protocol.ts';
import { nextTask, sleep } from './real-time.ts';
import type { Harvest, Scope, ScopeStatus } from './scope.ts';
import type { ClockStep } from './virtual-clock.ts';

/** A worker may block for good, as in a pool of threads. One that has a device is always waited for. */
const PATIENCE_MS = 5000;

type Request = { id: number } & (
  | { method: 'catchUp' }
  | { method: 'settle'; paint: boolean; time: number }
  | { method: 'advance'; step: ClockStep }
  | { method: 'finish'; maxPixels: number }
);
type Report = 'ready' | 'device' | 'closed' | { id: number; answer: unknown };

const postToWorker = globalThis.Worker?.prototype.postMessage as (this: Worker, message: unknown) => void;

function listen<Message>(target: EventTarget, hear: (message: Message) => void): void {
  const listener = (event: Event): void => {
    const message = (event as MessageEvent<Record<string, Message> | undefined>).data?.[CONTROL_KEY];
    if (message === undefined) return;
    event.stopImmediatePropagation();
    hear(message);
  };
  target.addEventListener('message', listener, { capture: true });
}

/** Runs in the worker. Gives the function that says that it has a device. */
export function answerParent(scope: Scope, pending: PendingWork): () => void {
  const post = globalThis.postMessage.bind(globalThis) as (message: unknown) => void;
  const report = (message: Report): void => post({ [CONTROL_KEY]: message });
  const answer = (request: Request): Promise<unknown> => {
    if (request.method === 'settle') return scope.settle(request.paint, request.time);
    if (request.method === 'advance') return scope.advance(request.step);
    return request.method === 'finish' ? scope.finish(request.maxPixels) : catchUp(pending);
  };
  listen<Request>(globalThis, (request) => void answer(request).then((answer) => report({ id: request.id, answer })));
  wrapMethod(globalThis, 'close', (original) => () => {
    // The task that calls it still runs to its end, and may post its result.
    queueMicrotask(() => report('closed'));
    return original.call(globalThis);
  });
  report('ready');
  return () => report('device');
}

async function catchUp(pending: PendingWork): Promise<void> {
  await pending.finished();
  await nextTask();
}

/** Links each worker that this scope starts from now on. */
export function watchWorkers(pending: PendingWork, adopt: (worker: Scope) => void, obstacles: Set<string>): void {
  const links = new WeakMap<object, WorkerLink>();
  onConstruct('SharedWorker', () =>
    obstacles.add('A shared worker is not recorded. If it draws, start it with `new Worker` instead.'),
  );
  onConstruct('Worker', (worker) => {
    const link = new WorkerLink(worker as Worker);
    links.set(worker, link);
    adopt(link);
  });
  const after = (name: string, then: (link: WorkerLink) => void): unknown =>
    wrapMethod(
      globalThis.Worker?.prototype,
      name,
      (original) =>
        function (...args) {
          original.apply(this, args);
          const link = links.get(this);
          if (link) then(link);
        },
    );
  after('postMessage', (link) => pending.add(link.catchUp()));
  after('terminate', (link) => link.end());
}

function onConstruct(name: 'Worker' | 'SharedWorker', made: (instance: object) => void): void {
  const original = globalThis[name] as (new (...args: never[]) => object) | undefined;
  if (!original) return;
  const construct: ProxyHandler<typeof original>['construct'] = (target, args, newTarget) => {
    const instance = Reflect.construct(target, args, newTarget) as object;
    made(instance);
    return instance;
  };
  Object.assign(globalThis, { [name]: new Proxy(original, { construct }) });
}

class WorkerLink implements Scope {
  private readonly waiting = new Map<number, (answer?: unknown) => void>();
  /** Requests that were made before the worker had a recorder to keep them from the program. */
  private unsent?: Request[] = [];
  private lastId = 0;
  private hasDevice = false;
  private hasEnded = false;
  /** It has let a request wait too long, and is asked nothing more until it speaks. */
  private isBlocked = false;

  constructor(private readonly worker: Worker) {
    listen<Report>(worker, (report) => this.hear(report));
    // An exception is an ErrorEvent. A plain event means that the script did not load.
    worker.addEventListener('error', (event) => event instanceof ErrorEvent || this.end());
  }

  catchUp(): Promise<void> {
    return this.ask({ method: 'catchUp', id: ++this.lastId });
  }

  settle(paint: boolean, time: number): Promise<ScopeStatus | undefined> {
    return this.ask({ method: 'settle', paint, time, id: ++this.lastId });
  }

  advance(step: ClockStep): Promise<void> {
    return this.ask({ method: 'advance', step, id: ++this.lastId });
  }

  async finish(maxPixels: number): Promise<Harvest | undefined> {
    const harvest = await this.ask<Harvest>({ method: 'finish', maxPixels, id: ++this.lastId });
    const lost = 'A worker that used WebGPU has ended, and its recording with it. Leave it running.';
    return harvest ?? (this.hasDevice ? { results: [], obstacles: [lost] } : undefined);
  }

  end(): void {
    this.hasEnded = true;
    this.giveUp();
  }

  private ask<Answer>(request: Request): Promise<Answer | undefined> {
    if (this.hasEnded || this.isBlocked) return Promise.resolve(undefined);
    this.send(request);
    void sleep(PATIENCE_MS).then(() => {
      if (!this.waiting.has(request.id) || this.hasDevice) return;
      this.isBlocked = true;
      this.giveUp();
    });
    return new Promise((resolve) => this.waiting.set(request.id, (answer) => resolve(answer as Answer | undefined)));
  }

  private send(request: Request): void {
    if (this.unsent) this.unsent.push(request);
    else postToWorker.call(this.worker, { [CONTROL_KEY]: request });
  }

  private hear(report: Report): void {
    this.isBlocked = false;
    if (report === 'closed') this.end();
    else if (report === 'device') this.hasDevice = true;
    else if (report === 'ready') {
      const { unsent = [] } = this;
      this.unsent = undefined;
      for (const request of unsent) this.send(request);
    } else {
      this.waiting.get(report.id)?.(report.answer);
      this.waiting.delete(report.id);
    }
  }

  private giveUp(): void {
    for (const resolve of this.waiting.values()) resolve();
    this.waiting.clear();
  }
}
