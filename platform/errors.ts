/** Exit codes of the command line. */
export const EXIT = { ok: 0, failed: 1, badInput: 2, unavailable: 3 } as const;

/** An expected failure. Its message names the cause and the remedy, so it is shown without a stack trace. */
export class RenderscopeError extends Error {
  override name = 'RenderscopeError';

  constructor(
    readonly problem: string,
    readonly remedy: string,
    readonly exitCode: number = EXIT.badInput,
  ) {
    super(`${problem} ${remedy}`);
  }
}

/** There is no GPU or no browser to be had. */
export class UnavailableError extends RenderscopeError {
  override name = 'UnavailableError';

  constructor(problem: string, remedy: string) {
    super(problem, remedy, EXIT.unavailable);
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const SYSTEM_FAULTS: Record<string, [cause: string, remedy: string]> = {
  ENOSPC: ['The disk is full', 'Free some space and run the command again.'],
  EDQUOT: ['The disk quota is used up', 'Free some space and run the command again.'],
  EFBIG: ['A file grew past the size this process may write', 'Raise the file size limit.'],
  EROFS: ['The file system is read-only', 'Choose a writable folder.'],
  EACCES: ['Permission was denied', 'Check its permissions, or choose another path.'],
  EPERM: ['Permission was denied', 'Check its permissions, or choose another path.'],
  ENOENT: ['A file or folder is missing', 'Check the path.'],
  ENOTDIR: ['A file stands where a folder is needed', 'Choose another path.'],
  EEXIST: ['A file stands where a folder is needed', 'Choose another path.'],
  EISDIR: ['A folder stands where a file is needed', 'Name a file.'],
  ENAMETOOLONG: ['A path is too long', 'Choose a shorter one.'],
};

/** The expected error behind `error`, system faults such as a full disk included; undefined for a bug. */
export function asExpectedError(error: unknown): RenderscopeError | undefined {
  if (error instanceof RenderscopeError) return error;
  const { code, path } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || !Object.hasOwn(SYSTEM_FAULTS, code)) return undefined;
  const [cause, remedy] = SYSTEM_FAULTS[code];
  return new RenderscopeError(`${cause}${path ? `: ${path}` : ''} (${code}).`, remedy);
}

/** Refuses stored data that a later release wrote, or that carries no version. */
export function checkFormatVersion(found: unknown, supported: number, file: string): void {
  if (typeof found !== 'number' || !Number.isInteger(found) || found < 1) {
    throw new RenderscopeError(`${file} has no valid formatVersion.`, 'Check that renderscope wrote this file.');
  }
  if (found > supported) {
    throw new RenderscopeError(
      `${file} has format version ${found}, and this release reads up to version ${supported}.`,
      'Upgrade renderscope.',
    );
  }
}
