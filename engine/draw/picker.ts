import { OffscreenTarget } from '../targets/offscreen-target.ts';
import { readBack } from '../targets/read-back.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import { type Command, DrawCommand, PassCommand } from './commands.ts';

/**
 * Finds what is under a pixel by drawing the frame again, with each draw stamping its number into the stencil buffer.
 * The draws keep their own shaders, so whatever moves a vertex or discards a fragment is honoured with no extra code.
 *
 * Casting a ray on the CPU would answer sooner, but would need its own copy of every vertex shader, and could not see
 * the gaps in a ring's map.
 */
export class Picker {
  constructor(
    private readonly device: GPUDevice,
    private readonly submit: (commands: Command[]) => void,
  ) {}

  /** @returns The owner of the nearest draw on `target` at (x, y), in pixels from the top left. */
  async pick(commands: readonly (Command | undefined)[], target: RenderTarget, x: number, y: number): Promise<unknown> {
    const { width, height, formats } = target;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const draws = ownedDraws(commands, target);
    if (draws.length === 0 || !(column >= 0 && column < width && row >= 0 && row < height)) return undefined;

    const scratch = new OffscreenTarget(this.device, width, height, { label: 'pick', formats });
    try {
      // A stencil holds one byte, so a longer number takes one pass for each of its bytes. Zero means nothing was hit.
      // All are submitted before the first wait, while the constants are still those of the frame.
      const readings: Promise<Uint8Array>[] = [];
      for (let shift = 0; draws.length >> shift > 0; shift += 8) {
        const stamps = draws.map((draw, index) => stamp(draw, ((index + 1) >> shift) & 0xff, column, row));
        this.submit([new PassCommand(scratch), ...stamps]);
        readings.push(readBack(this.device, scratch.depthStencil!.gpuTexture, 1, 'stencil-only'));
      }
      const stencils = await Promise.all(readings);
      const number = stencils.reduce((sum, stencil, byte) => sum | (stencil[row * width + column] << (8 * byte)), 0);
      return draws[number - 1]?.owner;
    } finally {
      scratch.dispose();
    }
  }
}

/** A draw with no target of its own goes where the command before it went, so the list is followed as a frame is. */
function ownedDraws(commands: readonly (Command | undefined)[], target: RenderTarget): DrawCommand[] {
  let current: RenderTarget | undefined;
  return commands.filter((command): command is DrawCommand => {
    current = command?.target ?? current;
    return command instanceof DrawCommand && current === target && command.owner !== undefined;
  });
}

function stamp(draw: DrawCommand, reference: number, x: number, y: number): DrawCommand {
  const [left, top, width, height] = draw.state.settings.scissor ?? [x, y, 1, 1];
  // A draw whose own scissor leaves out the pixel must not be found there.
  const size = x >= left && x < left + width && y >= top && y < top + height ? 1 : 0;
  // Translucent draws write depth here too, so that the nearest wins whatever the order. The scissor saves all shading
  // but one pixel's.
  const stencil = { reference, passOp: 'replace' } as const;
  const state = draw.state.with({ stencil, scissor: [x, y, size, size], depthWrite: true, colorMask: '' });
  return draw.with({ state, target: undefined });
}
