import { DiskSourceStore } from './disk-source-store.ts';
import type { Host, Pixels, SourceStore } from './host.ts';

type Sharp = typeof import('sharp').default;

/** Reads the engine's files from disk each time, so an edited shader takes effect with no build step. */
export class NodeHost implements Host {
  readShaderModule(path: string): string {
    return process.getBuiltinModule('node:fs').readFileSync(enginePath(path), 'utf8');
  }

  imageryLocation(fileName: string): string {
    return enginePath(`imagery/${fileName}`);
  }

  readFile(location: string): Promise<Uint8Array> {
    return process.getBuiltinModule('node:fs').promises.readFile(location);
  }

  async decodeImage(bytes: Uint8Array): Promise<Pixels> {
    // Loaded on first use: sharp is native code, and generating shader text must work without it.
    const sharp = process.getBuiltinModule('node:module').createRequire(import.meta.url)('sharp') as Sharp;
    // Grey, palette and 16-bit files all leave as 8-bit RGBA.
    const { data, info } = await sharp(bytes, { ignoreIcc: true })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw({ depth: 'uchar' })
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  }

  openSourceStore(folder: string): SourceStore {
    return new DiskSourceStore(folder, enginePath('.'));
  }
}

function enginePath(path: string): string {
  const thisFile = process.getBuiltinModule('node:url').fileURLToPath(import.meta.url);
  return process.getBuiltinModule('node:path').join(thisFile, '..', '..', path);
}
