import { RenderState } from '../draw/render-state.ts';
import { EngineError } from '../engine-error.ts';
import { type SamplerState, SAMPLERS, shaderAddressing } from '../textures/samplers.ts';
import { Texture } from '../textures/texture.ts';
import type { Rgb, Rgba, Vector3 } from '../view/vectors.ts';
import type { Highlight, PlanetKey, SurfaceStyle } from './planet-key.ts';

/** A texture, or one that is still loading. A surface draws nothing until all of its maps have come. */
export type MapSource = Texture | Promise<Texture>;

/**
 * Lengths are in model space, where a globe's equatorial radius is 1.
 *
 * Extinction × scale height is the optical depth τ towards the zenith, and exp(−τ) of a ray survives that trip. Along a
 * tangent to the ground the depth is √(2π / scaleHeight) times as great, which is why a limb glows.
 */
export interface Atmosphere {
  /** Extinction of red, green and blue at ground level, for each unit of distance. */
  readonly rayleighCoefficients: Rgb;
  /** The rise over which density falls by a factor of e. */
  readonly scaleHeight: number;
  /** Where the air is cut off. At six scale heights, a quarter of one percent of it lies above. */
  readonly height: number;
  /** Ground level. Default 1. */
  readonly zeroRadius?: number;
}

/** An image laid over part of a globe. */
export interface Overlay {
  readonly map: MapSource;
  /** Degrees, east and north positive. It straddles the date line where `east` is less than `west`. */
  readonly bounds: readonly [west: number, south: number, east: number, north: number];
  /** Multiplies the image, alpha too. */
  readonly color?: Rgba;
}

/**
 * Whether a thing is present chooses the shader, and its value only fills a constant. So a new colour costs nothing,
 * while a first normal map costs a compilation.
 */
export interface MaterialOptions {
  /** Default: the plainest that uses all that is given here. */
  readonly style?: SurfaceStyle;
  /** False makes the surface emissive, and sets aside whatever needs light. */
  readonly lighting?: boolean;
  /** Multiplies the diffuse map. Default white. */
  readonly diffuseColor?: Rgb;
  /** From 0 to 1. Below 1 the surface is blended, and should be drawn after what lies behind it. */
  readonly opacity?: number;
  /** The highlight's colour at its peak. Metals tint it; water, ice and paint leave it the colour of the light. */
  readonly specularColor?: Rgb;
  /** Default 32. Blinn-Phong needs about four times Phong's power for a highlight of the same size. */
  readonly specularPower?: number;
  readonly highlight?: Highlight;
  /** Colour maps are sRGB. Load the specular, normal and ring shadow maps as `linear`. */
  readonly diffuseMap?: MapSource;
  readonly specularMap?: MapSource;
  readonly normalMap?: MapSource;
  /** What the surface gives off by itself after dusk. */
  readonly nightMap?: MapSource;
  /** Linear, from black for a clear sky to white for the thickest cloud. */
  readonly cloudMap?: MapSource;
  /** Multiplies the slopes of the normal map. Default 1. */
  readonly reliefScale?: number;
  /** Shades a globe with its rings: a radial strip, in which grey is opacity. */
  readonly ringShadowMap?: MapSource;
  /** Shades rings with their globe. */
  readonly globeShadow?: boolean;
  /** The radii that the two ends of a ring strip stand for. */
  readonly ringRadii?: readonly [inner: number, outer: number];
  /** Up to four. Later ones are painted over earlier ones. */
  readonly overlays?: readonly Overlay[];
  readonly atmosphere?: Atmosphere;
  /** The globe that the air surrounds, or that shades the rings. Default: a sphere about the origin. */
  readonly center?: Vector3;
  readonly flattening?: number;
  /** For sheets with no inside, such as a solar panel: the back is drawn too, and lit from its own side. */
  readonly twoSided?: boolean;
  /** Reads the diffuse map as a mask, and takes the colour from `diffuseColor` alone. */
  readonly alphaTexture?: boolean;
  /** Meridians and parallels, which are not lit and so also show by night. */
  readonly grid?: boolean;
  readonly limbDarkening?: boolean;
  /** Default `SAMPLERS.main`. Borders and mirror-once apply to the diffuse map; the others are clamped there. */
  readonly sampler?: SamplerState;
  /** Default: what suits the style and the opacity. The shader's colours are premultiplied. */
  readonly state?: RenderState;
}

/** What a surface is made of. It is immutable, so any number of surfaces can share one; `with` makes a variation. */
export class Material {
  readonly style: SurfaceStyle;
  readonly sampler: SamplerState;
  readonly state: RenderState;
  /** By the name of the shader's variable. Undefined until the last of them has loaded. */
  textures: Readonly<Record<string, Texture>> | undefined;
  /** Why they never will, if one of them failed. */
  failure: Error | undefined;
  /** Resolves when either of the two above is set. It never rejects. */
  readonly settled: Promise<void> = Promise.resolve();

  constructor(readonly options: MaterialOptions = {}) {
    this.style = chooseStyle(options);
    checkComplete(this.style, options);
    this.sampler = options.sampler ?? SAMPLERS.main;
    this.state = options.state ?? this.defaultState();
    // The options are named as the shader's variables are, which is all the wiring that a map needs.
    const { diffuseMap, specularMap, normalMap, nightMap, cloudMap, ringShadowMap, overlays = [] } = options;
    const maps = [
      ...Object.entries({ diffuseMap, specularMap, normalMap, nightMap, cloudMap, ringShadowMap }),
      ...overlays.map(({ map }, index) => [`overlayMap${index}`, map] as const),
    ].filter((entry): entry is [string, MapSource] => entry[1] !== undefined);
    // With nothing to wait for, the material can be drawn at once, in this same tick.
    if (maps.every((entry): entry is [string, Texture] => entry[1] instanceof Texture))
      this.textures = Object.fromEntries(maps);
    else this.settled = this.awaitMaps(maps);
  }

  /** The material's share of the shader key. The geometry, the lights and the camera give the rest. */
  get keyOptions(): Partial<PlanetKey> {
    const { options, style, sampler } = this;
    const unlit = {
      style,
      diffuseMap: !!options.diffuseMap,
      overlays: options.overlays?.length,
      alphaTexture: options.alphaTexture,
      grid: options.grid,
      limbDarkening: options.limbDarkening,
      addressU: options.diffuseMap && shaderAddressing(sampler.addressU),
      addressV: options.diffuseMap && shaderAddressing(sampler.addressV),
    };
    if (options.lighting === false) return unlit;
    return {
      ...unlit,
      specularMap: !!options.specularMap,
      normalMap: !!options.normalMap,
      clouds: !!options.cloudMap,
      atmosphere: !!options.atmosphere,
      ringShadows: !!options.ringShadowMap || options.globeShadow,
      twoSided: options.twoSided,
      highlight: options.highlight,
    };
  }

  with(changes: MaterialOptions): Material {
    return new Material({ ...this.options, ...changes });
  }

  /**
   * The failure is kept, not thrown: nobody may be waiting yet, and an unhandled rejection would end a Node process.
   */
  private async awaitMaps(maps: [string, MapSource][]): Promise<void> {
    try {
      const textures = await Promise.all(maps.map(([, map]) => map));
      this.textures = Object.fromEntries(maps.map(([name], index) => [name, textures[index]]));
    } catch (error) {
      this.failure = error as Error;
    }
  }

  private defaultState(): RenderState {
    const { opacity = 1, alphaTexture, twoSided } = this.options;
    const { style, sampler } = this;
    const bordered = [sampler.addressU, sampler.addressV].includes('transparent-border');
    const seeThrough = opacity < 1 || alphaTexture || bordered || ['sky', 'rings', 'specular-pass'].includes(style);
    return RenderState.of({
      blend: seeThrough ? 'premultiplied' : 'opaque',
      // What can be seen through must not write depth, or it would hide whatever is drawn behind it later.
      depthWrite: !seeThrough,
      // The sky is drawn on the far side of its shell, which is still in view when the camera is inside.
      cull: style === 'sky' ? 'front' : twoSided || style === 'rings' ? 'none' : 'back',
    });
  }
}

function chooseStyle({ lighting, style, nightMap, specularMap, specularColor }: MaterialOptions): SurfaceStyle {
  if (lighting === false) return 'emissive';
  if (style) return style;
  if (nightMap) return 'diffuse-night';
  return specularMap || specularColor ? 'specular' : 'diffuse';
}

/** The shader would divide by a constant that was left at zero, and draw nothing, with no error to say why. */
function checkComplete(style: SurfaceStyle, options: MaterialOptions): void {
  const lacks = (what: string): EngineError => new EngineError(`This ${style} material needs ${what}.`);
  if (style === 'sky' && !options.atmosphere) throw lacks('an atmosphere');
  if (style === 'diffuse-night' && !options.nightMap) throw lacks('a nightMap');
  if ((style === 'rings' || options.ringShadowMap) && !options.ringRadii) throw lacks('ringRadii');
  if (options.overlays?.some(({ bounds }) => !(bounds[3] > bounds[1])))
    throw lacks("each overlay's north above its south");
}
