import { extname } from 'node:path';
import { Argument, type Command, Option } from 'commander';
import {
  type Diagram,
  DIAGRAM_KINDS,
  type DiagramKind,
  type DiagramOptions,
  type DiagramView,
} from '../../diagrams/diagram.ts';
import { RenderscopeError } from '../../platform/errors.ts';
import { print, printJson, progress } from '../output.ts';

const FORMATS = ['mmd', 'svg', 'png', 'pdf'] as const;
type Format = (typeof FORMATS)[number];

interface Options {
  focus?: string;
  level?: string;
  view?: string;
  out?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('diagram')
    .description('print a diagram as Mermaid, or export it')
    .addArgument(new Argument('<kind>', 'what to draw').choices(DIAGRAM_KINDS))
    .argument('[paths...]', "source files, folders or capture files (default: the config's sources)")
    .option('--focus <name>', 'one type, function, module, store or state field, with its neighbours')
    .addOption(new Option('--level <level>', 'of data flow (0, 1, 2) or of modules (1, 2)').choices(['0', '1', '2']))
    .option('--view <id>', 'one view of a diagram that is split into several')
    .option('--out <file>', 'write .mmd, .svg, .png or .pdf; further views go beside it')
    .option('--json', 'print the views with their nodes and source lines')
    .action(async (kind: DiagramKind, paths: string[], options: Options, command: Command) => {
      const format = options.out === undefined ? undefined : formatOf(options.out);
      const level = levelOf(kind, options.level);
      const [{ analyzePaths }, { buildDiagram }] = await Promise.all([
        import('../analyze-project.ts'),
        import('../../diagrams/build-diagram.ts'),
      ]);
      const { model } = await analyzePaths(paths, command);
      const diagram = buildDiagram(model, kind, { focus: options.focus, level });
      const views = chooseViews(diagram, options);
      const files = format && options.out !== undefined ? await writeViews(views, options.out, format) : undefined;
      if (options.json) printJson({ formatVersion: model.formatVersion, ...diagram, views, files });
      else if (views.length === 0) progress(`Nothing to draw. ${diagram.emptyReason}`);
      else
        print(
          files
            ? files.join('\n')
            : views
                .map((view) => mermaidOf(view, views.length > 1))
                .join('\n')
                .trimEnd(),
        );
    });
}

function formatOf(file: string): Format {
  const format = FORMATS.find((extension) => extname(file).toLowerCase() === `.${extension}`);
  if (!format)
    throw new RenderscopeError(
      `${file} does not say which format to write.`,
      'End its name in .mmd, .svg, .png or .pdf.',
    );
  return format;
}

function levelOf(kind: DiagramKind, level: string | undefined): DiagramOptions['level'] {
  if (level === undefined) return undefined;
  if (kind === 'dataflow' || (kind === 'modules' && level !== '0')) return Number(level) as 0 | 1 | 2;
  throw new RenderscopeError(
    `The ${kind} diagram has no level ${level}.`,
    'Data flow has levels 0, 1 and 2, and modules 1 and 2.',
  );
}

function chooseViews({ views, emptyReason }: Diagram, { focus, view, out }: Options): DiagramView[] {
  if (views.length === 0 && (focus !== undefined || out !== undefined)) {
    throw new RenderscopeError(
      `${emptyReason}`,
      focus === undefined ? 'No file was written; check the paths.' : 'Leave out --focus to see the names.',
    );
  }
  const chosen = views.filter(({ id }) => view === undefined || id === view);
  if (chosen.length === 0 && view !== undefined)
    throw new RenderscopeError(`The diagram has no view "${view}".`, 'Leave out --view to see their ids.');
  return chosen;
}

/** With several views, comments name each one and the views that its nodes lead to. */
function mermaidOf({ id, mermaid, nodes }: DiagramView, several: boolean): string {
  if (!several) return mermaid;
  return `${mermaid}  %% view ${id}\n${nodes.map((node) => (node.view ? `  %% ${node.id} opens view ${node.view}\n` : '')).join('')}`;
}

/** The first view goes to `file`, and each other to a file beside it, with the view's id added to the name. */
async function writeViews(views: DiagramView[], file: string, format: Format): Promise<string[]> {
  const [{ exportDiagrams }, { writeResultFile }] = await Promise.all([
    import('../../diagrams/export.ts'),
    import('../../platform/write-file.ts'),
  ]);
  const extension = extname(file);
  const files = views.map(({ id }, index) =>
    index === 0 ? file : `${file.slice(0, -extension.length)}.${id}${extension}`,
  );
  const contents =
    format === 'mmd'
      ? views.map((view) => mermaidOf(view, views.length > 1))
      : await exportDiagrams(views, format, (done, total) => progress(`Drew ${done} of ${total} views`));
  for (const [index, path] of files.entries()) await writeResultFile(path, contents[index]);
  return files;
}
