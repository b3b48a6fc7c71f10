import type { Command } from 'commander';
import type { Layout } from '../../analyzer/model/layout.ts';
import type { Model } from '../../analyzer/model/model.ts';
import { RenderscopeError } from '../../platform/errors.ts';
import { print, printJson } from '../output.ts';

/** Rules about the shape of the code, which say nothing of layouts. */
const OTHER_RULES = ['comment-ratio', 'import-cycle', 'oversized-class', 'coupled-class', 'incohesive-class'];

export function register(program: Command): void {
  program
    .command('layout')
    .description('print the register maps of constant buffers, beside their host structs')
    .argument('[paths...]', "source files or folders (default: the config's sources)")
    .option('--focus <name>', 'only the struct or block of this name')
    .option('--json', 'print JSON')
    .action(async (paths: string[], options: { focus?: string; json?: boolean }, command: Command) => {
      const { analyzePaths } = await import('../analyze-project.ts');
      const { project, model } = await analyzePaths(paths, command, { only: 'layouts' });
      const { layouts, pairings } = options.focus === undefined ? model : focusOn(model, options.focus);
      const findings = model.findings.filter(
        ({ rule, file }) =>
          !OTHER_RULES.includes(rule) &&
          (options.focus === undefined || layouts.some((layout) => layout.file === file)),
      );
      if (options.json) return printJson({ formatVersion: model.formatVersion, layouts, pairings, findings });

      const [{ registerMapText }, { findingsText }] = await Promise.all([
        import('../../diagrams/register-text.ts'),
        import('../findings-text.ts'),
      ]);
      const byId = new Map(layouts.map((layout) => [layout.id, layout]));
      const maps = layouts.flatMap((layout) => {
        const paired = pairings.filter(({ host, shader }) => shader === layout.id || host === layout.id);
        if (paired.length === 0) return [registerMapText(layout)];
        return layout.side === 'host'
          ? []
          : paired.map((pairing) => registerMapText(layout, byId.get(pairing.host), pairing));
      });
      if (maps.length === 0) maps.push('No constant buffer or host struct was found.');
      print([...maps, ...(findings.length > 0 ? [findingsText(findings, project.root)] : [])].join('\n\n'));
    });
}

/** The layouts called `name`, and those paired with them. */
function focusOn(model: Model, name: string): Pick<Model, 'layouts' | 'pairings'> {
  const named = new Set(model.layouts.filter((layout: Layout) => layout.name === name).map(({ id }) => id));
  if (named.size === 0) {
    const known = [...new Set(model.layouts.map((layout) => layout.name))].sort();
    throw new RenderscopeError(`No layout is named "${name}".`, `There are: ${known.join(', ') || 'none'}.`);
  }
  const pairings = model.pairings.filter(({ host, shader }) => named.has(host) || named.has(shader));
  const ids = new Set([...named, ...pairings.flatMap(({ host, shader }) => [host, shader])]);
  return { layouts: model.layouts.filter(({ id }) => ids.has(id)), pairings };
}
