import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inTurn, timeCommand, timeRenderscope } from '../measure.ts';
import type { Row } from '../row.ts';

const SHADER =
  'struct Fog { tint: vec3f, density: f32, view: mat4x4f }\n@group(0) @binding(0) var<uniform> fog: Fog;\n';

export const startRow: Row = async ({ rounds, scratch }) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'fog.wgsl'), SHADER);
  const [theirs, help, layout] = await inTurn(
    rounds * 7,
    () => timeCommand(process.execPath, ['-e', '0']),
    () => timeRenderscope(['--help'], { cwd }),
    () => timeRenderscope(['layout', 'fog.wgsl'], { cwd }),
  );
  return [
    { work: '`--help`', peer: '`node -e 0`', ours: help, theirs, target: { within: 3 } },
    { work: '`layout` on one shader file', peer: '`node -e 0`', ours: layout, theirs, target: { within: 8 } },
  ];
};
