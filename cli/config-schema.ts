/** Checks a config, and says what is wrong with it in the user's terms. */
import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { checkFormatVersion, RenderscopeError } from '../platform/errors.ts';
import { isKnownEncoding } from '../platform/text.ts';
import { type Config, CONFIG_FORMAT_VERSION } from './config.ts';

/** An object that answers an unknown key with the nearest known one. */
function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const suggest = (key: string): string => `unknown key "${key}"; did you mean "${closest(key, Object.keys(shape))}"?`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(suggest).join(' ') : undefined),
  });
}

const text = z.string().min(1);
const paths = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(text));
const count = z.number().int().positive();
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const level = z.enum(['error', 'warning', 'note', 'off']);
const encoding = text.refine(isKnownEncoding, 'not a known encoding; try "gbk", "shift_jis" or "windows-1252"');

const schema = object({
  formatVersion: count,
  name: text,
  sources: paths,
  captures: paths,
  exclude: paths,
  encoding: z.union([encoding, z.record(text, encoding)]),
  defines: z.record(text, scalar),
  includePaths: paths,
  apiCalls: z.array(
    object({
      call: text,
      subject: z.enum([
        'buffer',
        'texture',
        'sampler',
        'shader',
        'pipeline',
        'pass',
        'draw',
        'dispatch',
        'canvas',
        'disk',
        'network',
        'frame',
      ]),
      action: z.enum(['create', 'write', 'read', 'bind', 'run', 'destroy']),
      resource: z.union([z.enum(['result', 'receiver']), z.number().int().nonnegative()]).optional(),
      stage: z
        .enum([
          'input-assembly',
          'vertex',
          'tessellation',
          'geometry',
          'clipping',
          'rasteriser',
          'pixel',
          'output-merger',
          'compute',
        ])
        .optional(),
    }),
  ),
  hostTypes: z.record(text, object({ size: count, align: count.optional() })),
  pairs: z.array(object({ host: text, shader: text })),
  rules: z.record(
    text,
    z.union([level, z.object({ severity: level.optional() }).catchall(z.number())], {
      error: 'expected "error", "warning", "note", "off", or an object of severity and thresholds',
    }),
  ),
  minCommentPercent: z.number().min(0).max(100),
  variants: z.array(
    object({
      name: text,
      language: z.enum(['wgsl', 'hlsl', 'glsl']).optional(),
      axes: z.record(text, z.array(scalar).min(1)),
      emit: z.custom<() => string>(
        (value) => typeof value === 'function',
        'expected a function from a key to shader text',
      ),
    }),
  ),
  limits: object({
    fileBytes: count,
    nestingDepth: count,
    expansionChars: count,
    imagePixels: count,
    captureBytes: count,
  }).partial(),
  cases: paths,
  baselines: text,
  tolerance: object({
    channel: z.number().min(0).max(255),
    pixels: z.number().min(0).max(1),
    drift: z.number().min(0).max(255),
  }).partial(),
  timeout: z.number().positive(),
  description: z.string(),
  guides: paths,
  demos: z.array(
    object({ id: z.string().regex(/^[\w-]+$/, 'use letters, digits, "-" and "_" only'), title: text, page: text }),
  ),
  walkthrough: object({ case: text, pixel: z.tuple([z.number().int().min(0), z.number().int().min(0)]) }),
  apiEntryPoints: paths,
  liveVariants: z.boolean(),
  lang: z.enum(['en', 'zh-CN']),
}).partial();

export function parseConfig(value: unknown, file: string): Config {
  // A later format may have keys that this release would call misspelt.
  checkFormatVersion((value as Config | null)?.formatVersion ?? 1, CONFIG_FORMAT_VERSION, file);
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(
    ({ path, message }) => `\n  ${path.length ? `${path.join('.')}: ` : ''}${message}`,
  );
  throw new RenderscopeError(
    `${file} is not a valid config:${faults.join('')}\n`,
    'Every key is described in docs/configuration.md.',
  );
}
