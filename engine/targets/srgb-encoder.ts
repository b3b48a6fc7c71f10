import type { ShaderLibrary } from '../shaders/shader-library.ts';
import { Texture } from '../textures/texture.ts';
import { srgbTwin } from './srgb-format.ts';

/**
 * Writes sRGB into a texture that has no `-srgb` view. Encoding in each draw's own shader would not do: blending and
 * the MSAA resolve come after the shader, and would then average encoded values, which darkens every edge.
 */
export class SrgbEncoder {
  /** Where the frame is drawn first. */
  readonly input: Texture;
  private readonly output: GPUTextureView;
  private readonly pipeline: GPURenderPipeline;
  private readonly bindGroup: GPUBindGroup;

  constructor(
    device: GPUDevice,
    shaders: ShaderLibrary,
    destination: GPUTexture,
    private readonly label: string,
  ) {
    const { format, width, height } = destination;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    this.input = new Texture(device, { label, format: srgbTwin(format), usage }, width, height);
    this.output = destination.createView({ label, mipLevelCount: 1 });
    const { module } = shaders.fromModules('encode sRGB', 'shaders/wgsl/encode-srgb.wgsl');
    const stages = { vertex: { module }, fragment: { module, targets: [{ format }] } };
    this.pipeline = device.createRenderPipeline({ label, layout: 'auto', ...stages });
    const entries = [{ binding: 0, resource: this.input.view }];
    this.bindGroup = device.createBindGroup({ label, layout: this.pipeline.getBindGroupLayout(0), entries });
  }

  encode(encoder: GPUCommandEncoder): void {
    // Every pixel is overwritten, and clearing tells a tiled GPU not to fetch the old ones first.
    const pass = encoder.beginRenderPass({
      label: this.label,
      colorAttachments: [{ view: this.output, loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.bindGroup);
    pass.pushDebugGroup(this.label);
    pass.draw(3);
    pass.popDebugGroup();
    pass.end();
  }
}
