import { describe, expect, it } from 'vitest';
import { annotated, onlyShader, stringsOf } from './test-support/strings-of.ts';

describe('a shader in C#', () => {
  it('is built by StringBuilder, Format, interpolation and helpers', async () => {
    const shader = await onlyShader({
      'a.cs': `class Glow {
        enum Tone { Soft, Hard }
        const int First = 8;
        readonly StringBuilder text = new StringBuilder();
        static string Field(string type, string name, int at) => $"{type} {name} : packoffset(c{at});\\n";
        static void Open(StringBuilder into, string name) { into.Append("cbuffer ").Append(name).AppendLine(" {"); }
        void Close() { text.AppendLine("};"); }
        public void Build(Key key) {
          Open(text, Tone.Hard.ToString());
          text.Append(Field("float4", "tint", First / 3));
          for (int i = 0; i < key.lights; ++i) text.Append(Field("float3", "light" + i, First + i));
          Close();
          text.AppendFormat("float4 Shade() : SV_Target {{ return tint * {0:F2}; }}", 0.5f);
          ShaderBytecode.Compile(text.ToString(), "Shade", "ps_5_0");
        }
      }`,
    });
    expect(annotated(shader)).toEqual([
      'cbuffer Hard {',
      'float4 tint : packoffset(c2);',
      'float3 light0 : packoffset(c8); [i < key.lights] *',
      '};',
      'float4 Shade() : SV_Target { return tint * 0.50; }',
    ]);
    expect(shader).toMatchObject({ hostType: 'Glow', entryHints: [{ name: 'Shade', stage: 'fragment' }] });
  });

  it('keeps as a comment the arm that would unbalance the braces', async () => {
    const shader = await onlyShader({
      'a.cs': `class A { string Source(bool sided) {
        string s;
        if (sided) s = "float4 PS(bool f : SV_IsFrontFace) : SV_Target {\\n"; else s = "float4 PS() : SV_Target {\\n";
        return s + "return 1; }";
      } }`,
    });
    expect(annotated(shader)).toEqual([
      'float4 PS(bool f : SV_IsFrontFace) : SV_Target { [sided]',
      '// float4 PS() : SV_Target { [!(sided)]',
      'return 1; }',
    ]);
  });

  it('follows extension methods, and marks what other code may add to a builder', async () => {
    const shader = await onlyShader({
      'a.cs': `static class More { public static void Line(this StringBuilder b, string s) => b.Append(s).Append('\\n'); }
        class A { string Source(int k) { var b = new StringBuilder(); Library.AddHeader(b);
          b.Line("float4 PS() : SV_Target {"); b.Line(k switch { 0 => "return 0;", _ => "return 1;" }); return b + "}"; } }`,
    });
    expect(annotated(shader)).toEqual([
      '__hole_1__',
      'float4 PS() : SV_Target {',
      'return 0; [k == 0]',
      'return 1; [!(k == 0)]',
      '}',
    ]);
  });

  it('gets its entry point from the base class that compiles it', async () => {
    const subclass = (name: string): string =>
      `class ${name} : Effect { protected override string Source(string profile) { return "float4 Go(float4 p : POSITION) : SV_Position { return p; }"; } }`;
    const { texts } = await stringsOf({
      'a.cs': `abstract class Effect {
        protected abstract string Source(string profile);
        void Load(string vertexProfile) { Library.Get(Source(vertexProfile), "Go", vertexProfile); }
      } ${subclass('One')}\n${subclass('Two')}`,
    });
    const entryHints = [{ name: 'Go', stage: 'vertex' }];
    expect(texts).toMatchObject([
      { name: 'One.Source', hostType: 'One', entryHints },
      { name: 'Two.Source', hostType: 'Two', entryHints },
    ]);
  });
});

describe('a shader in C++', () => {
  it('is built by a stream, appends and snprintf', async () => {
    const shader = await onlyShader({
      'limits.h': '#define TAPS 2\nnamespace gfx { constexpr int kSlot = 3; }',
      'a.cpp': `#include "limits.h"
        static void declare(std::string& out, int at) { out.append("uniform float w").append(std::to_string(at)); out += ";\\n"; }
        std::string blur(bool clamp) {
          std::string weights;
          for (int i = 0; i < TAPS; ++i) declare(weights, i);
          char line[64];
          snprintf(line, sizeof(line), "layout(binding = %d) uniform sampler2D %s;\\n", gfx::kSlot, "image");
          std::ostringstream out;
          out << "#version 450" << std::endl << weights << line << R"(void main() {
          )";
          if (clamp) out << "discard;\\n";
          out << "}";
          return out.str();
        }`,
    });
    expect(annotated(shader)).toEqual([
      '#version 450',
      'uniform float w0;',
      'uniform float w1;',
      'layout(binding = 3) uniform sampler2D image;',
      'void main() {',
      'discard; [clamp]',
      '}',
    ]);
  });

  it('is taken from a macro that makes a string of bare code', async () => {
    const shader = await onlyShader({
      'a.cpp':
        '#define GLSL(v, code) "#version " #v "\\n" #code\nconst char* flat = GLSL(330,\nuniform vec4 a, b;\nvoid main() { gl_Position = a; });',
    });
    expect(shader).toMatchObject({
      name: 'flat',
      code: '#version 330\n\nuniform vec4 a, b;\nvoid main() { gl_Position = a; }',
    });
    expect(shader.lines?.at(-1)).toEqual({ file: 'a.cpp', line: 4 });
  });

  it('has its placeholders replaced in place', async () => {
    const shader = await onlyShader({
      'a.cpp': `std::string make() { std::string s = "void main() { gl_Position = vec4(@A, @B); }";
        s.replace(s.find("@A"), 2, "0.5"); return std::regex_replace(s, std::regex("@[B]"), std::string(3, '1')); }`,
    });
    expect(shader.code).toBe('void main() { gl_Position = vec4(0.5, 111); }');
  });

  it('is joined from the strings given to glShaderSource', async () => {
    const shader = await onlyShader({
      'a.cpp': `static const char kBody[] = "void main() {\\n" "gl_Position = vec4(0); }";
        void load(GLuint id) { const char* parts[] = { "#version 330 core\\n", kBody }; glShaderSource(id, 2, parts, nullptr); }`,
    });
    expect(shader.code).toBe('#version 330 core\nvoid main() {\ngl_Position = vec4(0); }');
  });
});

it.each<[string, Record<string, string>]>([
  [
    'a method that is written in the header',
    {
      'a.h':
        'class Maker { std::string make(bool fog); void line(const char* s) { out << s << "\\n"; } std::ostringstream out; };',
      'a.cpp': `#include "a.h"
        std::string Maker::make(bool fog) { line("cbuffer A {"); line("float4 b;"); if (fog) line("float c;"); line("};"); return out.str(); }`,
    },
  ],
  [
    'an iterator, with letters counted from a character',
    {
      'a.cs': `class Maker {
        static IEnumerable<string> Lines(bool fog) {
          yield return "cbuffer A {"; yield return "float4 " + (char)('a' + 1) + ";"; if (fog) yield return "float c;"; yield return "};";
        }
        static string Make(bool fog) => string.Join("\\n", Lines(fog));
      }`,
    },
  ],
  [
    'generators and a map',
    {
      'a.js': `function* fields() { const all = []; new Map([['b', 'float4']]).forEach((type, name) => all.push(type + ' ' + name + ';')); yield* all; }
        function* lines(fog) { yield 'cbuffer A {'; yield* fields(); if (fog) yield 'float c;'; yield '};'; }
        export const make = (fog) => [...lines(fog)].join('\\n');`,
    },
  ],
])('follows lines through %s', async (_, files) =>
  expect(annotated(await onlyShader(files))).toEqual(['cbuffer A {', 'float4 b;', 'float c; [fog]', '};']),
);
