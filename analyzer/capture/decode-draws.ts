import { decodeBlock } from './decode-block.ts';
import { indirectCall } from './draw-calls.ts';
import { rangeBytes } from './draw-data.ts';
import type { BufferRange, Capture, DecodedBlock } from './format.ts';
import { type ShaderVariable, variablesByPipeline } from './shader-interface.ts';

/** Fills in each draw's uniform values, and the arguments of indirect calls, wherever their bytes are known. */
export function decodeDraws(capture: Capture): void {
  const variablesOf = variablesByPipeline(capture);
  const decode = blockDecoder(capture);
  for (const draw of capture.frames.flatMap(({ passes }) => passes.flatMap(({ draws }) => draws))) {
    const args = draw.indirect && rangeBytes(capture, draw.indirect);
    if (args) draw.call = indirectCall(draw.kind, args);
    draw.uniforms = variablesOf(draw.pipeline).flatMap((variable) => {
      const bound = draw.bindings.find(
        ({ group, binding }) => group === variable.group && binding === variable.binding,
      );
      return (variable.kind === 'uniform' && bound?.buffer && decode(variable, bound.buffer)) || [];
    });
  }
}

/** Draws that see the same bytes through one variable share one decoded block. */
function blockDecoder(capture: Capture): (variable: ShaderVariable, range: BufferRange) => DecodedBlock | undefined {
  const known = new Map<ShaderVariable, Map<string, DecodedBlock>>();
  return (variable, range) => {
    const bytes = rangeBytes(capture, range);
    if (!bytes) return undefined;
    const { readBack, uploaded, start } = range.contents;
    const key = `${readBack ?? uploaded} ${range.offset - start} ${range.size}`;
    const blocks = known.get(variable) ?? new Map<string, DecodedBlock>();
    const block = blocks.get(key) ?? decodeBlock(variable, bytes);
    known.set(variable, blocks.set(key, block));
    return block;
  };
}
