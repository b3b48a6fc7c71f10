/** A capture on disk: one JSON file, with its blobs in base64. */
import { constants } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { checkFormatVersion, messageOf, RenderscopeError } from '../../platform/errors.ts';
import { decodeText } from '../../platform/text.ts';
import { writeResultFile } from '../../platform/write-file.ts';
import { CAPTURE_FORMAT_VERSION, type Capture, DEFAULT_CAPTURE_BYTES, type Hash } from './format.ts';
import { hashOf } from './hash.ts';

/** Smaller blobs are left as they are, so that a script can read a uniform buffer with no more than base64. */
const DEFLATE_FROM_BYTES = 4096;

interface StoredBlob {
  size: number;
  /** `deflate` is zlib's format, and then base64. */
  encoding: 'base64' | 'deflate';
  data: string;
}

type StoredCapture = Omit<Capture, 'blobs'> & { blobs: Record<Hash, StoredBlob> };

/** Refuses, before a long recording, a path that is a folder or that holds source code. */
export async function checkCaptureDestination(file: string): Promise<void> {
  const stats = await stat(file).catch(() => undefined);
  if (stats?.isDirectory()) throw new RenderscopeError(`${file} is a folder.`, 'Name a file, such as capture.json.');
  if (stats && /\.([cm]?[jt]sx?|html?|wgsl)$/i.test(file)) {
    throw new RenderscopeError(
      `${file} is a source file, so it will not be overwritten.`,
      'Name another, such as capture.json.',
    );
  }
}

export async function writeCapture(file: string, capture: Capture): Promise<void> {
  let text: string;
  try {
    const blobs = [...capture.blobs]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([hash, bytes]) => [hash, storeBlob(bytes)]);
    text = `${JSON.stringify({ ...capture, blobs: Object.fromEntries(blobs) })}\n`;
  } catch (error) {
    if (!(error instanceof RangeError) && (error as NodeJS.ErrnoException).code !== 'ERR_STRING_TOO_LONG') throw error;
    throw tooLong(file);
  }
  await writeResultFile(file, text);
}

/** @throws RenderscopeError for a file that is no capture, is damaged, or holds more than `captureBytes`. */
export async function readCapture(file: string, captureBytes: number = DEFAULT_CAPTURE_BYTES): Promise<Capture> {
  if ((await stat(file)).size > constants.MAX_STRING_LENGTH) throw tooLong(file);
  const bytes = await readFile(file);
  let stored: unknown;
  try {
    stored = JSON.parse(decodeText(bytes, file).text);
  } catch (error) {
    throw damaged(file, error instanceof RenderscopeError ? 'it is not text' : messageOf(error));
  }
  return parseCapture(stored, file, captureBytes);
}

export async function parseCapture(
  value: unknown,
  file: string,
  captureBytes: number = DEFAULT_CAPTURE_BYTES,
): Promise<Capture> {
  checkFormatVersion((value as Partial<Capture> | null)?.formatVersion, CAPTURE_FORMAT_VERSION, file);
  const fault = (await import('./capture-schema.ts')).faultInCapture(value);
  if (fault) throw damaged(file, fault);
  const stored = value as StoredCapture;
  const blobs = Object.entries(stored.blobs);
  if (blobs.reduce((total, [, { size }]) => total + size, 0) > captureBytes) {
    throw new RenderscopeError(
      `${file} holds more than ${captureBytes} bytes of buffers and textures.`,
      'Raise limits.captureBytes in the config.',
    );
  }
  return { ...stored, blobs: new Map(blobs.map(([hash, blob]) => [hash, loadBlob(hash, blob, file)])) };
}

function storeBlob(bytes: Uint8Array): StoredBlob {
  const deflate = bytes.length >= DEFLATE_FROM_BYTES;
  const packed = deflate ? deflateSync(bytes, { level: 1 }) : Buffer.from(bytes);
  return { size: bytes.length, encoding: deflate ? 'deflate' : 'base64', data: packed.toString('base64') };
}

function loadBlob(hash: Hash, { size, encoding, data }: StoredBlob, file: string): Uint8Array {
  let bytes: Uint8Array = Buffer.from(data, 'base64');
  try {
    if (encoding === 'deflate') bytes = inflateSync(bytes, { maxOutputLength: size });
  } catch (error) {
    throw damaged(file, `the blob ${hash}: ${messageOf(error)}`);
  }
  if (bytes.length !== size || hashOf(bytes) !== hash) throw damaged(file, `the blob ${hash} does not match its hash`);
  // A copy, since a Buffer may lie at any offset of a shared pool.
  return new Uint8Array(bytes);
}

function damaged(file: string, fault: string): RenderscopeError {
  return new RenderscopeError(
    `${file} is not a readable capture (${fault}).`,
    'Record it again with "renderscope capture".',
  );
}

function tooLong(file: string): RenderscopeError {
  return new RenderscopeError(
    `${file} is past the ${constants.MAX_STRING_LENGTH} characters that a JSON file can have in Node.`,
    'Record fewer frames, or smaller textures.',
  );
}
