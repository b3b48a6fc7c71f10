/** Runs in a page, and in each of its frames and workers, before their own scripts. */
import { linkFrame } from './frame-link.ts';
import { Control } from './page-control.ts';
import { CONTROL_KEY, START_KEY } from './protocol.ts';
import { RecordedScope } from './recorded-scope.ts';
import { answerParent } from './worker-link.ts';

const [CONTROL, SCOPE] = [Symbol.for(CONTROL_KEY), Symbol.for(`${CONTROL_KEY}.scope`)];

function start(captureBytes: number): void {
  if (typeof document === 'undefined') {
    const scope = new RecordedScope(captureBytes, innerName());
    scope.onDevice = answerParent(scope, scope.pending);
  } else if (window === window.top) {
    Object.defineProperty(globalThis, CONTROL, { value: new Control(ownScope(captureBytes, '')) });
  } else {
    // Any other frame is left alone: nothing would move its clock.
    parentScope()?.adopt(linkFrame(ownScope(captureBytes, innerName())));
  }
}

/** A frame keeps its global object when its first document replaces the blank one, so this may run twice in it. */
function ownScope(captureBytes: number, name: string): RecordedScope {
  if (!(SCOPE in globalThis))
    Object.defineProperty(globalThis, SCOPE, { value: new RecordedScope(captureBytes, name) });
  return Reflect.get(globalThis, SCOPE) as RecordedScope;
}

/** Undefined where the parent has another origin, or lies in a frame that has. */
function parentScope(): RecordedScope | undefined {
  try {
    return Reflect.get(window.parent, SCOPE) as RecordedScope | undefined;
  } catch {
    return undefined;
  }
}

/** The same in every run, which a port and a blob's address are not. */
function innerName(): string {
  return `${self.name} ${location.protocol.startsWith('http') ? location.pathname : ''}`;
}

Object.defineProperty(globalThis, Symbol.for(START_KEY), { value: start, configurable: true });
