/** Collects the faults of one device, without taking any from the program. */
import { unrecorded } from './intercept.ts';
import type { ProgramError } from './trace.ts';

export class DeviceWatch {
  openScopes = 0;
  readonly modules: GPUShaderModule[] = [];
  private watching = true;

  constructor(
    readonly device: GPUDevice,
    private readonly report: (error: ProgramError) => void,
  ) {
    device.addEventListener('uncapturederror', this.onError);
    void device.lost.then(({ reason, message }) => {
      // `destroy` is reported when it is called.
      if (this.watching && reason !== 'destroyed') {
        report({ kind: 'device-lost', message: `The device was lost: ${message.trim()}` });
      }
    });
  }

  /** Waits for the queue, then reports errors that lie in open scopes and in shaders that did not compile. */
  async drain(): Promise<void> {
    await this.device.queue.onSubmittedWorkDone().catch(() => {});
    for (; this.openScopes > 0; this.openScopes--) {
      const error = await unrecorded(() => this.device.popErrorScope()).catch(() => null);
      if (error) this.report({ kind: 'validation', message: error.message.trim() });
    }
    for (const module of this.modules.splice(0)) {
      const info = await module.getCompilationInfo().catch(() => undefined);
      const error = info?.messages.find(({ type }) => type === 'error');
      if (!error) continue;
      const name = module.label ? `The shader '${module.label}'` : 'A shader';
      this.report({ kind: 'validation', message: `${name} does not compile: line ${error.lineNum}: ${error.message}` });
    }
  }

  stop(): void {
    this.watching = false;
    this.device.removeEventListener('uncapturederror', this.onError);
  }

  private readonly onError = (event: GPUUncapturedErrorEvent): void => {
    if (this.watching) this.report({ kind: 'validation', message: event.error.message.trim() });
  };
}
