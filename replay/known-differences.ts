/** Likely causes, for a pixel on which the CPU and the GPU disagree. The replay itself keeps to the specification. */
import type { FragmentHistory, Note, PassHistory, PixelHistory, ShaderRun, ShaderStep } from './history.ts';
import { covers } from './stages/rasterisation.ts';

/** In pixels. GPUs snap vertices to grids of their own, of which this is the coarsest. */
const SNAP = 1 / 16;

const OF_FRAGMENTS: [applies: (fragment: FragmentHistory) => boolean, message: string][] = [
  [
    grazesSample,
    'An edge passes within 1/16 of a pixel of a sample point. Which side that falls on depends on how a GPU rounds vertices.',
  ],
  [
    depthsCross,
    'Two surfaces have nearly the same depth here, so rounding decides the depth test. With four samples, SwiftShader also takes each depth at a mirrored x.',
  ],
  [
    ({ depthBias }) => depthBias !== undefined,
    "The draw has a depth bias. Its unit depends on the GPU, and SwiftShader does not keep the result within the viewport's range.",
  ],
  [
    ({ vertices }) => vertices.length === 2 && vertices.some(({ screen }) => !screen),
    'One end of the line is behind the eye. SwiftShader draws no part of such a line.',
  ],
  [
    ({ shadedPerSample }) => shadedPerSample === true,
    "The shader runs for each sample. SwiftShader then corrects for perspective with the w of the pixel's centre.",
  ],
  [
    ({ shading }) => shading?.textures.some(({ offset, level = 0 }) => offset && level % 1 > 0) === true,
    'A sample with an offset lies between two mip levels. SwiftShader then reads other texels.',
  ],
  [
    ({ shading }) => shading?.textures.some(({ level = 0 }) => level > 0) === true,
    'A texture is minified here, and GPUs only approximate its mip level.',
  ],
];

/** As in `fract(sin(x) * 43758.5453)`, with the factor on either side. */
const SINE_HASH = /\b(sin|cos)\(.*\)\s*\*\s*\d{3}|\d{3}[.\d]*f?\s*\*\s*(sin|cos)\(/;
const BARE_VARIABLE = /\bvar\b[^=;]*;/;

const OF_STEPS: [applies: (step: ShaderStep, text: string, all: ShaderStep[]) => boolean, message: string][] = [
  [
    (step, text, all) => BARE_VARIABLE.test(text) && all.some((other) => other !== step && other.line === step.line),
    'A variable with no initializer is declared more than once. In a loop, SwiftShader zeroes it only the first time.',
  ],
  [
    (_, text) => SINE_HASH.test(text),
    'A sine is multiplied by a large number, as in a hash. That magnifies its last bits, which differ between GPUs.',
  ],
  [
    ({ values }) => values.some((value) => value.values.some((each) => typeof each === 'string')),
    'A value is NaN or infinite, and a GPU may put any number in its place.',
  ],
];

export function likelyCauses({
  passes,
  fragments,
  shaders,
}: Pick<PixelHistory, 'passes' | 'fragments' | 'shaders'>): Note[] {
  const notes = fragments
    .filter(({ outcome }) => outcome !== 'culled')
    .flatMap((fragment) =>
      [
        ...OF_FRAGMENTS.filter(([applies]) => applies(fragment)).map(([, message]) => ({ message })),
        ...[...fragment.vertices, fragment.shading].flatMap((run) => (run ? doubtfulLines(run, shaders) : [])),
      ].map((cause): Note => ({ kind: 'caveat', draw: fragment.draw, ...cause })),
    );
  const message =
    'Unequal samples are resolved through an sRGB view. Where the texture itself is not sRGB, SwiftShader averages the encoded values, which is darker.';
  return passes.some(resolvesUnequalSrgb) ? [{ kind: 'caveat', message }, ...notes] : notes;
}

/** For each cause, the first line of a run that shows it. */
function doubtfulLines(
  { shader, steps }: ShaderRun,
  shaders: PixelHistory['shaders'],
): Pick<Note, 'message' | 'line'>[] {
  const lines = shaders.find(({ id }) => id === shader)?.code.split('\n') ?? [];
  return OF_STEPS.flatMap(([applies, message]) => {
    const first = steps.find((step) => applies(step, lines[step.line - 1] ?? '', steps));
    return first ? { message, line: first.line } : [];
  });
}

function resolvesUnequalSrgb({ format, resolved = [] }: PassHistory): boolean {
  return format.endsWith('-srgb') && new Set(resolved.map(String)).size > 1;
}

function grazesSample({ outline, samples }: FragmentHistory): boolean {
  const nudges = [
    [SNAP, 0],
    [-SNAP, 0],
    [0, SNAP],
    [0, -SNAP],
  ];
  return samples.some(({ position: [x, y], covered }) =>
    nudges.some(([dx, dy]) => covers(outline, [x + dx, y + dy]) !== covered),
  );
}

/** The gap between the two depths at some sample is no more than rounding, or than either changes across the pixel. */
function depthsCross({ samples }: FragmentHistory): boolean {
  const tests = samples.flatMap(({ depth }) => (depth && depth.compare !== 'always' ? depth : []));
  const spread = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const margin = 1e-6 + spread(tests.map(({ fragment }) => fragment));
  return tests.some(({ fragment, stored }) => Math.abs(fragment - stored) <= margin);
}
