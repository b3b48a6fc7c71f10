import { EngineError } from '../engine-error.ts';
import type { Rgb, Vector3 } from './vectors.ts';

/** The shader has registers for this many. */
export const MAX_LIGHTS = 4;

/** So far away that its rays are parallel. A colour of 1 shows a white surface that faces it as white. */
export interface DirectionalLight {
  /** Towards the light, in world space. Any length will do. */
  readonly direction: Vector3;
  readonly color: Rgb;
}

export interface LightSettings {
  /** The only light that eclipses, rings, clouds and air act upon. Where there is none, the next light stands in. */
  readonly sun?: DirectionalLight;
  /** Sunlight that comes by way of another body, such as earthshine on the Moon. */
  readonly reflected?: DirectionalLight;
  readonly others?: readonly DirectionalLight[];
  /** Reaches every surface alike, whichever way it faces. */
  readonly ambient?: Rgb;
  /** A glowing half of the sky, centred on `direction`: full on surfaces that face it, none on those that face away. */
  readonly hemisphere?: DirectionalLight;
}

/**
 * The lights that fall on an object. Many objects may share one set.
 *
 * Their number is part of the shader's key, so adding or removing one fetches another shader. To fade a light, change
 * its colour.
 */
export class Lights {
  /** Read only: write through `set`, so that the change is noticed. */
  settings: LightSettings = {};
  /** In the order of the shader's registers. */
  directional: readonly DirectionalLight[] = [];
  version = 0;
  private fingerprint = '{}';

  constructor(settings: LightSettings = {}) {
    this.set(settings);
  }

  /** Changes the lights that are named, and keeps the rest. `undefined` puts one out. */
  set(changes: LightSettings): this {
    const settings = { ...this.settings, ...changes };
    const directional = [settings.sun, settings.reflected, ...(settings.others ?? [])].filter((light) => !!light);
    if (directional.length > MAX_LIGHTS) {
      throw new EngineError(`There are ${directional.length} directional lights, and room for ${MAX_LIGHTS}.`);
    }
    // Compared by value, so that a caller may set the same lights in every frame and still cause no upload.
    const fingerprint = JSON.stringify(settings);
    if (fingerprint === this.fingerprint) return this;
    this.fingerprint = fingerprint;
    this.settings = settings;
    this.directional = directional;
    this.version++;
    return this;
  }
}
