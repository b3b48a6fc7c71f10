/** The HTML report. It is whole without its script, which adds the filters, the zoom and the frame graphs. */
import { frameDiagram } from '../diagrams/frame-diagram.ts';
import {
  type CaseResult,
  countByStatus,
  type ShaderResult,
  STATUSES,
  type SuiteResults,
} from '../testcases/results.ts';
import { explainCommand, updateCommand } from './commands.ts';
import { markWords } from './marked-diff.ts';
import { renderTemplate } from './templates.ts';
import { type ReportLanguage, WORDING } from './wording.ts';

/** In a larger suite, cases that need no attention start folded. */
const MAX_UNFOLDED_CASES = 24;

export interface PageOptions {
  lang: ReportLanguage;
  /** From the report's folder. */
  mermaidUrl: string;
  homeUrl?: string;
}

export function htmlReport(results: SuiteResults, options: PageOptions): string {
  const rank = ({ status }: CaseResult): number => STATUSES.indexOf(status);
  const cases = results.cases.toSorted((a, b) => rank(a) - rank(b)).map((result) => caseView(result, results));
  const adapters = [...new Set(cases.flatMap(({ adapterName }) => adapterName ?? []))];
  return renderTemplate('report', {
    ...options,
    text: WORDING[options.lang],
    results,
    counts: countByStatus(results),
    cases,
    adapters,
  });
}

type CaseView = CaseResult & { adapterName?: string } & Record<string, unknown>;

function caseView(result: CaseResult, results: SuiteResults): CaseView {
  const { id, files, failures, frames, image } = result;
  const frame = frames.at(-1);
  const [adapterName, baselineAdapterName] = [result.adapter, result.baselineAdapter].map(nameOfAdapter);
  return {
    ...result,
    anchor: `case=${encodeURIComponent(id.replace(/\p{Surrogate}/gu, '\ufffd'))}`,
    unfolded: failures.length > 0 || results.cases.length <= MAX_UNFOLDED_CASES,
    // With no comparison the sizes differ.
    compared: files.expected !== undefined && (!image || image.maxChannel > 0),
    adapterName,
    baselineAdapterName: baselineAdapterName === adapterName ? undefined : baselineAdapterName,
    updateCommand: updateCommand(id, results),
    explainCommand: explainCommand(id, results),
    changedShaders: result.shaders.filter(hasChanged).map(shaderView),
    otherShaders: result.shaders.filter((shader) => !hasChanged(shader)).map(shaderView),
    frame: frame?.passes.length && {
      passes: frame.passes.length,
      draws: frame.passes.reduce((sum, { draws }) => sum + draws.length, 0),
      diagram: JSON.stringify(frameDiagram(frame)),
    },
  };
}

function hasChanged({ change }: ShaderResult): boolean {
  return change !== 'none' && change !== 'new';
}

function shaderView(shader: ShaderResult): object {
  return { ...shader, lines: shader.code.trimEnd().split('\n'), hunks: shader.hunks.map(markWords) };
}

function nameOfAdapter(adapter: CaseResult['adapter']): string | undefined {
  return adapter && ([adapter.vendor, adapter.architecture || adapter.device].join(' ').trim() || adapter.description);
}
