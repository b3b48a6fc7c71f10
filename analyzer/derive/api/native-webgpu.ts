/** WebGPU outside a browser: `queue.writeBuffer(b)` is `queue.WriteBuffer(b)` in C++, and `wgpuQueueWriteBuffer(queue, b)` in C. */
import type { Api, ResourcePlace, RowData } from './api-row.ts';
import { WEBGPU } from './webgpu.ts';

/** Each name is put with each of these. Most such functions do not exist, and so are never met. */
const OBJECTS = [
  'Device',
  'Queue',
  'Surface',
  'Buffer',
  'Texture',
  'CommandEncoder',
  'RenderPassEncoder',
  'ComputePassEncoder',
  'RenderBundleEncoder',
];

const ROWS: RowData[] = [...WEBGPU.rows, { calls: 'present', on: /surface/i, subject: 'canvas', action: 'write' }];

function capitalised(calls: string, prefix = ''): string {
  return calls.replace(/\b[a-z]/g, (first) => prefix + first.toUpperCase());
}

function afterObject(place: ResourcePlace | undefined): ResourcePlace | undefined {
  return place === 'receiver' ? 0 : typeof place === 'number' ? place + 1 : place;
}

function inC({ calls, on, resource, wraps, ...row }: RowData): RowData {
  const objects = OBJECTS.filter((object) => on?.test(object) ?? true);
  return {
    ...row,
    objectFirst: true,
    calls: objects.map((object) => capitalised(calls, `wgpu${object}`)).join(' '),
    resource: afterObject(resource),
    wraps: afterObject(wraps),
  };
}

export const NATIVE_WEBGPU: Api = {
  name: WEBGPU.name,
  families: ['cpp'],
  evidence: /wgpu|webgpu/i,
  rows: ROWS.flatMap((row) => [inC(row), { ...row, calls: `${row.calls} ${capitalised(row.calls)}` }]),
};
