const CODE_SHAPES = [
  /^[{}()[\];,\s]*[{}][{}()[\];,\s]*$|^[)\]]+[;,]$/,
  /^#\s*(?:include\s*["<]|define\s+\w|ifn?def\s+\w+$|if\s+[!(A-Z\d]|if\s+defined|else$|endif\b|pragma\s+\w|(?:end)?region\b)/,
  /^(?:\}\s*)?(?:else\s+)?(?:if|for|foreach|while|switch|catch|using|lock)\s*\(.*[){&|]$/,
  /^(?:\}\s*)?(?:else|try|finally|do|get|set)\s*\{?$/,
  /^(?:case\s+\S+|default|public|private|protected)\s*:$/,
  /^(?:(?:public|private|protected|internal|static|override|virtual|export)\s+)+[\w<>[\],.*&: ]+\(.*\)$/,
  /^(?:(?:public|private|internal|export)\s+)(?:\w+\s+)?(?:class|struct|enum|interface)\s+\w+/,
  /^\[[A-Z]\w+\(.*\)\]$/,
];

/** Three bare words in a row occur in sentences; in code, only with keywords among them. */
const KEYWORDS =
  /\b(?:public|private|protected|internal|static|readonly|const|constexpr|override|virtual|abstract|unsigned|signed|new|return|throw|await|async|else|export|import|from|default|extern|inline|typedef|struct|class|using|function|let|var|in|out|ref|as|of|uniform|varying|attribute|highp|mediump|lowp|precision|event|extends)\b/g;

/** Whether one line of a comment, without its markers, is a line of code. In doubt it is prose. */
export function looksLikeCode(line: string): boolean {
  if (line.length > 400) return /[;{}]$/.test(line);
  const code = line
    .replace(/"(?:[^"\\]|\\.)*"|'[^']*'/g, '""')
    .replace(/\/\/.*/, '')
    .trim();
  if (/[A-Za-z]\w*,? +[A-Za-z]\w*,? +[A-Za-z]\w* +[A-Za-z]/.test(code.replace(KEYWORDS, '§'))) return false;
  if (CODE_SHAPES.some((shape) => shape.test(code))) return true;
  if (!/[;{}]$/.test(code) || /^(?:[A-Z]+:|e\.g\.|i\.e\.|[-*] )/.test(code)) return false;
  if (/^[A-Za-z]+ +[A-Za-z]+ +[A-Za-z]+/.test(code.replace(KEYWORDS, '§'))) return false;
  return (
    /[=(]|\+\+|--|\w\.\w/.test(code) ||
    /^(?:[\w<>[\],:*&]+ +){0,4}[\w*&[\]]+ *[;{]$|^(?:import|export|return) /.test(code)
  );
}
