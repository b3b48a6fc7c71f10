/** Readers of the values that several commands' options take. */
import { InvalidArgumentError } from 'commander';

export function countUpTo(most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number ${rangeText(most)}.`);
  };
}

/** For `WxH`. */
export function sizeUpTo(most: number = Number.MAX_SAFE_INTEGER): (text: string) => [width: number, height: number] {
  return (text) => {
    const [width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
    if ([width, height].every((side) => side >= 1 && side <= most)) return [width, height];
    throw new InvalidArgumentError(`Give a width and a height ${rangeText(most)}, such as 1920x1080.`);
  };
}

function rangeText(most: number): string {
  return most === Number.MAX_SAFE_INTEGER ? 'of 1 or more' : `from 1 to ${most}`;
}
