/** How much of the public surface has a comment, and where the next one would help most. */
import type { CommentReport } from '../model/comments.ts';
import type { HostModel } from '../model/model.ts';
import type { FunctionModel, TypeModel } from '../model/structure.ts';

type Host = Pick<HostModel, 'types' | 'functions'>;
type IsOwn = (path: string) => boolean;
type Wanted = CommentReport['wanted'][number];

const MOST_WANTED = 50;
/** Anything shorter is read as quickly as its comment would be. */
const WANTED_MIN_LINES = 5;

/** No comment is wanted in a file that is not the project's own. */
export function documentationCoverage(host: Host, isOwn: IsOwn): Pick<CommentReport, 'coverage' | 'wanted'> {
  const symbols = publicSymbols(host);
  return {
    coverage: { symbols: symbols.length, documented: symbols.filter(({ doc }) => doc).length },
    wanted: mostWanted(host, isOwn),
  };
}

/** Public types, their public members but for the values of enums, and public functions. */
function publicSymbols({ types, functions }: Host): { doc?: string }[] {
  const isPublic = ({ visibility }: { visibility: string }): boolean => visibility === 'public';
  const publicTypes = types.filter(isPublic);
  return [
    ...publicTypes,
    ...publicTypes.flatMap(({ members }) =>
      members.filter((member) => isPublic(member) && member.kind !== 'enum-member'),
    ),
    ...functions.filter((fn) => isPublic(fn) && fn.kind !== 'module' && fn.owner === undefined),
  ];
}

function mostWanted({ types, functions }: Host, isOwn: IsOwn): Wanted[] {
  const callers = new Map<string, number>();
  for (const { id, calls } of functions)
    for (const { to } of calls) if (to !== id) callers.set(to, (callers.get(to) ?? 0) + 1);
  // A C++ method is documented where it is declared, not where it is defined.
  const documented = new Set(types.flatMap(({ members }) => members.flatMap((m) => (m.doc && m.function) || [])));
  const candidates = [
    ...types.filter(({ doc }) => !doc).map(wantedType),
    ...functions
      .filter(({ id, doc, kind }) => !doc && kind !== 'module' && !documented.has(id))
      .map((fn) => wantedFunction(fn, callers.get(fn.id) ?? 0)),
  ];
  const need = ({ lines, uses }: Wanted): number => lines * (1 + uses);
  return candidates
    .filter(({ lines, file }) => lines >= WANTED_MIN_LINES && isOwn(file))
    .sort((a, b) => need(b) - need(a))
    .slice(0, MOST_WANTED);
}

function wantedType({ name, file, line, metrics }: TypeModel): Wanted {
  return { name, kind: 'type', file, line, lines: metrics.lines, uses: metrics.fanIn };
}

function wantedFunction({ qualifiedName, file, line, endLine }: FunctionModel, uses: number): Wanted {
  return { name: qualifiedName, kind: 'function', file, line, lines: endLine - line + 1, uses };
}
