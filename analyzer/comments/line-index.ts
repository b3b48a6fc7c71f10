/** Turns offsets in a text into lines, counted from 1. */
export class LineIndex {
  private readonly starts = [0];
  /** Callers mostly move through the text in order, so the last answer is tried first. */
  private last = 0;

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  lineOf(offset: number): number {
    const { starts } = this;
    if (offset < starts[this.last] || (this.last + 1 < starts.length && offset >= starts[this.last + 1])) {
      let low = 0;
      for (let high = starts.length - 1; low < high;) {
        const middle = (low + high + 1) >> 1;
        if (starts[middle] <= offset) low = middle;
        else high = middle - 1;
      }
      this.last = low;
    }
    return this.last + 1;
  }
}

/** The offset of the line break that ends the line at `offset`, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
