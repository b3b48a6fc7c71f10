/** What a coordinate outside 0 to 1 reads. WebGPU does the first three; the shader does the rest. */
export type AddressMode = 'repeat' | 'mirror' | 'clamp' | ShaderAddressMode;
export type ShaderAddressMode = 'mirror-once' | 'black-border' | 'transparent-border';

/**
 * A sampler is the rule for reading an image, apart from any image. With `linear` it is trilinear: four texels are
 * blended in each of the two mip levels that are nearest to the pixel's size, and then those two results.
 */
export interface SamplerState {
  readonly addressU: AddressMode;
  readonly addressV: AddressMode;
  /** Between texels and between mip levels alike. Default `linear`. */
  readonly filter?: GPUFilterMode;
}

export const SAMPLERS = {
  /** For globes: longitude wraps round, but the north pole must not blend with the south. */
  main: { addressU: 'repeat', addressV: 'clamp' },
  clamp: { addressU: 'clamp', addressV: 'clamp' },
  /** For a radial strip in which black means no particles, so that rays which miss the rings pass freely. */
  ringShadow: { addressU: 'black-border', addressV: 'clamp' },
  /** For overlays, which must leave the ground alone outside their own rectangle. */
  transparentBorder: { addressU: 'transparent-border', addressV: 'transparent-border' },
} as const satisfies Record<string, SamplerState>;

/** The sampler's share of each mode. Whatever the shader does starts from a clamp. */
const HARDWARE_MODES: Record<AddressMode, GPUAddressMode> = {
  repeat: 'repeat',
  mirror: 'mirror-repeat',
  clamp: 'clamp-to-edge',
  'mirror-once': 'clamp-to-edge',
  'black-border': 'clamp-to-edge',
  'transparent-border': 'clamp-to-edge',
};

/** The shader's share of a mode: `none` where the sampler does it all. */
export function shaderAddressing(mode: AddressMode): ShaderAddressMode | 'none' {
  return mode === 'repeat' || mode === 'mirror' || mode === 'clamp' ? 'none' : mode;
}

/** Shares samplers by value, so that equal states also share their bind groups. */
export class SamplerCache {
  private readonly samplers = new Map<string, GPUSampler>();

  constructor(private readonly device: GPUDevice) {}

  get({ addressU, addressV, filter = 'linear' }: SamplerState): GPUSampler {
    const label = `sampler ${filter} ${addressU} ${addressV}`;
    let sampler = this.samplers.get(label);
    if (!sampler) {
      sampler = this.device.createSampler({
        label,
        addressModeU: HARDWARE_MODES[addressU],
        addressModeV: HARDWARE_MODES[addressV],
        magFilter: filter,
        minFilter: filter,
        mipmapFilter: filter,
      });
      this.samplers.set(label, sampler);
    }
    return sampler;
  }
}
