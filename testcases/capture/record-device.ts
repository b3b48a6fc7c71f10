/** Records around a device that someone else owns. */
import { messageOf } from '../../platform/errors.ts';
import { summariseAdapter } from '../../platform/gpu.ts';
import { checkPictureSize, checkReadable, noPicture, readPicture } from './read-picture.ts';
import { Recorder } from './recorder.ts';
import type { ProgramError, Recording, RecordOptions } from './recording.ts';
import { buildCapture } from './resolve/build-capture.ts';

export interface DeviceRecording {
  /** Adds a fault that the recorder cannot see, such as a throw. */
  report(error: ProgramError): void;
  /** Ends the recording with `target` as its picture. The device stays usable. */
  finish(target: GPUTexture): Promise<Recording>;
  /** Ends it with no result. It does no harm after `finish`. */
  cancel(): void;
}

/** Start it before the resources are made: what is older has unknown contents. */
export function recordDevice(device: GPUDevice, options: RecordOptions = {}): DeviceRecording {
  const recorder = new Recorder({ device, captureBytes: options.limits?.captureBytes });
  return {
    report: (error) => recorder.report(error),
    finish: (target) => finish(recorder, device, target, options).finally(() => recorder.stop()),
    cancel: () => recorder.stop(),
  };
}

async function finish(
  recorder: Recorder,
  device: GPUDevice,
  target: GPUTexture,
  options: RecordOptions,
): Promise<Recording> {
  checkReadable(target);
  checkPictureSize([target.width, target.height], options.limits);
  let image = noPicture();
  // After a time-out the queue may never empty.
  if (!recorder.errors.some(({ kind }) => kind === 'timeout')) {
    await recorder.drain();
    try {
      image = await readPicture(device, target);
    } catch (error) {
      const message = `The target could not be read: ${messageOf(error)}`;
      if (recorder.errors.length === 0) recorder.report({ kind: 'no-picture', message });
    }
  }
  const built = await buildCapture(recorder.finish(target), recorder.errors, options);
  return { ...built, image, adapter: summariseAdapter(device.adapterInfo) };
}
