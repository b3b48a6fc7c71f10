import type { RenderContext } from '../context/render-context.ts';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { RenderState } from '../draw/render-state.ts';
import type { Texture } from '../textures/texture.ts';
import type { Vector3 } from '../view/vectors.ts';
import { PaintedShader, type PaintOptions } from './painted-shader.ts';
import { type Font, pixelFont } from './pixel-font.ts';

export interface TextOptions extends PaintOptions {
  /** The text's top left corner, in model space. Default the origin. */
  anchor?: Vector3;
  /** Screen pixels to a texel of the font. Whole numbers stay sharp. Default 2. */
  scale?: number;
  font?: Font;
}

let defaultFont: Font | undefined;

/** Coloured text that faces the viewer and keeps its size on screen, in one instanced draw. */
export class TextLabel extends PaintedShader {
  /** Waits for the font, which all labels share. A character that the font lacks is drawn as "?". */
  static async create(context: RenderContext, text: string, options: TextOptions = {}): Promise<TextLabel> {
    const font = options.font ?? (defaultFont ??= pixelFont());
    const image = await context.textures.fromPixels(font.name, font.pixels, { colorSpace: 'linear', mipmaps: false });
    return new TextLabel(context, text, font, image, options);
  }

  private constructor(context: RenderContext, text: string, font: Font, image: Texture, options: TextOptions) {
    const { label = 'text', anchor = [0, 0, 0], scale = 2 } = options;
    const glyphs = new VertexBuffer(context.device, label, { slot: 2, glyph: 2 }, typeset(text, font), 'instance');
    const geometry = new Geometry({ topology: 'triangle-strip', vertices: [glyphs], count: 4 });
    // Most of each cell is clear, and must not hide what is drawn behind it later.
    const state = options.state ?? RenderState.of({ blend: 'alpha', depthWrite: false });
    super(context, 'text', { geometry, resources: { font: image } }, { ...options, state });
    this.constants('lettering').set('anchor', anchor).set('scale', scale).set('cell', font.cell);
  }

  override dispose(): void {
    super.dispose();
    this.draw.geometry.dispose();
  }
}

/** For each character, its column and row in the text, then its column and row in the font's image. */
function typeset(text: string, { characters, cell, pixels }: Font): number[] {
  const indices = new Map([...characters].map((character, index) => [character, index]));
  const columns = Math.floor(pixels.width / cell[0]);
  return text.split(/\r?\n/).flatMap((line, row) =>
    [...line].flatMap((character, column) => {
      const index = indices.get(character) ?? indices.get('?') ?? 0;
      return [column, row, index % columns, Math.floor(index / columns)];
    }),
  );
}
