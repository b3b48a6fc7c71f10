/** What captures add to the Model: the shaders that were emitted, and the frames. */
import type { FrameGraph } from '../model/frame.ts';
import type { ShaderModel, ShaderText } from '../model/shader.ts';
import type { CapturedShader, NamedCapture } from './format.ts';
import { frameGraphs } from './frame-graphs.ts';
import { UniqueNames } from './unique-names.ts';

export type { NamedCapture };

export interface CapturedModel {
  /** A text that several captures emitted appears once. It has no file, so `file` is `emitted/<capture>/<id>.wgsl`. */
  texts: ShaderText[];
  /** Takes the Model's shaders, among which are `texts`, to refer to them by id. */
  frames(shaders: ShaderModel[]): FrameGraph[];
}

export function modelCaptures(captures: NamedCapture[]): CapturedModel {
  const byCode = new Map<string, ShaderText & { emittedBy: string[] }>();
  const files = new UniqueNames('shader');
  for (const { name, capture } of captures) {
    for (const shader of capture.shaders) {
      const code = plainCode(shader);
      const text = byCode.get(code) ?? {
        name: shader.label || `${name} ${shader.id}`,
        language: 'wgsl',
        origin: 'capture',
        file: `${files.next(`emitted/${pathPart(name)}/${pathPart(shader.id)}`).replace(' #', '-')}.wgsl`,
        line: 1,
        code,
        holes: [],
        emittedBy: [],
      };
      if (!text.emittedBy.includes(name)) text.emittedBy.push(name);
      byCode.set(code, text);
    }
  }
  return {
    texts: [...byCode.values()],
    frames(shaders) {
      const ids = new Map(shaders.filter(({ origin }) => origin === 'capture').map(({ file, id }) => [file, id]));
      return captures.flatMap((named) => {
        const fileOf = new Map(named.capture.shaders.map((shader) => [shader.id, byCode.get(plainCode(shader))?.file]));
        return frameGraphs(named, (id) => ids.get(fileOf.get(id) ?? ''));
      });
    },
  };
}

function plainCode({ code }: CapturedShader): string {
  return code.replace(/\r\n?/g, '\n');
}

function pathPart(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 80);
}
