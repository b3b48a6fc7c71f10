/** A place to draw tiny scenes whose answers are known on paper. */
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { requestDevice } from '../../platform/gpu.ts';
import { RenderContext } from '../context/render-context.ts';
import { type Command, PassCommand, type PassOptions } from '../draw/commands.ts';
import type { Pixels } from '../host/host.ts';
import type { OffscreenOptions } from '../targets/offscreen-target.ts';
import { Texture, type TextureOptions } from '../textures/texture.ts';

export class Picture {
  constructor(readonly pixels: Pixels) {}

  /** RGBA bytes, counted from the top left. */
  at(x: number, y: number): number[] {
    const start = (y * this.pixels.width + x) * 4;
    return [...this.pixels.data.subarray(start, start + 4)];
  }

  row(y: number, channel = 0): number[] {
    return Array.from({ length: this.pixels.width }, (_, x) => this.at(x, y)[channel]);
  }

  column(x: number, channel = 0): number[] {
    return Array.from({ length: this.pixels.height }, (_, y) => this.at(x, y)[channel]);
  }

  /** One string for each row, with `#` where there is any red, green or blue. */
  mask(): string[] {
    const lit = (x: number, y: number): string => (this.at(x, y).slice(0, 3).some(Boolean) ? '#' : '.');
    return this.column(0).map((_, y) =>
      this.row(y)
        .map((_, x) => lit(x, y))
        .join(''),
    );
  }
}

export interface ShotOptions extends OffscreenOptions {
  size?: [width: number, height: number];
  pass?: PassOptions;
}

export class Studio {
  context!: RenderContext;

  get device(): GPUDevice {
    return this.context.device;
  }

  /** By default 4×4, with no MSAA, and linear: a byte is 255 times what the shader gave. */
  async shoot(
    commands: (Command | undefined)[],
    { size = [4, 4], pass, ...options }: ShotOptions = {},
  ): Promise<Picture> {
    const target = this.context.offscreenTarget(...size, { formats: ['rgba8unorm'], sampleCount: 1, ...options });
    this.context.submit([new PassCommand(target, pass), ...commands]);
    const picture = new Picture(await target.read());
    target.dispose();
    return picture;
  }

  /** Linear by default. `texel` gives a grey, RGB or RGBA, as bytes. */
  texture(
    width: number,
    height: number,
    texel: (x: number, y: number) => number | number[],
    options?: TextureOptions,
  ): Texture {
    const data = new Uint8Array(width * height * 4).fill(255);
    for (let i = 0; i < width * height; i++) {
      const value = texel(i % width, Math.floor(i / width));
      data.set(typeof value === 'number' ? [value, value, value] : value, i * 4);
    }
    return Texture.fromPixels(
      this.device,
      'test texture',
      { width, height, data },
      { colorSpace: 'linear', ...options },
    );
  }
}

/** One device for a test file. Any validation error fails the test in which it arose. */
export function useStudio(): Studio {
  const studio = new Studio();
  beforeAll(async () => {
    studio.context = await RenderContext.create({ device: await requestDevice() });
    studio.device.pushErrorScope('validation');
  });
  afterEach(async () => {
    const error = await studio.device.popErrorScope();
    studio.device.pushErrorScope('validation');
    expect(error?.message).toBeUndefined();
  });
  afterAll(() => studio.device.destroy());
  return studio;
}

/** Compares bytes with exact values on the scale of 0 to 255. Only as many channels as are expected are looked at. */
export function expectBytes(actual: number[], expected: number[], tolerance = 1.5): void {
  const nearest = expected.map((value, i) => (Math.abs(actual[i] - value) <= tolerance ? actual[i] : value));
  expect(actual.slice(0, expected.length)).toEqual(nearest);
}
