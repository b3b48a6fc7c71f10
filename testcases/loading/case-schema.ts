/** Checks a case as the user wrote it, and says what is wrong in the user's terms. */
import { closest } from 'fastest-levenshtein';
import { z } from 'zod';
import { whyUnsafeId } from './case-id.ts';

function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const suggest = (key: string): string => `unknown key "${key}"; did you mean "${closest(key, Object.keys(shape))}"?`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(suggest).join(' ') : undefined),
  });
}

const callable = z.custom((value) => typeof value === 'function', 'expected a function');
const prose = z.union([z.string(), z.array(z.string())], { error: 'expected a string or an array of strings' });
const SIZE = 'expected [width, height], in whole pixels above 0';
const side = z.int(SIZE).positive(SIZE);

const schema = object({
  id: z.string('expected a string that names the case').superRefine((id, context) => {
    const reason = whyUnsafeId(id);
    if (reason) context.addIssue(`${JSON.stringify(id)} is not a safe id: ${reason}`);
  }),
  size: z.tuple([side, side], SIZE),
  render: callable.optional(),
  page: z.string().min(1).optional(),
  frames: z.int().positive().optional(),
  item: z.string().optional(),
  title: z.string().optional(),
  priority: z.union([z.string(), z.number()], { error: 'expected a string or a number' }).optional(),
  preconditions: prose.optional(),
  input: prose.optional(),
  steps: prose.optional(),
  expected: prose.optional(),
  tolerance: object({
    channel: z.number().min(0).max(255),
    pixels: z.number().min(0).max(1),
    drift: z.number().min(0).max(255),
  })
    .partial()
    .optional(),
  assertions: z.array(object({ name: z.string().min(1), check: callable })).optional(),
  allowOneColor: z.boolean().optional(),
  allowCaughtErrors: z.boolean().optional(),
  timeout: z.number().positive().optional(),
  skip: z.union([z.boolean(), z.string()], { error: 'expected true, false or a reason' }).optional(),
});

/** Empty for a valid case. */
export function faultsOfCase(value: unknown): string[] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return ['expected an object such as { id, size, render }'];
  }
  const issues = schema.safeParse(value).error?.issues ?? [];
  const faults = issues.map(({ path, message }) => `${path.length ? `${path.join('.')}: ` : ''}${message}`);
  const { render, page, frames } = value as Record<string, unknown>;
  if ((render === undefined) === (page === undefined)) faults.push('give either "render" or "page"');
  else if (render !== undefined && frames !== undefined) faults.push('frames: only a case with a "page" has frames');
  return faults;
}
