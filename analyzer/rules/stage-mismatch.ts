import { describeStage, linkStages, type Stage, unmetInputs } from '../shaders/stage-links.ts';
import type { Rule } from './rule.ts';

export const stageMismatch: Rule = {
  id: 'stage-mismatch',
  severity: 'error',
  reason: 'A stage that takes what the one before does not give fails to link, or reads undefined values.',
  remedy: 'Declare the output and the input with the same location, name or semantic, and the same type.',
  *check({ shaders }) {
    const links = linkStages(shaders);
    const linked = new Set(links.map(({ from }) => from.entry));
    const feeders = shaders
      .flatMap((shader) => shader.entryPoints.map((entry) => ({ shader, entry })))
      .filter(({ entry }) => entry.stage !== 'fragment' && entry.stage !== 'compute');
    const spare = feeders.filter(({ entry }) => !linked.has(entry));

    for (const { from, to, declared } of links) {
      if (!isCertain(from) || !isCertain(to)) continue;
      const { language } = to.shader;
      // Only names link these two, and the host may well choose a stage that has no partner and fits.
      const fits = ({ shader, entry }: Stage): boolean =>
        shader.language === language && unmetInputs(entry, to.entry, language).length === 0;
      const unmet = unmetInputs(from.entry, to.entry, language);
      if (unmet.length === 0) continue;
      // One of several fragment stages may be meant for any other shader's vertex stage.
      const isOneOfSeveral = links.some((other) => other.from.entry === from.entry && other.to.entry !== to.entry);
      if (!declared && (isOneOfSeveral ? feeders : spare).some(fits)) continue;
      const where = from.shader === to.shader ? '' : ` (${from.entry.file}:${from.entry.line})`;
      for (const clause of unmet) {
        yield {
          file: to.entry.file,
          line: to.entry.line,
          message: `T${describeStage(to.entry).slice(1)} takes ${clause}${where}.`,
        };
      }
    }
  },
};

function isCertain({ shader, entry }: Stage): boolean {
  return shader.standalone && !entry.partial && shader.origin !== 'capture';
}
