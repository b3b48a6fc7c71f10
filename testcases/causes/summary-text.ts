/** A summary as it is stored: JSON in which one change is one line of a diff. */
import { z } from 'zod';
import { checkFormatVersion, RenderscopeError } from '../../platform/errors.ts';
import { type CaptureSummary, SUMMARY_FORMAT_VERSION } from './summary.ts';

/** Indented JSON of any value, with each list of plain values on one line, and a line break at the end. */
export function formatSummary(summary: unknown): string {
  return `${format(JSON.parse(JSON.stringify(summary)), '')}\n`;
}

function format(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (!Array.isArray(value)) {
    return block(
      '{',
      Object.entries(value).map(([name, member]) => `${JSON.stringify(name)}: ${format(member, inner)}`),
      '}',
    );
  }
  const items = value.map((item) => format(item, inner));
  return value.some((item) => typeof item === 'number') ? `[${items.join(', ')}]` : block('[', items, ']');
}

const text = z.string();
const names = z.record(text, text);
const state = z.record(text, z.union([text, z.number(), z.boolean()]));
const draw = z.object({
  label: text,
  pipeline: text,
  count: z.number().optional(),
  call: text,
  state: state.optional(),
  inputs: names,
});

const schema = z.object({
  frames: z.number(),
  shaders: z.array(z.object({ id: text, label: text, hash: text })),
  pipelines: z.array(z.object({ id: text, shaders: names, state })),
  passes: z.array(
    z.object({
      label: text,
      kind: z.enum(['render', 'compute']),
      state,
      inputs: names.optional(),
      draws: z.array(draw),
    }),
  ),
  inputs: z.array(
    z.object({
      id: text,
      kind: z.enum(['uniform', 'texture', 'geometry', 'state']),
      resource: text.optional(),
      label: text.optional(),
      state: state.optional(),
      hash: text.optional(),
      fieldHashes: names.optional(),
      writtenBy: z.number().optional(),
      values: z.record(text, z.array(z.union([z.number(), text]))).optional(),
    }),
  ),
  copies: z.array(text),
  outputHash: text.optional(),
  canvas: state.optional(),
  earlier: names.optional(),
});

/** @throws RenderscopeError for a value that is no summary, or is from a later release. `file` is for the message. */
export function parseSummary(value: unknown, file: string): CaptureSummary {
  checkFormatVersion((value as Partial<CaptureSummary> | null)?.formatVersion, SUMMARY_FORMAT_VERSION, file);
  const issue = schema.safeParse(value).error?.issues[0];
  if (!issue) return value as CaptureSummary;
  throw new RenderscopeError(
    `${file} is not a readable summary (${z.core.toDotPath(issue.path)}: ${issue.message}).`,
    'Restore it, or write it again with "renderscope test --update".',
  );
}
