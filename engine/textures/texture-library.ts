import { causeOf, EngineError } from '../engine-error.ts';
import { host } from '../host/current-host.ts';
import type { Pixels } from '../host/host.ts';
import { Texture, type TextureOptions } from './texture.ts';

export interface LoadOptions extends TextureOptions {
  /** Makes an opaque grey map out of the image's alpha channel. */
  alphaAsGrey?: boolean;
  /** If the image cannot be read, give one texel of this colour (RGBA, 0 to 255) and no error. */
  fallback?: readonly [number, number, number, number];
}

/**
 * Loads each image once, however many materials ask for it, and owns the textures that it makes.
 *
 * A JPEG of 50 kB at 1024×512 takes 2.8 MB once it is on the GPU with its mip levels, and tens of milliseconds to get
 * there. Both are worth paying only once.
 */
export class TextureLibrary {
  /** Promises, not textures: a second request that comes while the first is decoding must join it. */
  private readonly requests = new Map<string, Promise<Texture>>();
  private readonly textures = new Map<string, Texture>();
  private disposed = false;

  constructor(private readonly device: GPUDevice) {}

  get count(): number {
    return this.textures.size;
  }

  /** GPU memory held, mip levels included. Every texture here has four bytes to a texel. */
  get byteSize(): number {
    return [...this.textures.values()].reduce((sum, texture) => sum + texture.texelCount * 4, 0);
  }

  /** Takes a path in Node, and a URL in a browser. */
  fromFile(location: string, options: LoadOptions = {}): Promise<Texture> {
    // Labelled without its folder, so that labels are the same on every machine.
    const label = location.startsWith('data:') ? 'inline image' : location.replace(/^.*[\\/]/, '');
    return this.load(location, label, options, async () => host.decodeImage(await host.readFile(location)));
  }

  /** One of the maps in the engine's `imagery` folder, such as `mars.jpg`. */
  fromImagery(fileName: string, options: LoadOptions = {}): Promise<Texture> {
    const read = async (): Promise<Pixels> => host.decodeImage(await host.readFile(host.imageryLocation(fileName)));
    return this.load(`imagery/${fileName}`, fileName, options, read);
  }

  /** The bytes of an image file. `name` is its identity: a second call with it gives the first texture. */
  fromBytes(name: string, bytes: Uint8Array, options: LoadOptions = {}): Promise<Texture> {
    return this.load(name, name, options, () => host.decodeImage(bytes));
  }

  /** Raw RGBA, known by `name` in the same way. */
  fromPixels(name: string, pixels: Pixels, options: LoadOptions = {}): Promise<Texture> {
    return this.load(name, name, options, async () => pixels);
  }

  /** Frees one texture. The next request for its image loads it afresh. */
  release(texture: Texture): void {
    for (const [key, held] of this.textures) {
      if (held !== texture) continue;
      this.textures.delete(key);
      this.requests.delete(key);
      texture.dispose();
    }
  }

  dispose(): void {
    this.disposed = true;
    for (const texture of this.textures.values()) texture.dispose();
    this.textures.clear();
    this.requests.clear();
  }

  /** Every source comes through here, so all of them are shared, counted and refused in the same way. */
  private load(name: string, label: string, options: LoadOptions, read: () => Promise<Pixels>): Promise<Texture> {
    const { colorSpace = 'srgb', mipmaps = true, alphaAsGrey = false, fallback } = options;
    // The same file as sRGB and as linear data gives two different textures.
    const key = JSON.stringify([name, colorSpace, mipmaps, alphaAsGrey]);
    let request = this.requests.get(key);
    if (!request) {
      request = read()
        .then((pixels) => this.upload(key, alphaAsGrey ? `${label} alpha` : label, pixels, options))
        .catch((error: unknown) => {
          // A failure is forgotten, so that a file which has since been mended can be loaded.
          this.requests.delete(key);
          throw new EngineError(`The image ${name.slice(0, 500)} cannot be loaded (${causeOf(error)}).`);
        });
      this.requests.set(key, request);
    }
    // The fallback is no part of the key: it is this caller's wish, and another may want the error.
    if (!fallback) return request;
    const texel = { width: 1, height: 1, data: Uint8Array.from(fallback) };
    return request.catch(() => this.fromPixels(`fallback ${fallback.join(' ')}`, texel, { colorSpace, alphaAsGrey }));
  }

  private upload(key: string, label: string, pixels: Pixels, options: LoadOptions): Texture {
    if (this.disposed) throw new EngineError('the texture library was disposed of');
    const texture = Texture.fromPixels(
      this.device,
      label,
      options.alphaAsGrey ? greyFromAlpha(pixels) : pixels,
      options,
    );
    this.textures.set(key, texture);
    return texture;
  }
}

function greyFromAlpha({ width, height, data }: Pixels): Pixels {
  // `index | 3` is the alpha byte of the texel that `index` lies in.
  return { width, height, data: data.map((_, index) => (index % 4 === 3 ? 255 : data[index | 3])) };
}
