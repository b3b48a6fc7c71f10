/** Findings as SARIF 2.1.0, which code-scanning services show beside the source. */
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding } from '../analyzer/model/model.ts';
import { packageVersion } from '../platform/own-files.ts';
import { isInside, portablePath } from '../platform/paths.ts';

/** Paths are relative to `workingFolder`, which in CI is the repository's top, if the project's `root` lies in it. */
export function sarifLog(findings: Finding[], root: string, workingFolder: string): object {
  const base = isInside(workingFolder, root) ? workingFolder : root;
  const rules = [...new Map(findings.map((finding) => [finding.rule, finding])).values()];
  const driver = {
    name: 'renderscope',
    version: packageVersion(),
    rules: rules.map(({ rule, reason, remedy }) => ({
      id: rule,
      shortDescription: { text: rule.replaceAll('-', ' ') },
      fullDescription: { text: reason },
      help: { text: remedy },
    })),
  };
  const results = findings.map(({ rule, severity, message, file, line }) => {
    const uri = portablePath(base, resolve(root, file)).split('/').map(encodeURIComponent).join('/');
    return {
      ruleId: rule,
      ruleIndex: rules.findIndex((candidate) => candidate.rule === rule),
      level: severity,
      message: { text: plainMessage(message) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uri || '.', uriBaseId: 'SRCROOT' },
            region: { startLine: Math.max(1, line) },
          },
        },
      ],
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      { tool: { driver }, originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(join(base, sep)).href } }, results },
    ],
  };
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` a link (sections 3.11.5 and 3.11.6). */
function plainMessage(message: string): string {
  const text = message.replace(/[{}]/g, '$&$&');
  return text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
}
