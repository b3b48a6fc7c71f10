/**
 * Hides the macros that stand where the grammar allows no name: export marks, calling conventions, annotations. Most
 * are defined in headers that are not at hand, so they are known by their shape and their place.
 */
import type { Range } from '../../comments/scan-tokens.ts';
import { blank, type Preprocessed } from '../preprocessor/preprocess.ts';

/** What a hidden attribute or macro said of layout. */
export interface LayoutMark {
  /** Where the code goes on after it. */
  at: number;
  name: 'packed' | 'alignas' | 'vector_size' | 'ext_vector_type';
  /** As written. */
  argument?: string;
}

const ATTRIBUTES = /^(?:__declspec|__attribute__?|__pragma|_Pragma)$/;
/** Microsoft's source annotations, and the keywords of single compilers. */
const ANNOTATIONS =
  /^(?:_[A-Z](?:[a-z]|OM_)\w*_|__(?:in|out|inout|deref)(?:_[a-z_]+)?|__?(?:cdecl|stdcall|fastcall|vectorcall|thiscall)|__(?:forceinline|inline(?:__)?|restrict(?:__)?|unaligned|extension__|RPC_\w+)|_Nullable|_Nonnull|STDMETHODCALLTYPE|(?:WIN|GL)?API(?:ENTRY)?)$/;
const DECORATIONS =
  /(?:API|EXPORTS?|IMPORT|EXTERN|CALL|CALLCONV|CALLBACK|ENTRY|INLINE|NODISCARD|DEPRECATED|NOEXCEPT|NOTHROW|NORETURN|OVERRIDE|FINAL|CONSTEXPR|PUBLIC|PRIVATE|DECL|RESTRICT|UNUSED|NULLABLE|NONNULL|PACKED)$/;
const ALIGNING = /(?:^|_)ALIGN(?:ED|AS)?(?:_?(\d+))?(?:_|$)/;
const QUALIFIERS =
  /^(?:const|constexpr|static|inline|extern|virtual|explicit|friend|volatile|mutable|typedef|unsigned|signed|struct|class|enum|union|typename|return|else|new|delete|throw|case|do|goto|operator|namespace|using|sizeof|and|or|not)$/;

const DECLARATOR = /^\w+(?:(?:<[^;(){}]*>)?::~?\w+)*\s*(?:[;=,()[{]|:(?!:))|^(?:\S+::)?operator\b/;

/** A name that may be a macro, with what stands around it. */
interface Use extends Range {
  name: string;
  /** Where its bracketed arguments end, or `end`. */
  argsEnd: number;
  /** The word or sign before it; `;` at the start of a file and after `public:`. */
  previous: string;
  /** The next few words after its arguments, with the space before them. */
  gap: string;
  after: string;
}

/** Gives the end of what to hide, or undefined where the name is to stay. */
type Judge = (use: Use) => number | undefined;

export interface HiddenMacros {
  code: string;
  marks: LayoutMark[];
  /** From each run of hidden macros to the code after it. */
  hidden: Range[];
  /** Where macros stood that may have declared anything. */
  unknown: number[];
}

export function hideMacros({ code, skeleton, directives }: Preprocessed): HiddenMacros {
  const defined = new Map<string, { takesArgs: boolean; body: string }>();
  for (const { name, rest } of directives) {
    const match = name === 'define' && /^\s*(\w+)(\([^)]*\))?(.*)/s.exec(rest);
    if (match) defined.set(match[1], { takesArgs: match[2] !== undefined, body: match[3].trim() });
  }
  const knownByName = findHidden(skeleton, (use) => {
    const macro = defined.get(use.name);
    const saysNothing =
      macro && /^(?:$|__declspec|__attribute__|__pragma|_Pragma|\[\[|alignas|extern "C"$)/.test(macro.body);
    return saysNothing ? (macro.takesArgs ? use.argsEnd : use.end) : judgeByName(use);
  });
  // Only with those gone can `HRESULT CALL name(…)` be told from `EXPORTED Type name(…)`.
  const knownByPlace = findHidden(blank(skeleton, knownByName), judgeByPlace);
  const uses = [...knownByName, ...knownByPlace].sort((a, b) => a.start - b.start);

  let shown = blank(code, uses);
  const marks: LayoutMark[] = [];
  for (const { name, start, end } of uses) {
    const macro = defined.get(name);
    const mark = layoutMark(code.slice(start, end), macro && !macro.takesArgs ? macro.body : '');
    // A macro such as `ALIGNED_STRUCT(16)` also stands for the keyword.
    if (mark && name.endsWith('_STRUCT'))
      shown = `${shown.slice(0, start)}struct${shown.slice(start + 'struct'.length)}`;
    if (mark) marks.push({ at: nextCode(shown, end), ...mark });
  }
  const hidden: Range[] = [];
  for (const { start } of uses)
    if (start >= (hidden.at(-1)?.end ?? 0)) hidden.push({ start, end: nextCode(shown, start) });
  return { code: rewriteCom(shown), marks, hidden, unknown: knownByPlace.map(({ start }) => start) };
}

function findHidden(skeleton: string, judge: Judge): (Range & { name: string })[] {
  const hidden: (Range & { name: string })[] = [];
  const names = /\b(?:_\w+|[A-Z][A-Z\d_]+)\b/g;
  const words = /(\s*)((?:\S{1,80}\s*){0,4})/y;
  let previous = ';';
  let seen = 0;
  for (let match = names.exec(skeleton); match; match = names.exec(skeleton)) {
    const [name, start, end] = [match[0], match.index, names.lastIndex];
    const before = skeleton.slice(seen, start).trimEnd().slice(-24);
    if (before)
      previous = /\b(?:public|protected|private)\s*:$/.test(before) ? ';' : (/\w+$|.$/.exec(before)?.[0] ?? ';');
    const argsEnd = (words.lastIndex = argumentsEnd(skeleton, end));
    const [, gap = '', after = ''] = words.exec(skeleton) ?? [];
    const until = judge({ name, start, end, argsEnd, previous, gap, after });
    seen = until ?? start;
    if (until === undefined) continue;
    hidden.push({ name, start, end: until });
    names.lastIndex = until;
  }
  return hidden;
}

function judgeByName({ name, end, argsEnd, previous, after }: Use): number | undefined {
  if (ATTRIBUTES.test(name)) return argsEnd;
  if (ANNOTATIONS.test(name)) return name.endsWith('_') || /count|_range/.test(name) ? argsEnd : end;
  if (/[a-z]/.test(name) || /^(?:return|case|else)$/.test(previous)) return undefined;
  const hasArgs = argsEnd > end;
  const nameFollows = /^[A-Za-z_~]/.test(after);
  if (ALIGNING.test(name) && (hasArgs || /\d$/.test(name))) {
    const inDeclaration = nameFollows ? /^[;{}\w]/.test(previous) : /^[\w\]}]/.test(previous) && /^[;,={]/.test(after);
    return inDeclaration ? argsEnd : undefined;
  }
  if (!DECORATIONS.test(name)) return undefined;
  if (/^(?:\}|struct)$/.test(previous) && name.endsWith('PACKED')) return end;
  // After a function's parameters.
  if (/^(?:\)|const|noexcept)$/.test(previous) && /(?:NOEXCEPT|NOTHROW|OVERRIDE|FINAL|DEPRECATED)$/.test(name))
    return argsEnd;
  // `RENDER_API api;` has it for a type.
  const isType = /^\w+\s*[;=,)[]/.test(after) && (!/^[\w*&>]/.test(previous) || QUALIFIERS.test(previous));
  return nameFollows && !hasArgs && !isType ? end : undefined;
}

function judgeByPlace({ name, end, argsEnd, previous, gap, after }: Use): number | undefined {
  if (/[a-z]|^(?:STD|IFACE)METHOD/.test(name)) return undefined;
  const hasArgs = argsEnd > end;
  const nameFollows = /^[A-Za-z_~]/.test(after);
  const opensStatement = /^[;{}]$/.test(previous);
  if (/^(?:class|struct|union)$/.test(previous))
    return /^(?!final\b)\w+\s*(?:final\b|[{:])/.test(after) || (nameFollows && hasArgs) ? argsEnd : undefined;

  if (nameFollows && !hasArgs) {
    if (/^(?:public|protected|private|for|while|switch)\b/.test(after)) return end;
    if (/^(?:(?:and|or|noexcept|override|final)\b|const\s*[*&]|const\s+\w+\s*[;=,)[])/.test(after)) return undefined;
    // Between a type and the declared name, or before a type.
    if (/^\w/.test(previous) && !QUALIFIERS.test(previous)) return DECLARATOR.test(after) ? end : undefined;
    return (opensStatement || /^\w|>/.test(previous)) && !DECLARATOR.test(after) ? end : undefined;
  }
  if (!opensStatement) return undefined;
  // A statement or member of its own, with no semicolon. On one line with a declarator, it is a type.
  if (nameFollows) {
    const isType = DECLARATOR.test(after) && !gap.includes('\n');
    return isType || /^(?:const|noexcept|override)\b/.test(after) ? undefined : argsEnd;
  }
  return /^(?:\}|$)/.test(after) && previous !== '{' ? argsEnd : undefined;
}

function layoutMark(use: string, definition: string): Omit<LayoutMark, 'at'> | undefined {
  const text = `${use} ${definition}`;
  if (/\b(?:__)?packed(?:__)?\b|PACKED\b/.test(text) && !/_[pP]ragma/.test(text)) return { name: 'packed' };
  const [, vector, length] = /(vector_size|ext_vector_type)_*\s*\(\s*(\w+(?=\s*\)))?/.exec(text) ?? [];
  if (vector) return { name: vector as LayoutMark['name'], argument: length };
  const alignment = /align\w*\s*\(\s*(\w+)\s*\)/i.exec(text)?.[1] ?? ALIGNING.exec(use)?.[1];
  return alignment === undefined ? undefined : { name: 'alignas', argument: alignment };
}

/** COM declares methods as `STDMETHOD(Name)(…)` and `STDMETHOD_(Type, Name)(…)`. */
function rewriteCom(code: string): string {
  return code.replace(
    /\b(?:STD|IFACE)METHOD(?:\(\s*(\w+)\s*\)|_\(([^(),]+),\s*(\w+)\s*\))/g,
    (all, plain?: string, type = 'HRESULT', name = plain) => `${type} ${name}`.padEnd(all.length),
  );
}

/** Longer argument lists are those of calls. */
const LONGEST_ARGUMENTS = 2000;

export function argumentsEnd(skeleton: string, end: number): number {
  const start = nextCode(skeleton, end);
  if (skeleton[start] !== '(') return end;
  for (let at = start, open = 0; at < Math.min(skeleton.length, start + LONGEST_ARGUMENTS); at++) {
    if (skeleton[at] === '(') open++;
    else if (skeleton[at] === ')' && --open === 0) return at + 1;
  }
  return end;
}

export function nextCode(text: string, from: number): number {
  const code = /\S|$/g;
  code.lastIndex = from;
  return code.exec(text)?.index ?? text.length;
}
