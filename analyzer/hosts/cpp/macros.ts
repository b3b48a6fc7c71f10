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
  /** As written. Absent for `packed`. */
  alignment?: string;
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

/** A name that may be a macro, with what stands around it. */
interface Use extends Range {
  name: string;
  /** Where its bracketed arguments end, or `end`. */
  argsEnd: number;
  before: string;
  after: string;
}

export function hideMacros({ code, skeleton, directives }: Preprocessed): {
  code: string;
  marks: LayoutMark[];
  hidden: Range[];
} {
  const defined = new Map<string, { takesArgs: boolean; body: string }>();
  for (const { name, rest } of directives) {
    const match = name === 'define' && /^\s*(\w+)(\([^)]*\))?(.*)/s.exec(rest);
    if (match) defined.set(match[1], { takesArgs: match[2] !== undefined, body: match[3].trim() });
  }
  const hidden: Range[] = [];
  const marks: LayoutMark[] = [];
  const keywords: number[] = [];
  const names = /\b(?:_\w+|[A-Z][A-Z\d_]+)\b/g;
  let before = '';
  let seen = 0;
  for (let match = names.exec(skeleton); match; match = names.exec(skeleton)) {
    const [start, end] = [match.index, names.lastIndex];
    before = (before + skeleton.slice(seen, start).trimEnd()).slice(-40);
    const argsEnd = argumentsEnd(skeleton, end);
    const use = { name: match[0], start, end, argsEnd, before, after: following(skeleton, argsEnd) };
    const macro = defined.get(use.name);
    const isEmpty = macro && /^(?:$|__declspec|__attribute__|\[\[|alignas|extern "C"$)/.test(macro.body);
    const until = isEmpty ? (macro.takesArgs ? argsEnd : end) : hiddenUntil(use, skeleton);
    seen = start;
    before += ' ';
    if (until === undefined) continue;
    seen = names.lastIndex = until;
    hidden.push({ start, end: nextCode(skeleton, until) });
    const mark = layoutMark(code.slice(start, until), macro?.takesArgs ? '' : (macro?.body ?? ''));
    if (mark) marks.push({ at: nextCode(skeleton, until), ...mark });
    if (mark && /_STRUCT$/.test(use.name)) keywords.push(start);
  }
  let shown = blank(code, hidden);
  // A macro such as `ALIGNED_STRUCT(16)` also stands for the keyword.
  for (const at of keywords) shown = `${shown.slice(0, at)}struct${shown.slice(at + 'struct'.length)}`;
  return { code: rewriteCom(shown), marks, hidden };
}

/** The end of what to hide, or undefined where the name is to stay. */
function hiddenUntil({ name, end, argsEnd, before, after }: Use, skeleton: string): number | undefined {
  if (ATTRIBUTES.test(name)) return argsEnd;
  if (ANNOTATIONS.test(name)) return name.endsWith('_') || /count|_range/.test(name) ? argsEnd : end;
  if (/[a-z]/.test(name) || /^(?:STD|IFACE)METHOD/.test(name)) return undefined;
  const hasArgs = argsEnd > end;
  const previous = /(\w+|\S)\s*$/.exec(before)?.[1] ?? ';';
  const opensStatement = /^[;{}]$/.test(previous) || /\b(?:public|protected|private)\s*:\s*$/.test(before);
  const nameFollows = /^[A-Za-z_~]/.test(after);
  const declaratorFollows = /^\w+(?:::~?\w+)*\s*(?:[;=,()[{]|:(?!:))/.test(after);

  if (/^(?:class|struct|union)$/.test(previous))
    return /^(?!final\b)\w+\s*(?:final\b|[{:])/.test(after) ||
      (nameFollows && (hasArgs || DECORATIONS.test(name))) ||
      (hasArgs && after.startsWith('{'))
      ? argsEnd
      : undefined;
  if (
    ALIGNING.test(name) &&
    (hasArgs || /\d$/.test(name)) &&
    (nameFollows ? opensStatement || /\w$/.test(previous) : /^[\w\]}]+$/.test(previous)) &&
    !/^(?:return|case|else)$/.test(previous)
  )
    return argsEnd;
  if (previous === '}' && /PACKED$/.test(name)) return end;
  // After a function's parameters.
  if (
    /^(?:\)|const|noexcept)$/.test(previous) &&
    /^(?:[;{]|= ?0|[A-Z_]+\s*[;{])/.test(after) &&
    /(?:NOEXCEPT|NOTHROW|OVERRIDE|FINAL|DEPRECATED)$/.test(name)
  )
    return argsEnd;
  // Between a type and the declared name.
  if (
    !hasArgs &&
    nameFollows &&
    ((/^\w/.test(previous) && !QUALIFIERS.test(previous)) || (/^[*&>]$/.test(previous) && DECORATIONS.test(name)))
  )
    return /^(?:const|and|or|in)\b/.test(after) ? undefined : end;
  if (!opensStatement && !QUALIFIERS.test(previous) && previous !== '>') return undefined;
  // Before a type, or before a constructor.
  if (
    nameFollows &&
    !hasArgs &&
    !/^(?:const\s*[*&]|const \w+\s*[;=,)]|operator\b)/.test(after) &&
    (!declaratorFollows || (DECORATIONS.test(name) && /^\w+\s*\(/.test(after)))
  )
    return end;
  if (!opensStatement) return undefined;
  // A statement or member of its own, with no semicolon.
  if (hasArgs && nameFollows && !/^(?:const|noexcept|override)\b/.test(after))
    return declaratorFollows && sameLine(skeleton, argsEnd) ? undefined : argsEnd;
  if (!hasArgs && /^(?:public|protected|private)\b/.test(after)) return end;
  return /^(?:\}|$)/.test(after) && previous !== '{' ? argsEnd : undefined;
}

function layoutMark(use: string, definition: string): Omit<LayoutMark, 'at'> | undefined {
  const text = `${use} ${definition}`;
  if (/\b(?:__)?packed(?:__)?\b|PACKED\b/.test(text)) return {};
  const alignment = /align\w*\s*\(\s*(\w+)\s*\)/i.exec(text)?.[1] ?? ALIGNING.exec(use)?.[1];
  return alignment === undefined ? undefined : { alignment };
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

function argumentsEnd(skeleton: string, end: number): number {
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

function following(skeleton: string, from: number): string {
  const start = nextCode(skeleton, from);
  return skeleton.slice(start, start + 160);
}

function sameLine(skeleton: string, from: number): boolean {
  return !skeleton.slice(from, nextCode(skeleton, from)).includes('\n');
}
