/** What Unity's own headers make of its declarations for Direct3D 11. Those headers are seldom among the analysed files. */
import type { ShaderText } from '../../model/shader.ts';

const SIZES = ['', '2', '3', '4', '2x2', '3x3', '4x4'];

const DEFINITIONS = [
  'CBUFFER_START(name) cbuffer name {',
  'CBUFFER_END };',
  'SAMPLER(name) SamplerState name',
  'SAMPLER_CMP(name) SamplerComparisonState name',
  'TEXTURE2D(name) Texture2D name',
  'TEXTURE2D_ARRAY(name) Texture2DArray name',
  'TEXTURE3D(name) Texture3D name',
  'TEXTURECUBE(name) TextureCube name',
  ...['2D', '3D', 'CUBE'].flatMap((kind) => ['half', 'float'].map((of) => `sampler${kind}_${of} sampler${kind}`)),
  ...SIZES.map((size) => `fixed${size} half${size}`),
];

/** Each as it would follow `#define`; none for a shader that shows no sign of Unity. */
export function unityMacros({ language, origin, file, code, entryHints }: ShaderText): string[] {
  if (language !== 'hlsl' || origin !== 'file') return [];
  const isUnity =
    entryHints !== undefined ||
    /\.(cginc|compute)$/i.test(file) ||
    /\bCBUFFER_START\b|"Packages\/com\.unity\./.test(code);
  return isUnity ? DEFINITIONS : [];
}
