/** Runs a probe shader on Dawn and on the CPU, and lists where they differ. See wgsl/fixtures/prelude.wgsl. */
import { Replay } from '../replay.ts';
import { bufferOf, cleared, fixture, record, submitPass } from './record.ts';

export interface ProbeOptions {
  /** For the bindings from 1 up. */
  resources?(device: GPUDevice): GPUBindingResource[];
  constants?: Record<string, number>;
  /** Relative, and absolute below 1. */
  tolerance?: number;
}

const SEE = /^\s*see\((.*)\);$/;

export async function differencesFromDawn(source: string, options: ProbeOptions = {}): Promise<string[]> {
  const lines = source.split('\n');
  const code = lines.map((line, at) => line.replace(SEE, `seen[${at + 1}] = vec4f($1);`)).join('\n');
  let gpu: number[] = [];
  const recording = await record(
    async ({ device, target }) => void (gpu = await runProbe(device, target, code, options)),
    [1, 1],
  );
  const { notes, fragments } = new Replay(recording).explain([0, 0]);
  const gaps = notes.filter(({ kind }) => kind === 'gap').map(({ line, message }) => `${line}: ${message}`);
  if (gaps.length > 0) return gaps;
  const { tolerance = 1e-3 } = options;
  return lines.flatMap((text, at) => {
    if (!SEE.test(text)) return [];
    const expected = gpu.slice(4 * (at + 1), 4 * (at + 2));
    const actual = fragments[0].shading?.steps.findLast(({ line }) => line === at + 1)?.values[0].values ?? [];
    const agrees = expected.every(
      (value, each) => Math.abs(value - Number(actual[each])) <= tolerance * Math.max(1, Math.abs(value)),
    );
    return agrees ? [] : `${text.trim()} Dawn: ${expected.join(' ')}; CPU: ${actual.join(' ')}`;
  });
}

async function runProbe(device: GPUDevice, target: GPUTexture, code: string, options: ProbeOptions): Promise<number[]> {
  const module = device.createShaderModule({ code: code + fixture('wgsl/fixtures/prelude.wgsl') });
  const fragment = { module, constants: options.constants, targets: [{ format: target.format }] };
  const pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
  const seen = bufferOf(device, new Float32Array(1024), GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC);
  const entries = [{ buffer: seen }, ...(options.resources?.(device) ?? [])].map((resource, binding) => ({
    binding,
    resource,
  }));
  submitPass(device, { colorAttachments: [cleared(target)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.draw(3);
  });
  const copy = device.createBuffer({ size: seen.size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(seen, 0, copy, 0, seen.size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  return [...new Float32Array(copy.getMappedRange())];
}
