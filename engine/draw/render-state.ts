import { EngineError } from '../engine-error.ts';

/**
 * How a fragment's colour S, of alpha a, meets the colour D that is already there:
 * `opaque` S; `alpha` Sa + D(1 − a); `premultiplied` S + D(1 − a); `additive` S + D; `multiply` SD.
 */
export type BlendMode = 'opaque' | 'alpha' | 'premultiplied' | 'additive' | 'multiply';

/** The same test and operations apply to front and back faces. */
export interface StencilState {
  /** Passes when `reference` compares like this with the stored value. */
  readonly compare: GPUCompareFunction;
  readonly reference: number;
  /** What happens to the stored value when both tests pass, when this one fails, and when only depth fails. */
  readonly passOp: GPUStencilOperation;
  readonly failOp: GPUStencilOperation;
  readonly depthFailOp: GPUStencilOperation;
  /** Which of the eight bits the test looks at, and which the operations may change. */
  readonly readMask: number;
  readonly writeMask: number;
}

/** Every setting of the fixed stages that a draw may choose. */
export interface RenderSettings {
  readonly blend: BlendMode;
  /** Depth runs from 0 at the near plane to 1 at the far. `always` turns the test off. */
  readonly depthCompare: GPUCompareFunction;
  readonly depthWrite: boolean;
  /** In the depth buffer's smallest steps; negative is nearer. It lets a decal win over the face that it lies on. */
  readonly depthBias: number;
  /** More bias, in proportion to how fast depth changes from pixel to pixel. Both apply to triangles only. */
  readonly depthBiasSlope: number;
  /** A closed mesh hides its own back faces, so culling them halves the triangles that are rasterised. */
  readonly cull: GPUCullMode;
  /** The winding, on screen, of a triangle that faces the viewer. */
  readonly frontFace: GPUFrontFace;
  readonly stencil: StencilState | undefined;
  /** Pixels, from the top left. Nothing is drawn outside it. */
  readonly scissor: readonly [x: number, y: number, width: number, height: number] | undefined;
  /** The letters of the channels that are written, out of `rgba`. */
  readonly colorMask: string;
}

export type RenderStateOptions = Partial<Omit<RenderSettings, 'stencil'>> & { stencil?: Partial<StencilState> };

const DEFAULTS: RenderSettings = {
  blend: 'opaque',
  // Equal depth passes, so that a second pass over the same geometry can add to the first.
  depthCompare: 'less-equal',
  depthWrite: true,
  depthBias: 0,
  depthBiasSlope: 0,
  cull: 'back',
  frontFace: 'ccw',
  stencil: undefined,
  scissor: undefined,
  colorMask: 'rgba',
};

const STENCIL_DEFAULTS: StencilState = {
  compare: 'always',
  reference: 0,
  passOp: 'keep',
  failOp: 'keep',
  depthFailOp: 'keep',
  readMask: 0xff,
  writeMask: 0xff,
};

/** Held weakly, or a scissor that follows the pointer would leave a state behind in every frame. */
const shared = new Map<string, WeakRef<RenderState>>();
const forgotten = new FinalizationRegistry<string>((key) => shared.get(key)?.deref() ?? shared.delete(key));

/**
 * Immutable, and shared by value: equal settings give the same object, so `===` tells whether anything changed.
 *
 * A draw names all of its state, never a change to the last draw's. Commands can therefore be reordered, or one of them
 * left out, without disturbing the rest.
 */
export class RenderState {
  /**
   * The settings that are baked into a pipeline. Scissor and stencil reference are set in the pass, and cost nothing.
   */
  readonly pipelineKey: string;

  private constructor(readonly settings: RenderSettings) {
    const stencil = settings.stencil && { ...settings.stencil, reference: undefined };
    this.pipelineKey = JSON.stringify({ ...settings, stencil, scissor: undefined });
    Object.freeze(this);
  }

  /** With no options: opaque, depth tested and written, back faces culled. */
  static of(options: RenderStateOptions = {}): RenderState {
    const given = overDefaults(DEFAULTS, options as Partial<RenderSettings>);
    const { stencil, scissor, colorMask } = given;
    const settings: RenderSettings = Object.freeze({
      ...given,
      // Copies, so that the caller's own objects cannot change a state that others share.
      stencil: stencil && Object.freeze(overDefaults(STENCIL_DEFAULTS, stencil)),
      scissor: scissor && Object.freeze([...scissor] as const),
      colorMask: [...'rgba'].filter((channel) => colorMask.includes(channel)).join(''),
    });
    const key = JSON.stringify(settings);
    let state = shared.get(key)?.deref();
    if (!state) {
      state = new RenderState(settings);
      shared.set(key, new WeakRef(state));
      forgotten.register(state, key);
    }
    return state;
  }

  /** A `stencil` given here replaces the whole of the old one. */
  with(changes: RenderStateOptions): RenderState {
    return RenderState.of({ ...this.settings, ...changes });
  }
}

/** Keys come out in the order of `defaults`, whatever the caller's was, so that equal values give equal JSON. */
function overDefaults<Settings extends object>(defaults: Settings, given: Partial<Settings>): Settings {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(defaults, name));
  if (unknown) throw new EngineError(`"${unknown}" is none of the settings ${Object.keys(defaults).join(', ')}.`);
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
