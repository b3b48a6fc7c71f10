export type HostLanguage = 'typescript' | 'javascript' | 'csharp' | 'cpp';
export type ShaderLanguage = 'wgsl' | 'hlsl' | 'glsl';
export type Language = HostLanguage | ShaderLanguage;

/** A path relative to the project's root, with `/`, and a line counted from 1. */
export interface Place {
  file: string;
  line: number;
}

/** A decoded file: no byte-order mark, and every line break is `\n`. */
export interface SourceText {
  path: string;
  language: Language;
  text: string;
}

export interface SourceFile {
  path: string;
  language: Language;
  lines: number;
}

/** Something that could not be read or resolved. A rule turns it into a finding. */
export interface Problem extends Place {
  kind: 'unreadable' | 'encoding' | 'syntax' | 'shader-syntax' | 'limit';
  message: string;
}
