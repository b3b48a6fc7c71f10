/* eslint-disable @typescript-eslint/no-require-imports -- only `require` gives a bundled file without waiting */
import { EngineError } from '../engine-error.ts';
import type { Host, Pixels } from './host.ts';

/**
 * Finds the engine's files inside the bundle. A bundler takes in every file that matches the template in a `require`,
 * so a new shader module needs no list. It must load `.wgsl` as text, and `.jpg` and `.png` as URLs.
 */
export class BrowserHost implements Host {
  readShaderModule(path: string): string {
    return require(`../${path.slice(0, -'.wgsl'.length)}.wgsl`) as string;
  }

  imageryLocation(fileName: string): string {
    const [stem, extension] = fileName.split('.');
    return (extension === 'png' ? require(`../imagery/${stem}.png`) : require(`../imagery/${stem}.jpg`)) as string;
  }

  async readFile(location: string): Promise<Uint8Array> {
    // Inlined files are unpacked here, as a page that was opened from disk may be forbidden to fetch.
    const inlined = /^data:[^,]*;base64,/.exec(location);
    if (inlined) return Uint8Array.from(atob(location.slice(inlined[0].length)), (byte) => byte.charCodeAt(0));
    const response = await fetch(location);
    if (!response.ok) throw new EngineError(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  }

  async decodeImage(bytes: Uint8Array): Promise<Pixels> {
    const bitmap = await createImageBitmap(new Blob([bytes.slice()]), { colorSpaceConversion: 'none' });
    const { width, height } = bitmap;
    // The hint keeps the canvas in main memory, where its pixels are about to be read.
    const canvas = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!canvas) throw new EngineError('the browser gives no 2D canvas');
    canvas.drawImage(bitmap, 0, 0);
    bitmap.close();
    return { width, height, data: new Uint8Array(canvas.getImageData(0, 0, width, height).data.buffer) };
  }

  /** A page has no disk, and the browser keeps compiled shaders itself. */
  openSourceStore(): undefined {
    return undefined;
  }
}
