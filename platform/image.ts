import { readFile } from 'node:fs/promises';
import { messageOf, RenderscopeError } from './errors.ts';

/** Rows from the top, four bytes to a pixel, alpha not premultiplied. */
export interface RgbaImage {
  width: number;
  height: number;
  data: Uint8Array;
}

export const DEFAULT_IMAGE_PIXELS = 8192 * 8192;

/** Decodes an image of any depth, palette or interlacing to 8-bit RGBA. `name` is for errors. */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  maxPixels: number = DEFAULT_IMAGE_PIXELS,
): Promise<RgbaImage> {
  const sharp = await loadSharp();
  try {
    // The stored numbers are what is compared, so a colour profile must not change them.
    const { data, info } = await sharp(bytes, { limitInputPixels: maxPixels, ignoreIcc: true })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw({ depth: 'uchar' })
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data: new Uint8Array(data) };
  } catch (error) {
    if (messageOf(error).includes('pixel limit')) {
      throw new RenderscopeError(
        `${name} has more than ${maxPixels} pixels.`,
        'Raise limits.imagePixels in the config.',
      );
    }
    throw new RenderscopeError(
      `${name} is not a readable image (${messageOf(error).split('\n')[0]}).`,
      'Restore or replace it.',
    );
  }
}

export async function readImage(path: string, maxPixels?: number): Promise<RgbaImage> {
  return decodeImage(await readFile(path), path, maxPixels);
}

export async function encodePng({ width, height, data }: RgbaImage): Promise<Uint8Array> {
  const sharp = await loadSharp();
  return sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })
    .png({ adaptiveFiltering: true })
    .toBuffer();
}

async function loadSharp(): Promise<typeof import('sharp').default> {
  try {
    return (await import('sharp')).default;
  } catch {
    throw new RenderscopeError('The image library sharp does not load.', 'Run "npm install --include=optional".', 3);
  }
}
