/** The texture built-ins: their arguments are taken apart here, and `textures/` does the reading. */
import { clamp } from '../../arithmetic.ts';
import type { TextureRead } from '../../history.ts';
import { NotCovered } from '../../not-covered.ts';
import type { BoundTexture } from '../../textures/bound-texture.ts';
import { chooseDetail } from '../../textures/level-of-detail.ts';
import { type Detail, gather, type Lookup, sample } from '../../textures/sampling.ts';
import { type Callable, checkUnwritten, type Invocation } from '../scope.ts';
import { asNumeric, fitted, numeric, type TextureHandle, type Value } from '../values.ts';
import { gradientOf } from './derivatives.ts';

/** The arguments of one call, which are taken in order. */
class Call {
  readonly handle: TextureHandle;
  readonly texture: BoundTexture;
  readonly isDepth: boolean;
  private readonly numbers: (readonly number[])[];

  constructor(
    private readonly args: Value[],
    readonly invocation: Invocation,
    readonly site: object,
  ) {
    const handle = args.find((arg) => arg.kind === 'texture');
    if (!handle) throw new NotCovered('A texture was expected.');
    this.handle = handle;
    this.texture = handle.texture;
    this.isDepth = handle.type.includes('depth');
    this.numbers = args
      .filter(({ kind }) => kind !== 'texture' && kind !== 'sampler')
      .map((arg) => asNumeric(arg).data);
  }

  /** Empty for an argument that was left out. */
  next(): readonly number[] {
    return this.numbers.shift() ?? [];
  }

  layer(): number {
    return this.handle.type.endsWith('_array') ? clamp(this.next()[0], 0, this.texture.layers - 1) : 0;
  }

  /** The sampler, the coordinates and the layer, which every way of sampling begins with. */
  lookup(): Lookup {
    const sampler = this.args.find((arg) => arg.kind === 'sampler')?.sampler;
    if (!sampler) throw new NotCovered('A sampler was expected.');
    return { texture: this.texture, sampler, coordinates: this.next(), layer: this.layer(), offset: [] };
  }

  implicitDetail(lookup: Lookup, bias: number = 0): Detail {
    return chooseDetail(lookup, gradientOf(this.invocation, this.site, lookup.coordinates), bias);
  }
}

type Reading = Pick<TextureRead, 'coordinates' | 'offset' | 'level' | 'texels' | 'result'>;

/** `choose` takes the arguments that lie between the coordinates and the offset. */
function sampling(choose: (call: Call, lookup: Lookup) => Detail, compares = false): (call: Call) => Reading {
  return (call) => {
    const lookup = call.lookup();
    const reference = compares ? call.next()[0] : undefined;
    const detail = choose(call, lookup);
    if (detail.taps > 1) call.invocation.surroundings.caveat('Each GPU filters anisotropically in its own way.');
    const offset = [...call.next()];
    const { result, ...reading } = sample({ ...lookup, reference, offset }, detail);
    return {
      ...reading,
      ...(offset.length > 0 && { offset }),
      coordinates: [...lookup.coordinates],
      result: call.isDepth ? result.slice(0, 1) : result,
    };
  };
}

function gathering(compares: boolean): (call: Call) => Reading {
  return (call) => {
    const channel = call.isDepth ? 0 : call.next()[0];
    const lookup = call.lookup();
    const reference = compares ? call.next()[0] : undefined;
    return { ...gather({ ...lookup, reference, offset: call.next() }, channel), coordinates: [...lookup.coordinates] };
  };
}

function sampleWithinEdges(call: Call): Reading {
  const lookup = call.lookup();
  const halfTexels = call.texture.size(0).map((length) => 0.5 / length);
  const coordinates = lookup.coordinates.map((value, axis) => clamp(value, halfTexels[axis], 1 - halfTexels[axis]));
  return { ...sample({ ...lookup, coordinates }, atLevel(0)), coordinates };
}

function loadTexel(call: Call): Reading {
  const { texture, handle, isDepth, invocation } = call;
  checkUnwritten(handle.name, invocation);
  const [coordinates, layer, [last = 0]] = [call.next(), call.layer(), call.next()];
  const [level, sampleIndex] = handle.type.includes('multisampled')
    ? [0, last]
    : [Math.min(last >>> 0, texture.levels - 1), 0];
  const size = texture.size(level);
  const [x, y = 0, z = layer] = coordinates.map((value, axis) => Math.min(value >>> 0, size[axis] - 1));
  if (coordinates.some((value, axis) => value >>> 0 >= size[axis]))
    invocation.surroundings.caveat(
      `"${handle.name}" is read outside its bounds, where a GPU may give any texel, or zero.`,
    );
  const texel = texture.texel(level, x, y, z, sampleIndex);
  return { coordinates: [...coordinates], texels: [texel], result: isDepth ? texel.value.slice(0, 1) : texel.value };
}

const atLevel = (level: number): Detail => ({ level, taps: 1, axis: [] });

const READS = new Map<string, (call: Call) => Reading>([
  [
    'textureSample',
    sampling((call, lookup) => (lookup.coordinates.length === 1 ? atLevel(0) : call.implicitDetail(lookup))),
  ],
  ['textureSampleBias', sampling((call, lookup) => call.implicitDetail(lookup, call.next()[0]))],
  ['textureSampleLevel', sampling((call) => atLevel(call.next()[0]))],
  ['textureSampleGrad', sampling((call, lookup) => chooseDetail(lookup, { dx: call.next(), dy: call.next() }, 0))],
  ['textureSampleCompare', sampling((call, lookup) => call.implicitDetail(lookup), true)],
  ['textureSampleCompareLevel', sampling(() => atLevel(0), true)],
  ['textureSampleBaseClampToEdge', sampleWithinEdges],
  ['textureGather', gathering(false)],
  ['textureGatherCompare', gathering(true)],
  ['textureLoad', loadTexel],
]);

const QUERIES = new Map<string, (call: Call) => number[]>([
  ['textureDimensions', (call) => call.texture.size(call.next()[0] ?? 0)],
  ['textureNumLayers', ({ texture }) => [texture.layers]],
  ['textureNumLevels', ({ texture }) => [texture.levels]],
  ['textureNumSamples', ({ texture }) => [texture.samples]],
]);

export function textureBuiltin(builtin: string): Callable | undefined {
  const [read, query, site] = [READS.get(builtin), QUERIES.get(builtin), {}];
  if (query) return (args, invocation) => numeric('u32', query(new Call(args, invocation, site)));
  if (!read) return undefined;
  return (args, invocation) => {
    const call = new Call(args, invocation, site);
    const reading = read(call);
    const { texture: id, format } = call.texture.view;
    const { line, surroundings } = invocation;
    surroundings.trace?.textureRead({ line, builtin, variable: call.handle.name, texture: id, format, ...reading });
    return fitted(call.texture.scalar, reading.result);
  };
}
