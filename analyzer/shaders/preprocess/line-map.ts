/** Gives each line of a shader and of its includes one number, and says where that line was written. */
import type { LineOrigin, ShaderText } from '../../model/shader.ts';
import type { Place } from '../../model/source.ts';

/** The part of a text that locates it. */
export type LocatedCode = Pick<ShaderText, 'file' | 'line' | 'code' | 'lines' | 'holes'>;

export class LineMap {
  private readonly parts: { first: number; text: LocatedCode }[] = [];
  private readonly undecided = new Map<number, string[]>();
  private next = 1;

  /** Adds a text, and gives the number of its first line. The shader's own text comes first. */
  add(text: LocatedCode): number {
    const first = this.next;
    this.parts.push({ first, text });
    this.next += text.code.split('\n').length;
    return first;
  }

  /** Notes that a line lies under `#if`s that cannot be decided. */
  addConditions(line: number, conditions: string[]): void {
    this.undecided.set(line, conditions);
  }

  origin(line: number): LineOrigin {
    const { first, text } = this.parts.findLast((part) => part.first <= line) ?? this.parts[0];
    const written = text.lines?.[line - first] ??
      text.lines?.at(-1) ?? { file: text.file, line: text.line + line - first };
    const conditions = this.undecided.get(line);
    return conditions ? { ...written, conditions: [...(written.conditions ?? []), ...conditions] } : written;
  }

  place(line: number): Place {
    const origin = this.origin(line);
    return { file: origin.file, line: origin.line };
  }

  conditions(line: number): string[] {
    return this.origin(line).conditions ?? [];
  }

  /** `text` with the host's own expression in the place of each hole's marker. */
  describe(text: string): string {
    const { holes } = this.parts[0].text;
    return text.replace(/__hole_\d+__/g, (marker) => {
      const hole = holes.find((candidate) => candidate.marker === marker);
      return hole ? `\${${hole.expression}}` : marker;
    });
  }
}
