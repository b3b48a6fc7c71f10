/** highlight.js has GLSL, but neither WGSL nor HLSL. */
import type { HLJSApi, Language, Mode } from 'highlight.js';

const NUMBER: Mode = { scope: 'number', match: /\b(0[xX][\da-fA-F]+|\d+\.?\d*([eE][+-]?\d+)?)[fhiulFHUL]?/ };
const FLOW = 'break case const continue default discard else for if return struct switch while';
/** Text that only running the host could give. */
const HOLE: Mode = { scope: 'hole', match: /\b__hole_\d+__\b/ };

export function wgsl(hljs: HLJSApi): Language {
  return {
    keywords: {
      keyword: `${FLOW} alias const_assert continuing diagnostic enable let loop override requires var`,
      literal: 'true false',
    },
    contains: [
      hljs.C_LINE_COMMENT_MODE,
      hljs.COMMENT(/\/\*/, /\*\//, { contains: ['self'] }),
      HOLE,
      { match: [/\bfn/, /\s+/, /\w+/], scope: { 1: 'keyword', 3: 'title' } },
      { scope: 'meta', match: /@\w+/ },
      {
        scope: 'type',
        match:
          /\b(bool|[fiu]32|f16|vec[2-4][fhiu]?|mat[2-4]x[2-4][fh]?|array|atomic|ptr|sampler(_comparison)?|texture_\w+)\b/,
      },
      NUMBER,
    ],
  };
}

export function hlsl(hljs: HLJSApi): Language {
  return {
    keywords: {
      keyword: `${FLOW} cbuffer column_major do groupshared in inline inout nointerpolation out packoffset pass register row_major static tbuffer technique typedef uniform`,
      literal: 'true false',
    },
    contains: [
      hljs.C_LINE_COMMENT_MODE,
      hljs.C_BLOCK_COMMENT_MODE,
      hljs.QUOTE_STRING_MODE,
      HOLE,
      { scope: 'meta', match: /^[ \t]*#\s*\w+|\bSV_\w+/ },
      {
        scope: 'type',
        match:
          /\b((bool|u?int|half|float|double)([1-4](x[1-4])?)?|void|matrix|vector|[Ss]ampler(\dD|CUBE|State|ComparisonState)?|(RW)?(Texture(\dD|Cube)\w*|(Structured|ByteAddress)?Buffer))\b/,
      },
      NUMBER,
    ],
  };
}
