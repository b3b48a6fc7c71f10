import { expect, it } from 'vitest';
import { fileFacts, outline, show } from '../test-support/show.ts';

async function lowered(statements: string): Promise<string> {
  return show((await fileFacts('a.cs', `class A { void F() { ${statements} } }`)).types[0].methods[0].body);
}

it('reads types and members', async () => {
  const { types, imports } = await fileFacts(
    'a.cs',
    `using V = Maths.Vector;
    namespace Gfx.Core {
      /// <summary>Draws.</summary>
      public partial class Pass<T> : Base, IDisposable {
        const int N = 4; List<T> a, b;
        public int Size { get { return 1; } private set { } }
        public int Id { get; } = 3;
        public Pass(int n) : base(n) {}
        [StructLayoutAttribute(LayoutKind.Explicit, Size = 32)]
        unsafe struct Block { [FieldOffset(16)] public fixed float w[N]; }
        enum Mode : byte { Off, On = 0x10 }
      }
      record Point(float X);
    }`,
  );
  expect(types.map(outline)).toEqual([
    'class Pass : Base : IDisposable { static N: int; a: List<T>; b: List<T>; Size: int; Id: int; get Size(); set Size(); Pass() }',
    'struct Block { w: float[N] }',
    'enum Mode { Off; On }',
    'class Point { X: float; Point() }',
  ]);
  const [pass, block, mode] = types;
  expect(pass).toMatchObject({ namespace: 'Gfx.Core', partial: true, doc: '<summary>Draws.</summary>', line: 4 });
  expect(pass.fields.map(({ computed }) => computed)).toEqual([undefined, undefined, undefined, true, undefined]);
  expect(show(pass.methods[2].body)).toBe('super(n)');
  expect(block).toMatchObject({ outer: 'Pass', line: 10, attributes: [{ name: 'StructLayout' }] });
  expect(show(block.attributes?.[0].args)).toBe('LayoutKind.Explicit; Size = 32');
  expect(mode).toMatchObject({ aliased: { name: 'byte' }, fields: [{}, { value: { value: 16, integer: true } }] });
  expect(imports).toMatchObject([{ specifier: 'Maths.Vector', names: [{ local: 'V' }] }]);
});

it.each([
  [String.raw`s = "a\n\u0041" + @"b\""c";`, String.raw`s = ("a\nA" + "b\\\"c")`],
  ['s = $"{{a{n:0.0}}}{(b ? "x" : "y")}";', 's = template("{a", string.Format("{0:0.0}", n), "}", (b ? "x" : "y"))'],
  ['s = """\n    a\n      "b"\n    """;', String.raw`s = "a\n  \"b\""`],
  ['s = $$"""{ {{n}} }""";', 's = template("{ ", n, " }")'],
  ['using (var a = F()) lock (this) a?.B(ref c, n: 1);', '{let a = F(); {this; a.B((ref c), 1)}}'],
  ['if (m.Try(out var v)) G(v);', 'let v; if m.Try((out v)) {G(v)} else {}'],
  ['T t = new() { A = 1 }; var u = new float[] { 1f, 2.5e1 };', 'let t = new T(){A: 1}; let u = new float[]()[1, 25]'],
  ['x = s switch { M.A => 1, _ => 2 };', 'x = ((s == M.A) ? 1 : 2)'],
  ['x = (int)y + sizeof(B); n = nameof(a.b);', 'x = ((y as int) + sizeof(B)); n = "b"'],
  ['x = (n) - 1; y = (int)-z;', 'x = (n - 1); y = ((- z) as int)'],
  ['x = s is not M.A and not M.B;', 'x = ((! (s == M.A)) && (! (s == M.B)))'],
  ['*p++ = G();', '(* p) = G()'],
])('lowers %s', async (statements, expected) => {
  expect(await lowered(statements)).toBe(expected);
});

it('reads top-level statements', async () => {
  const { functions } = await fileFacts('a.cs', 'var app = new App();\napp.Run();');
  expect(show(functions[0].body)).toBe('let app = new App(); app.Run()');
});

it.each([
  ['(n) - 1 - 2', '((n - 1) - 2)'],
  ['2 * (a.b) + 1', '((2 * a.b) + 1)'],
  ['f(n) - 1', '(f(n) - 1)'],
  ['(int) -1', '((- 1) as int)'],
])('reads %s', async (written, lowered) => {
  const { types } = await fileFacts('a.cs', `class A { object F() { return ${written}; } }`);
  expect(show(types[0].methods[0].body)).toBe(`return ${lowered}`);
});
