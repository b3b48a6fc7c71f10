import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { layoutsOf, offsetsOf } from './test-support/layouts-of.ts';

// Counted on paper from the rules of StructLayoutAttribute, as Marshal.OffsetOf applies them.
describe('a C# struct', () => {
  it.each([
    ['aligns each field', 'struct S { byte a; double b; short c; }', 'a 0, b 8, c 16; 24'],
    [
      'obeys Pack',
      '[StructLayout(LayoutKind.Sequential, Pack = 2)] struct S { byte a; int b; byte c; }',
      'a 0, b 2, c 6; 8',
    ],
    ['obeys Size', '[StructLayoutAttribute(LayoutKind.Sequential, Size = 4 * 8)] struct S { Vector3 a; }', 'a 0; 32'],
    [
      'takes explicit offsets that are expressions',
      '[StructLayout(LayoutKind.Explicit)] struct S { const int Row = 16; [FieldOffset(4 * Row)] float a; [FieldOffset(0)] Matrix b; [FieldOffset(Row * 4 + sizeof(float))] int c; }',
      'a 64, b 0, c 68; 72',
    ],
    [
      'has fixed buffers',
      'unsafe struct S { fixed float a[3]; fixed char b[3]; fixed bool c[2]; int d; }',
      'a 0, b 12, c 18, d 20; 24',
    ],
    [
      'has marshalled arrays',
      'struct S { [MarshalAs(UnmanagedType.ByValArray, SizeConst = 3)] Vector4[] a; float b; }',
      'a 0, b 48; 52',
    ],
    [
      'stores auto-properties, and nothing static or computed',
      'struct S { static int x; const int Y = 1; public float A { get; set; } public float B => A; float C { get { return 1; } } readonly float d, e; }',
      'A 0, d 4, e 8; 12',
    ],
    [
      'nests structs and enums',
      'enum E : byte { A } enum F { A } struct I { float x; byte y; } struct S { E a; I b; F c; }',
      'a 0, b 4, c 12; 16',
    ],
    [
      'marshals bool in four bytes',
      'struct S { bool a; [MarshalAs(UnmanagedType.U1)] bool b; byte c; }',
      'a 0, b 4, c 5; 8',
    ],
    [
      'gives bool one byte where three bytes of padding follow it',
      'unsafe struct S { bool a; fixed byte _pad[3]; float b; bool c; byte pad1; short pad2; }',
      'a 0, _pad 1, b 4, c 8, pad1 9, pad2 10; 12',
    ],
    ['keeps bool whole before whole words of padding', 'struct S { bool a; int pad; }', 'a 0, pad 4; 8'],
    [
      "prefers the project's own vector",
      'struct Vector3 { double x, y, z; } struct S { Vector3 a; float b; }',
      'a 0, b 24; 32',
    ],
    ["tells Unity's Color", 'using UnityEngine; struct S { Color a; float b; }', 'a 0, b 16; 20'],
    ["tells XNA's Color", 'using Microsoft.Xna.Framework; struct S { Color a; float b; }', 'a 0, b 4; 8'],
    ['follows a using alias', 'using V = System.Numerics.Vector3; struct S { V a; float b; }', 'a 0, b 12; 16'],
    [
      'stores a property that says field',
      'struct S { float a { get => field; set => field = value; } float b; }',
      'a 0, b 4; 8',
    ],
    ['is unknown where a method keeps a parameter', 'struct S(float x) { float a; float F() => x; }', 'a null; null'],
    ['is known where only a field takes a parameter', 'struct S(float x) { float a = x; float F() => a; }', 'a 0; 4'],
    ['takes a layout kind as a number', '[StructLayout((short)2)] struct S { [FieldOffset(8)] int a; }', 'a 8; 12'],
    [
      'narrows bool as it is marshalled',
      'struct S { [MarshalAs(UnmanagedType.ByValArray, SizeConst = 3, ArraySubType = UnmanagedType.U1)] bool[] a; [MarshalAs(UnmanagedType.VariantBool)] bool b; byte c; }',
      'a 0, b 4, c 6; 8',
    ],
    ['survives containing itself', 'struct S { float a; S b; }', 'a 0, b null; null'],
  ])('%s', async (_, source, expected) => {
    expect(await offsetsOf('S', { 'a.cs': source })).toBe(expected);
  });

  it('says why an offset is unknown, until the config gives the type', async () => {
    const files = { 'a.cs': 'struct S { float a; Rotor b; float c; }' };
    const [{ fields, size }] = (await layoutsOf(files)).hosts;
    expect(size).toBeNull();
    expect(fields[2]).toMatchObject({ offset: null, size: 4, unknown: expect.stringMatching(/Rotor.*hostTypes/) });
    expect(await offsetsOf('S', files, { hostTypes: { Rotor: { size: 16, align: 16 } } })).toBe('a 0, b 16, c 32; 48');
  });
});

// As offsetof and sizeof give them on x86-64.
describe('a C++ struct', () => {
  it.each([
    [
      'aligns each field',
      'struct S { bool a; double b; unsigned short c; unsigned long long d; };',
      'a 0, b 8, c 16, d 24; 32',
    ],
    [
      'obeys alignas on fields',
      'struct S { float a; alignas(16) glm::vec3 b; float c; alignas(8) glm::vec2 d; };',
      'a 0, b 16, c 28, d 32; 48',
    ],
    [
      'obeys alignas on types',
      'struct alignas(16) I { float x; }; struct S { char a; I b; char c; };',
      'a 0, b 16, c 32; 48',
    ],
    [
      'obeys #pragma pack',
      '#pragma pack(push, 1)\nstruct S { char a; int b; double c; };\n#pragma pack(pop)',
      'a 0, b 1, c 5; 13',
    ],
    ['ends #pragma pack', '#pragma pack(push, 1)\n#pragma pack(pop)\nstruct S { char a; int b; };', 'a 0, b 4; 8'],
    ['obeys the packed attribute', 'struct __attribute__((packed)) S { char a; int b; };', 'a 0, b 1; 5'],
    [
      'sizes arrays by constants',
      '#define N 2\nconstexpr int M = N + 1; enum { K = 4 }; struct L { static const int Max = 2; };\nstruct S { float a[N][M]; short b[K]; int c[L::Max]; std::array<float, M> d; char e; };',
      'a 0, b 24, c 32, d 40, e 52; 56',
    ],
    [
      'knows DirectXMath',
      'struct S { DirectX::XMFLOAT3 a; XMVECTOR b; float c; XMMATRIX d; XMFLOAT4X3 e; };',
      'a 0, b 16, c 32, d 48, e 112; 160',
    ],
    [
      'starts with its bases',
      'struct E {}; struct B { float a, b; }; struct S : E, B { float c; };',
      'a 0, b 4, c 8; 12',
    ],
    [
      'overlays unions',
      'union U { float x; double y; }; struct S { char a; U b; union { int c; float d; }; char e; };',
      'a 0, b 8, c 16, d 16, e 20; 24',
    ],
    [
      'packs bit fields',
      'struct S { unsigned a : 3; unsigned b : 29; unsigned c : 1; float d; };',
      'a 0, b 0, c 4, d 8; 12',
    ],
    ['leaves bit fields unknown where compilers differ', 'struct S { unsigned a : 3; char b; };', 'a 0, b null; null'],
    [
      'leaves alignas under #pragma pack unknown, as compilers differ',
      '#pragma pack(4)\nstruct S { char a; alignas(16) int b; };',
      'a 0, b null; null',
    ],
    [
      'follows typedefs',
      'typedef float Row[4]; using Id = std::uint16_t; typedef struct { Id a; Row b; } S;',
      'a 0, b 4; 20',
    ],
    [
      'fills templates',
      'template <class T> struct V { T x, y; }; struct S { V<double> a; V<char> b; };',
      'a 0, b 16; 24',
    ],
    ['leaves long unknown, as systems differ', 'struct S { int a; long b; };', 'a 0, b null; null'],
  ])('%s', async (_, source, expected) => {
    expect(await offsetsOf('S', { 'a.h': source })).toBe(expected);
  });
});

it.each([
  [
    'a.cs',
    '[StructLayout(LayoutKind.Explicit, Size = N * 4)] struct S { const int N = 8; [FieldOffset(N)] T a; [FieldOffset(0)] fixed float b[N]; } struct T { S s; E e; } enum E : byte { A }',
  ],
  [
    'a.h',
    'enum { N = sizeof(S) }; typedef S A[2]; template <class T> struct V { T x; V<T>* p; }; struct alignas(16) S : V<int> { unsigned a : 3; union { float b[N]; A c; }; };',
  ],
  [
    'a.ts',
    'const b = device.createBuffer({ size: 64, usage: U.UNIFORM }); const d = new Float32Array(b.size / 4), v = d.subarray(2, 4); for (let i = 0; i < 2; i++) d[i] = p[i]; d.set([x, ...y], 8); device.queue.writeBuffer(b, 0, d.buffer, 0, 64);',
  ],
])('gives whole numbers or null for cut and mutated %s', async (path, source) => {
  const tokens = source.match(/\w+|\s+|./g) ?? [];
  const edit = fc.tuple(fc.nat(tokens.length), fc.nat(3), fc.option(fc.constantFrom(...tokens)));
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
    const mutated = edits.reduce((all, [at, cut, put]) => all.toSpliced(at, cut, put ?? ''), tokens).join('');
    const { hosts } = await layoutsOf({ [path]: mutated });
    const numbers = hosts.flatMap(({ size, fields }) => [
      size,
      ...fields.flatMap((field) => [field.offset, field.size]),
    ]);
    expect(numbers.filter((bytes) => bytes !== null && !(Number.isInteger(bytes) && bytes >= 0))).toEqual([]);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

it('shows, in a large project, only the structs that concern a GPU', async () => {
  const others = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [`f${at}.cs`, `struct Plain${at} { int a; }`]),
  );
  const { hosts } = await layoutsOf({
    ...others,
    'a.cs': `[StructLayout(LayoutKind.Sequential)] struct Marked { int a; } struct Sent { int a; }
      class A { Sent data; void Go() { context.UpdateSubresource(ref data, buffer); } }`,
  });
  expect(hosts.map(({ name }) => name)).toEqual(['Marked', 'Sent']);
});

it.each([
  [
    'a.h',
    '#include <d3d11.h>\nstruct S { long a; unsigned long b; D3D12_GPU_VIRTUAL_ADDRESS c; };',
    'a 0, b 4, c 8; 16',
  ],
  ['a.h', 'struct S { float a; simd_float3 b; float c; };', 'a 0, b 16, c 32; 48'],
  ['a.cs', 'struct S { Vector3D<float> a; Matrix4X4<float> b; float c; }', 'a 0, b 12, c 76; 80'],
])('knows the types of a platform or a library in %s: %s', async (path, code, offsets) =>
  expect(await offsetsOf('S', { [path]: code })).toBe(offsets),
);

// From g++ on x86-64 Linux, and from Clang with `-target x86_64-pc-windows-msvc`.
it.each([
  [
    'struct S { unsigned a : 3; char b; float c; };',
    'a 0, b 1, c 4; 8',
    'a 0, b 4, c 8; 12',
    'a 0, b null, c null; null',
  ],
  ['struct S { char a : 2; int b : 2; double c; };', 'a 0, b 0, c 8; 16', 'a 0, b 4, c 8; 16', 'a 0, b null, c 8; 16'],
  ['struct S { char a; int : 0; char b; };', 'a 0, b 4; 5', 'a 0, b 1; 2', 'a 0, b null; null'],
  ['#pragma pack(4)\nstruct S { char a; alignas(16) int b; };', 'a 0, b 4; 8', 'a 0, b 16; 32', 'a 0, b null; null'],
  ['struct __attribute__((packed)) S { char a; alignas(8) int b; };', 'a 0, b 8; 16', 'a 0, b 8; 16', 'a 0, b 8; 16'],
  [
    'struct alignas(16) B { float a; }; struct S : B { float b; };',
    'a 0, b 16; 32',
    'a 0, b 4; 16',
    'a 0, b null; null',
  ],
  [
    'struct B { double a; float b = 1; }; struct S : B { float c; };',
    'a 0, b 8, c 12; 16',
    'a 0, b 8, c 16; 24',
    'a 0, b 8, c null; null',
  ],
])('lays out %s for each compiler, and keeps what they agree on', async (code, gcc, msvc, either) => {
  expect(await offsetsOf('S', { 'a.h': code }, { defines: { __GNUC__: 12 } })).toBe(gcc);
  expect(await offsetsOf('S', { 'a.h': `#include <d3d12.h>\n${code}` })).toBe(msvc);
  expect(await offsetsOf('S', { 'a.h': code })).toBe(either);
});

// As g++ gives them, or unknown.
it.each([
  ['struct S { char a; [[gnu::aligned(16)]] float b; float c [[gnu::aligned(8)]]; };', 'a 0, b 16, c 24; 32'],
  ['struct [[gnu::packed]] S { char a; float b; };', 'a 0, b 1; 5'],
  ['struct S { char a; alignas(alignof(double)) char b; alignas(4) alignas(16) char c; };', 'a 0, b 8, c 16; 32'],
  ['typedef float V __attribute__((vector_size(16))); struct S { float a; V b; float c; };', 'a 0, b 16, c 32; 48'],
  ['typedef glm::vec3 V __attribute__((aligned(16))); struct S { float a; V b; float c; };', 'a 0, b 16, c 28; 32'],
  ['struct E {}; struct S { [[no_unique_address]] E a; float b; };', 'a 0, b 0; 4'],
  ['struct S { long unsigned int a; short unsigned b; };', 'a 0, b 8; 16'],
  ['_Pragma("pack(push, 1)") struct S { char a; int b; }; _Pragma("pack(pop)")', 'a 0, b 1; 5'],
  ['#define TIGHT _Pragma("pack(2)")\nTIGHT struct S { char a; int b; };', 'a 0, b 2; 6'],
  [
    '#pragma pack(push, x, 2)\n#pragma pack(push, 1)\n#pragma pack(pop, x)\nstruct S { char a; int b; };',
    'a 0, b 4; 8',
  ],
  ['struct B { int a; }; struct S : virtual B { int b; };', 'a null, b null; null'],
  [
    'template <class T> struct P { T v; }; template <> struct P<float> { float v[4]; }; struct S { P<float> a; int b; };',
    'a 0, b null; null',
  ],
])('lays out %s', async (code, offsets) =>
  expect(await offsetsOf('S', { 'a.h': code }, { defines: { __GNUC__: 12 } })).toBe(offsets),
);

// As g++ gives them with glm 0.9.9, which aligns nothing unless SIMD is on. MSVC needs no such option.
it.each([
  ['', 'a 0, b 8, c 20, d 56; 60'],
  ['#define GLM_FORCE_DEFAULT_ALIGNED_GENTYPES\n#define GLM_FORCE_INTRINSICS', 'a 0, b 16, c 32, d 80; 96'],
  ['#define GLM_FORCE_DEFAULT_ALIGNED_GENTYPES', 'a 0, b null, c null, d null; null'],
])('aligns glm as the project asks with %j', async (options, offsets) => {
  const files = { 'a.h': 'struct S { glm::vec2 a; glm::vec3 b; glm::mat3 c; float d; };', 'pch.h': options };
  expect(await offsetsOf('S', files)).toBe(offsets);
});

it('gives a template its lengths', async () => {
  const code = `template <typename T, int N> struct Vec { T v[N]; }; constexpr int TWO = 2;
    struct S { Vec<float, 3> a; Vec<double, TWO> b; char c; };`;
  expect(await offsetsOf('S', { 'a.h': code })).toBe('a 0, b 16, c 32; 40');
});
