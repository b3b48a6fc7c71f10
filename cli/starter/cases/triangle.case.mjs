// Change the brightness, a corner or the shader, and "renderscope test" says which it was.
import { readFileSync } from 'node:fs';

const brightness = 1.0;
const corners = [
  // x, y, red, green, blue
  [0.0, 0.8, 1, 0, 0],
  [-0.8, -0.7, 0, 1, 0],
  [0.8, -0.7, 0, 0, 1],
];

function upload(device, label, usage, numbers) {
  const data = new Float32Array(numbers);
  const buffer = device.createBuffer({ label, size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** @type {import('renderscope').Case} */
export default {
  id: 'triangle',
  title: 'A triangle blends the colours of its corners',
  expected: 'Red at the top, green at the left and blue at the right, on black',
  size: [256, 256],

  // Draw into `target`, an rgba8unorm texture of `size`. Call your own renderer here.
  render({ device, target }) {
    const code = readFileSync(new URL('./triangle.wgsl', import.meta.url), 'utf8');
    const module = device.createShaderModule({ label: 'triangle', code });
    const attributes = [
      { shaderLocation: 0, offset: 0, format: 'float32x2' },
      { shaderLocation: 1, offset: 8, format: 'float32x3' },
    ];
    const pipeline = device.createRenderPipeline({
      label: 'triangle',
      layout: 'auto',
      vertex: { module, buffers: [{ arrayStride: 20, attributes }] },
      fragment: { module, targets: [{ format: target.format }] },
    });
    const look = upload(device, 'look', GPUBufferUsage.UNIFORM, [brightness]);
    const entries = [{ binding: 0, resource: { buffer: look } }];

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      label: 'main',
      colorAttachments: [{ view: target.createView(), clearValue: [0, 0, 0, 1], loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.setVertexBuffer(0, upload(device, 'corners', GPUBufferUsage.VERTEX, corners.flat()));
    pass.draw(corners.length);
    pass.end();
    device.queue.submit([encoder.finish()]);
  },

  // These must hold whatever the baseline says.
  assertions: [{ name: 'The background is black', check: ({ pixel }) => pixel(0, 0).join() === '0,0,0,255' }],
};
