import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseWgsl } from '../../analyzer/shaders/syntax/parse-wgsl.ts';
import { NotCovered } from '../not-covered.ts';
import { fixture } from '../test-support/record.ts';
import { EntryPoint } from './entry-point.ts';
import { runQuad } from './quad.ts';
import { ShaderModule } from './shader-module.ts';
import { Trace } from './trace.ts';
import { aggregate, numeric } from './values.ts';

function run(code: string, trace?: Trace): readonly number[] {
  const entryPoint = new EntryPoint(new ShaderModule(parseWgsl(code), new Map()), 'run');
  const resource = (): ReturnType<typeof aggregate> => aggregate([numeric('f32', [0, 0, 0, 0])]);
  return entryPoint.run(() => [1, 1, 1, 1], { resource, caveat: () => undefined, maxSteps: 1000, trace }).outputs[0]
    ?.data;
}

const shader = (body: string): string => `@fragment fn run() -> @location(0) f32 {\n${body}\n}`;

// Dawn on SwiftShader gives 6 here: it zeroes the variable once.
test('a variable in a loop is zero each time round, as the specification says', () => {
  expect(
    run(shader('var sum = 0.0; for (var i = 0; i < 3; i++) { var n: f32; n += 1; sum += n; } return sum;')),
  ).toEqual([3]);
});

test('a trace has each line with its values, and ends at a discard', () => {
  const trace = new Trace();
  run(shader('var v = vec2f(1, 2);\nv.y *= 0.1;\nif v.y < 1 { discard; }\nreturn v.x;'), trace);
  expect(
    trace.record().steps.map(({ line, values: [{ name, values }] }) => `${line} ${name} ${values.join()}`),
  ).toEqual(['2 v 1,2', '3 v.y 0.2', '4 if 1', '4 discard 1']);
});

test.each([
  ['\nloop { }', /--max-steps/],
  ['\nreturn subgroupAdd(1.0);', /subgroupAdd is not covered/],
  ['\nreturn *bufferView<f32>(&counts, 0);', /bufferView is not covered/],
  ['let n = atomicAdd(&counts[0], 1u);\nreturn f32(n);', /atomic/],
  ['_ = atomicLoad(&counts[0]); atomicStore(&counts[0], 1u);\n_ = atomicLoad(&counts[0]);', /after writing/],
  ['counts[0] = vec4f(1);\nreturn counts[0].x;', /after writing/],
])('%j is refused with its line', (body, message) => {
  const code = `${shader(body)} @group(0) @binding(0) var<storage, read_write> counts: array<vec4f>;`;
  expect(() => run(code)).toThrow(
    expect.objectContaining({ line: 3, message: expect.stringMatching(message) as unknown }),
  );
});

test('what is not covered costs nothing in a branch that is not taken', () => {
  expect(run(shader('if false { return subgroupAdd(1.0); } return 2;'))).toEqual([2]);
});

test('derivatives are differences across the quad, and may depend on each other', () => {
  const [first, second] = [{}, {}];
  let diverged = false;
  const result = runQuad(
    3,
    (lane, derivatives) => {
      const value = [[1, 2, 4, 9][lane]];
      const fine = derivatives(first, value, true);
      return [fine, derivatives(second, fine.dx, false)];
    },
    () => (diverged = true),
  );
  expect(result).toEqual([
    { dx: [5], dy: [7] },
    { dx: [0], dy: [4] },
  ]);
  expect(diverged).toBe(false);
  runQuad(
    0,
    (lane, derivatives) => lane === 0 && derivatives(first, [1], true),
    () => (diverged = true),
  );
  expect(diverged).toBe(true);
});

test('cut and mutated shaders run, or are refused as not covered', () => {
  const sources = ['values', 'operators', 'statements', 'builtins'].map((name) => {
    const probe = fixture(`wgsl/fixtures/${name}.wgsl`).replace(/\bsee\(/g, '_ = vec4f(');
    return (probe + fixture('wgsl/fixtures/prelude.wgsl')).split(/\b/);
  });
  const met = { ran: 0, refused: 0 };
  const place = fc.noBias(fc.nat());
  fc.assert(
    fc.property(fc.constantFrom(...sources), place, place, fc.constantFrom(0, 0, 0, 9), (words, to, from, cut) => {
      try {
        run(
          words
            .toSpliced(to % words.length, 1 + cut, words[(from - (from % 2) + (to % words.length)) % words.length])
            .join(''),
        );
        met.ran++;
      } catch (error) {
        if (!(error instanceof NotCovered)) throw error;
        met.refused++;
      }
    }),
    { seed: 7, numRuns: 300 },
  );
  expect(Math.min(met.ran, met.refused)).toBeGreaterThan(20);
});
