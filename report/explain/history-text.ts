/** A pixel's history for the terminal. */
import type {
  FragmentHistory,
  NamedValue,
  PassHistory,
  PixelHistory,
  ShaderRun,
  VertexHistory,
} from '../../replay/history.ts';
import type { ReportLanguage } from '../wording.ts';
import {
  depthTest,
  fragmentName,
  inDetail,
  noteText,
  number,
  numbers,
  rasterFacts,
  shaderValue,
  stencilTest,
  vertexLetter,
} from './phrases.ts';
import { EXPLAIN_WORDING, type ExplainWording } from './wording.ts';

const MAX_IN_DETAIL = 12;

export function historyText(id: string, history: PixelHistory, lang: ReportLanguage = 'en'): string {
  const text = EXPLAIN_WORDING[lang];
  const { pixel, passes, fragments, notes, cpu, gpu, verdict, difference } = history;
  const detailed = inDetail(history, MAX_IN_DETAIL);
  const ofPass = (at: number): FragmentHistory[] => fragments.filter(({ pass }) => pass === at);
  return [
    text.title(...pixel, id),
    ...fragments
      .filter((fragment) => detailed.has(fragment))
      .flatMap((fragment) => ['', ...fragmentLines(fragment, text)]),
    ...(detailed.size < fragments.length ? ['', text.abridged(fragments.length - detailed.size)] : []),
    ...passes.flatMap((pass, at) => ['', ...passLines(pass, at, ofPass(at), text)]),
    '',
    ...notes.map((note) => noteText(note, text)),
    `CPU ${cpu ? numbers(cpu) : text.unknown}`,
    `GPU ${numbers(gpu)}`,
    text.verdicts[verdict](difference),
  ].join('\n');
}

function passLines(pass: PassHistory, at: number, fragments: FragmentHistory[], text: ExplainWording): string[] {
  const change = ({ before, after }: FragmentHistory): string =>
    before && after ? `  ${numbers(before)} → ${numbers(after)}` : '';
  return section(`${text.pass(at + 1, pass.label)}: ${text.passFacts(pass)}`, [
    `${text.starts[pass.start]}${pass.before ? `  ${numbers(pass.before)}` : ''}`,
    ...(fragments.length === 0 ? [text.nothing] : []),
    ...fragments.map(
      (fragment) => `${text.outcomes[fragment.outcome].padEnd(14)}  ${fragmentName(fragment, text)}${change(fragment)}`,
    ),
    ...(pass.resolved && pass.after ? [`${text.resolved}  ${numbers(pass.after)}`] : []),
  ]);
}

function fragmentLines(fragment: FragmentHistory, text: ExplainWording): string[] {
  const { outcome, vertices, barycentric, shading } = fragment;
  const { stages } = text;
  return section(`${fragmentName(fragment, text)}: ${text.outcomes[outcome]}. ${text.reasons[outcome]}`, [
    ...section(
      stages.vertex[0],
      vertices.flatMap((vertex, at) => vertexLines(vertex, at, text)),
    ),
    ...section(stages.raster[0], [rasterFacts(fragment, text)]),
    ...section(stages.interpolation[0], [
      `${text.linear} ${numbers(barycentric.linear)}`,
      `${text.perspective} ${numbers(barycentric.perspective)}`,
      ...valueLines(shading?.inputs ?? []),
    ]),
    ...section(stages.fragment[0], shading ? shadingLines(shading, text) : []),
    ...section(stages.merger[0], mergerLines(fragment, text)),
  ]);
}

function vertexLines(
  { index, inputs, outputs, clip, ndc, screen }: VertexHistory,
  at: number,
  text: ExplainWording,
): string[] {
  const projected =
    ndc && screen ? `${text.ndc} ${numbers(ndc)} → ${text.screen} ${numbers(screen, 6)}` : text.behindEye;
  return section(`${vertexLetter(at)}: ${text.vertex(index)}`, [
    ...valueLines(inputs),
    `${text.clip} ${numbers(clip)} → ${projected}`,
    ...section(text.outputs, valueLines(outputs)),
  ]);
}

function shadingLines({ uniforms, textures, steps, omitted, outputs }: ShaderRun, text: ExplainWording): string[] {
  const reads = textures.flatMap(({ line, builtin, variable, coordinates, level, result, texels }) =>
    section(
      `${text.line(line)}: ${builtin}(${variable}) ${text.read(numbers(coordinates), level === undefined ? undefined : number(level, 3))} = ${numbers(result)}`,
      texels.map(
        (texel) =>
          `${text.texel(texel.x, texel.y, texel.level)}: ${numbers(texel.value, 4)} × ${number(texel.weight, 3)}`,
      ),
    ),
  );
  const variables = steps.flatMap((step) =>
    valueLines(step.values).map((value) => `${String(step.line).padStart(4)} ${step.function}: ${value}`),
  );
  return [
    ...section(text.uniforms, valueLines(uniforms)),
    ...section(text.texels, reads),
    ...section(text.variables, [...variables, ...(omitted > 0 ? [text.omitted(omitted)] : [])]),
    ...section(text.outputs, valueLines(outputs)),
  ];
}

function mergerLines({ samples, targets, depthBias }: FragmentHistory, text: ExplainWording): string[] {
  const sampleLines = samples.flatMap((sample, at) => {
    if (!sample.outcome) return [];
    const tests = [
      sample.stencil && `${text.stencil} ${stencilTest(sample, text)}`,
      sample.depth && `${text.depth} ${depthTest(sample, text)}`,
    ];
    return [`${text.sample} ${at}: ${text.outcomes[sample.outcome]}`, ...tests].filter(Boolean).join('. ');
  });
  const targetLines = targets.map(
    ({ texture, source, blend, writeMask, before, after }) =>
      `${texture}: ${numbers(source)}, ${blend?.color ?? text.noBlend}, ${text.writeMask} ${writeMask || '–'}: ${numbers(before)} → ${numbers(after)}`,
  );
  return [...(depthBias ? [`${text.depthBias} ${number(depthBias)}`] : []), ...sampleLines, ...targetLines];
}

function valueLines(values: NamedValue[]): string[] {
  return values.map((value) => `${value.name} = ${shaderValue(value)}`);
}

/** Nothing, if it has no lines. */
function section(heading: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];
}
