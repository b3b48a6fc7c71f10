/** Ways to measure a picture. Colours are sRGB, from 0 to 255, and places are pixels from the top left. */
import type { Observation } from '../case.ts';
import { SIZE } from './scenes.ts';

export type Color = readonly number[];
export type Place = readonly [x: number, y: number];

/** The engine frames a globe with a tenth of its width to spare. */
export const DISC_RADIUS = SIZE[0] / 2 / 1.1;

/** A place given in disc radii from the middle, at an angle in degrees anticlockwise from the right. */
export function onDisc(radii: number, degrees: number): Place {
  const [reach, angle] = [radii * DISC_RADIUS, (degrees * Math.PI) / 180];
  return [Math.floor(SIZE[0] / 2 + reach * Math.cos(angle)), Math.floor(SIZE[1] / 2 - reach * Math.sin(angle))];
}

/** The square of pixels within `reach` of a place, row by row. */
export function patch(observed: Observation, [x, y]: Place, reach: number): Color[] {
  const side = 2 * reach + 1;
  return Array.from({ length: side * side }, (_, i) =>
    observed.pixel(x - reach + (i % side), y - reach + Math.floor(i / side)),
  );
}

/** With the weights of ITU-R BT.709. */
export function brightness([red, green, blue]: Color): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function meanColor(colors: Color[]): Color {
  return [0, 1, 2].map((channel) => Math.round(mean(colors.map((color) => color[channel]))));
}

export function brightnessAt(observed: Observation, place: Place, reach: number): number {
  return Math.round(mean(patch(observed, place, reach).map(brightness)));
}

export function percentage(colors: Color[], matches: (color: Color) => boolean): number {
  return Math.round((100 * colors.filter(matches).length) / colors.length);
}

/** Cloud is the only thing over the open sea that has this much red in it. */
export function isCloud([red]: Color): boolean {
  return red > 130;
}

/** Puts what was measured on the sheet, whether the claim holds or not. */
export function verdict(holds: boolean, measured: string): string {
  if (!holds) throw new Error(measured);
  return measured;
}
