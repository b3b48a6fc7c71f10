/** The geometry of the page's drawings. Each is a square, `SIDE` units wide. */
import type { RgbaImage } from '../../platform/image.ts';
import type { FragmentHistory, Point } from '../../replay/history.ts';
import { vertexLetter } from './phrases.ts';

const SIDE = 240;
const NEIGHBOURS = 4;

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PrimitiveFigure {
  outline: string;
  vertices: { letter: string; point: Point }[];
  pixel: Box;
  centre: Point;
  target: Box;
  /** Edges of pixels, where they are far enough apart to be seen. */
  grid: string;
  samples: { point: Point; covered: boolean }[];
}

/** The whole primitive, as far as the screen holds it. */
export function primitiveFigure(fragment: FragmentHistory, pixel: Point, size: Point): PrimitiveFigure {
  const points = [...fragment.outline, pixel, [pixel[0] + 1, pixel[1] + 1]];
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis]))),
  );
  const span = Math.max(right - left, bottom - top, 3) * 1.3;
  return figureOf(fragment, pixel, size, [(left + right) / 2, (top + bottom) / 2], span);
}

/** The pixel, with a rim of its neighbours. */
export function pixelFigure(fragment: FragmentHistory, pixel: Point, size: Point): PrimitiveFigure {
  return figureOf(fragment, pixel, size, [pixel[0] + 0.5, pixel[1] + 0.5], 2);
}

function figureOf(
  { outline, vertices, samples }: FragmentHistory,
  pixel: Point,
  size: Point,
  middle: Point,
  span: number,
): PrimitiveFigure {
  const scale = SIDE / span;
  const along = (value: number, axis: number): number => Number(((value - middle[axis]) * scale + SIDE / 2).toFixed(2));
  const place = ([x, y]: readonly number[]): Point => [along(x, 0), along(y, 1)];
  const box = (corner: Point, [width, height]: Point): Box => {
    const [x, y] = place(corner);
    return { x, y, width: width * scale, height: height * scale };
  };
  const edges = (axis: number): number[] =>
    Array.from({ length: scale >= 6 ? Math.ceil(span) : 0 }, (_, at) =>
      along(Math.ceil(middle[axis] - span / 2) + at, axis),
    );
  return {
    outline: outline.map((point) => place(point).join()).join(' '),
    vertices: vertices
      .flatMap(({ screen }, at) => (screen ? { letter: vertexLetter(at), point: place(screen) } : []))
      .filter(({ point }) => point.every((value) => value >= 0 && value <= SIDE)),
    pixel: box(pixel, [1, 1]),
    centre: place([pixel[0] + 0.5, pixel[1] + 0.5]),
    target: box([0, 0], size),
    grid: [...edges(0).map((x) => `M${x} 0V${SIDE}`), ...edges(1).map((y) => `M0 ${y}H${SIDE}`)].join(''),
    samples: samples.map(({ position, covered }) => ({ point: place(position), covered })),
  };
}

/** The picture's pixels round one, each with its offset from it. */
export function neighbourhood(
  { width, height, data }: RgbaImage,
  [x, y]: Point,
): { dx: number; dy: number; color: number[] }[] {
  const offsets = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, at) => at - NEIGHBOURS);
  return offsets.flatMap((dy) =>
    offsets.flatMap((dx) => {
      const start = 4 * ((y + dy) * width + x + dx);
      const isInside = x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height;
      return isInside ? { dx, dy, color: [...data.subarray(start, start + 4)] } : [];
    }),
  );
}

export function cssColor([red, green, blue, alpha]: readonly number[]): string {
  return `rgb(${red} ${green} ${blue} / ${(alpha / 255).toFixed(3)})`;
}
