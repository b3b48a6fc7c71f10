/** A sampler: which texels a lookup reads, and with what weights. */
import type { CapturedSampler } from '../../analyzer/capture/format.ts';
import { clamp, mean, range, weightedSum } from '../arithmetic.ts';
import { compare } from '../compare.ts';
import type { Texel } from '../history.ts';
import type { BoundTexture } from './bound-texture.ts';
import { cubeTexel, faceOf, onFace } from './cube-faces.ts';

export interface Lookup {
  texture: BoundTexture;
  sampler: CapturedSampler;
  coordinates: readonly number[];
  layer: number;
  /** In texels; empty for none. */
  offset: readonly number[];
  /** The depth that a comparison sampler tests each texel against. */
  reference?: number;
}

export interface Detail {
  /** Before the sampler's and the texture's limits. Above 0 the texture is minified. */
  level: number;
  /** How many lookups are averaged, spread over `axis`: more than one for anisotropic filtering. */
  taps: number;
  axis: readonly number[];
}

type Share = [index: number, weight: number];

export function sample(
  lookup: Lookup,
  { level: wanted, taps, axis }: Detail,
): { level: number; texels: Texel[]; result: number[] } {
  const { sampler, texture, coordinates } = lookup;
  const asked = clamp(wanted || 0, sampler.lodMinClamp, sampler.lodMaxClamp);
  const filter = asked > 0 ? sampler.minFilter : sampler.magFilter;
  const level = Math.min(asked, texture.levels - 1);
  const levels: Share[] =
    sampler.mipmapFilter === 'linear' ? between(level) : [[Math.max(Math.ceil(level - 0.5), 0), 1]];
  const points = range(taps).map((tap) =>
    coordinates.map((value, at) => value + (taps > 1 ? axis[at] * ((tap + 0.5) / taps - 0.5) : 0)),
  );
  const texels = merged(
    levels
      .filter(([, share]) => share > 0)
      .flatMap(([mip, share]) =>
        points
          .flatMap((point) => footprint(lookup, point, mip, filter))
          .map((texel) => ({ ...texel, weight: (texel.weight * share) / taps })),
      ),
  );
  return {
    level,
    texels,
    result: weightedSum(
      texels.map((texel) => tested(lookup, texel)),
      texels.map(({ weight }) => weight),
    ),
  };
}

/** One channel of the four texels that a linear filter would read, anticlockwise from the bottom left. */
export function gather(lookup: Lookup, channel: number): { texels: Texel[]; result: number[] } {
  const square = footprint(lookup, lookup.coordinates, 0, 'linear');
  const texels = [2, 3, 1, 0].map((corner) => ({ ...square[corner], weight: 1 }));
  return { texels, result: texels.map((texel) => tested(lookup, texel)[channel]) };
}

export function wrap(index: number, length: number, mode: GPUAddressMode): number {
  if (mode === 'clamp-to-edge') return clamp(index, 0, length - 1);
  const period = mode === 'repeat' ? length : 2 * length;
  const inPeriod = ((index % period) + period) % period;
  return inPeriod < length ? inPeriod : period - 1 - inPeriod;
}

/** The texels of one level round a point, with x running fastest. Texel centres lie at halves. */
function footprint(
  { texture, sampler, layer, offset }: Lookup,
  point: readonly number[],
  level: number,
  filter: GPUFilterMode,
): Texel[] {
  const size = texture.size(level);
  const face = texture.isCube ? faceOf(point) : 0;
  const [columns, rows = [[0, 1]], slices = [[layer, 1]]] = (texture.isCube ? onFace(point, face) : point).map(
    (value, axis): Share[] => {
      const position = (Number.isFinite(value) ? value : 0) * size[axis] + (offset[axis] ?? 0);
      return filter === 'linear' ? between(position - 0.5) : [[Math.floor(position), 1]];
    },
  );
  const read = (x: number, y: number, z: number): Texel => {
    if (texture.isCube) {
      const [reached, column, row] = cubeTexel(face, x, y, size[0]);
      return texture.texel(level, column, row, 6 * layer + reached);
    }
    const slice = size.length === 3 ? wrap(z, size[2], sampler.addressModeW) : z;
    return texture.texel(
      level,
      wrap(x, size[0], sampler.addressModeU),
      wrap(y, size[1] ?? 1, sampler.addressModeV),
      slice,
    );
  };
  const texels = slices.flatMap(([z, deep]) =>
    rows.flatMap(([y, high]) => columns.map(([x, wide]) => ({ ...read(x, y, z), weight: wide * high * deep }))),
  );
  const isOutside = ([index]: Share): boolean => index < 0 || index >= size[0];
  const [column, row] = [columns, rows].map((shares) => shares.findIndex(isOutside));
  return texture.isCube && filter === 'linear' && column >= 0 && row >= 0
    ? aroundCorner(texels, 2 * row + column)
    : texels;
}

/** Only three texels meet at the corner of a cube. The fourth is their mean. */
function aroundCorner(square: Texel[], missing: number): Texel[] {
  const others = square.toSpliced(missing, 1);
  const value = mean(others.map((texel) => texel.value));
  const color = mean(others.map((texel) => texel.color)).map(Math.round);
  return square.with(missing, { ...square[missing], value, color });
}

function between(position: number): Share[] {
  const lower = Math.floor(position);
  return [
    [lower, 1 - (position - lower)],
    [lower + 1, position - lower],
  ];
}

function tested({ texture, sampler, reference }: Lookup, { value }: Texel): number[] {
  if (reference === undefined) return value;
  const inRange = texture.view.format === 'depth16unorm' ? clamp(reference, 0, 1) : reference;
  return [Number(compare(sampler.compare ?? 'always', inRange, value[0]))];
}

/** Each texel once, and none without weight. The mean at a cube's corner shares its place with another. */
function merged(texels: Texel[]): Texel[] {
  const byPlace = new Map<string, Texel>();
  for (const texel of texels.filter(({ weight }) => weight > 0)) {
    const place = `${texel.level} ${texel.layer} ${texel.y} ${texel.x} ${texel.value.join()}`;
    byPlace.set(place, { ...texel, weight: texel.weight + (byPlace.get(place)?.weight ?? 0) });
  }
  return [...byPlace.values()];
}
