/** The pieces that the text and the page both say. */
import type { StoredNumber } from '../../analyzer/capture/format.ts';
import type { FragmentHistory, Note, PixelHistory, SampleHistory } from '../../replay/history.ts';
import type { ExplainWording } from './wording.ts';

const SIGNS = new Map([
  ['less', '<'],
  ['less-equal', '≤'],
  ['equal', '='],
  ['not-equal', '≠'],
  ['greater', '>'],
  ['greater-equal', '≥'],
]);

/** A whole number keeps all its digits. */
export function number(value: StoredNumber, digits: number = 5): string {
  return String(typeof value === 'string' || Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

export function numbers(values: readonly StoredNumber[], digits?: number): string {
  const texts = values.map((value) => number(value, digits));
  return texts.length === 1 ? texts[0] : `(${texts.join(', ')})`;
}

/** A value of a shader. A matrix is shown column by column. */
export function shaderValue({ type, values }: { type: string; values: StoredNumber[] }): string {
  const rows = Number(/^mat\dx(\d)/.exec(type)?.[1] ?? values.length);
  const shown = type.includes('bool') ? values.map((value) => String(value === 1) as StoredNumber) : values;
  return Array.from({ length: values.length / rows }, (_, at) => numbers(shown.slice(at * rows, (at + 1) * rows))).join(
    ' ',
  );
}

export function vertexLetter(at: number): string {
  return 'ABC'[at];
}

export function fragmentName(
  { draw, label, topology, primitive, instance }: FragmentHistory,
  text: ExplainWording,
): string {
  return `${text.draw(draw)}${label && ` “${label}”`}, ${text.primitive(topology.split('-')[0], primitive, instance)}`;
}

export function rasterFacts(
  { topology, frontFacing, wasClipped, samples }: FragmentHistory,
  text: ExplainWording,
): string {
  const facing =
    topology.startsWith('triangle') && samples.some(({ covered }) => covered) ? [text.facing(frontFacing)] : [];
  const coverage = text.coverage(samples.filter(({ covered }) => covered).length, samples.length);
  return [...(wasClipped ? [text.cut] : []), ...facing, coverage].join(' ');
}

export function depthTest({ depth }: SampleHistory, text: ExplainWording): string {
  return depth
    ? comparison(number(depth.fragment, 8), depth.compare, number(depth.stored, 8), text.passed(depth.passed))
    : '';
}

export function stencilTest({ stencil }: SampleHistory, text: ExplainWording): string {
  if (!stencil) return '';
  const { reference, compare, stored, passed, after } = stencil;
  return (
    comparison(String(reference), compare, String(stored), text.passed(passed)) +
    (after === stored ? '' : `; ${stored} → ${after}`)
  );
}

function comparison(incoming: string, compare: string, stored: string, result: string): string {
  return `${incoming} ${SIGNS.get(compare) ?? `[${compare}]`} ${stored}: ${result}`;
}

export function noteText({ kind, draw, line, message }: Note, text: ExplainWording): string {
  const place = [...(draw === undefined ? [] : [text.draw(draw)]), ...(line === undefined ? [] : [text.line(line)])];
  return `${text.noteKinds[kind]}${place.length > 0 ? ` (${place.join(', ')})` : ''}: ${message}`;
}

/** Under a thousand particles, the stages of the last ones that were written tell the most. */
export function inDetail({ fragments }: PixelHistory, count: number): Set<FragmentHistory> {
  const isWritten = ({ outcome }: FragmentHistory): number => Number(outcome === 'written');
  return new Set(fragments.toSorted((a, b) => isWritten(a) - isWritten(b)).slice(-count));
}
