import { expect, it } from 'vitest';
import { fileFacts, outline, show } from '../test-support/show.ts';

it('reads classes, templates and methods defined outside them', async () => {
  const { types, functions, imports } = await fileFacts(
    'a.hpp',
    `#include "gfx/base.h"
    #include <vector>
    namespace gfx::core {
    /// A pool.
    template <class T, int N = 4> class Pool final : public Base<T> {
      std::vector<T*> items; float grid[2][3], *cursor; void (*done)(int);
    public:
      Pool(int n) : Base<T>(n), cursor(nullptr) {}
      Pool(const Pool&) = delete;
      virtual int size(T& out) const = 0;
    };
    template <class T, int N> int Pool<T, N>::size(T& out) const { return items.size(); }
    }`,
  );
  expect(outline(types[0])).toBe(
    'class Pool : Base { items: std::vector<T*>; grid: float[2][3]; cursor: float*; done: void (*)(int); Pool(); size() }',
  );
  expect(types[0]).toMatchObject({ namespace: 'gfx.core', typeParameters: ['T', 'N'], doc: 'A pool.', abstract: true });
  expect(types[0].fields[1]).toMatchObject({
    visibility: 'private',
    type: { length: { value: 2 }, args: [{ length: { value: 3 } }] },
  });
  expect(show(types[0].methods[0].body)).toBe('super(n); this.cursor = null');
  expect(types[0].methods[1]).toMatchObject({
    visibility: 'public',
    virtual: true,
    parameters: [{ byReference: true }],
  });
  expect(functions).toMatchObject([{ name: 'size', owner: 'Pool', namespace: 'gfx.core', line: 12 }]);
  expect(imports.map(({ specifier }) => specifier)).toEqual(['gfx/base.h', '<vector>']);
});

it('reads typedefs, anonymous unions, bit fields and constant macros', async () => {
  const { types, variables } = await fileFacts(
    'a.h',
    `#define LIGHTS (2 * 4) // At most.
    #define LOOP for (;;)
    typedef struct tagBlock { union { float f; int i; }; unsigned a : 3, b : 5; } Block, *BlockPointer;`,
  );
  expect(types.map(outline)).toEqual([
    'struct Block { : (anonymous 1); a: unsigned; b: unsigned }',
    'union (anonymous 1) { f: float; i: int }',
    'alias BlockPointer {  }',
    'alias tagBlock {  }',
  ]);
  expect(types[0].fields.map(({ bits }) => show(bits))).toEqual(['', '3', '5']);
  expect(variables.map(({ name, value, doc }) => [name, show(value), doc])).toEqual([
    ['LIGHTS', '(2 * 4)', 'At most.'],
  ]);
});

it.each([
  'struct alignas(16) S { float a; };',
  '__declspec(align(16)) struct S { float a; };',
  'struct __declspec(align(16)) S { float a; };',
  'struct S { float a; } __attribute__((aligned(16)));',
  'typedef struct { float a; } __attribute__((aligned(16))) S;',
  'GFX_ALIGNED_STRUCT(16) S { float a; };',
  '#define WIDE __declspec(align(16))\nstruct WIDE S { float a; };',
])('finds the alignment of %s', async (text) => {
  const [type] = (await fileFacts('a.h', text)).types;
  expect(outline(type)).toBe('struct S { a: float }');
  expect(type.attributes).toMatchObject([{ name: 'alignas', args: [{ value: 16 }] }]);
});

it('gives an alignment to its own field alone', async () => {
  const [type] = (
    await fileFacts('a.h', 'struct S { alignas(8) int a; int b; __declspec(align(4)) int c; int d ALIGN(2); int e; };')
  ).types;
  expect(type.fields.map(({ attributes }) => show(attributes?.[0].args))).toEqual(['8', '', '4', '2', '']);
  expect(type.attributes).toBeUndefined();
});

it('tells a constant pointer from a pointer to constants', async () => {
  const { variables } = await fileFacts(
    'a.cpp',
    'const char* a = "x"; const char* const b = "y"; constexpr int c = 1;',
  );
  expect(variables.map(({ constant }) => constant)).toEqual([undefined, true, true]);
});

it('follows #pragma pack', async () => {
  const lines = [
    '#pragma pack(push, 2)',
    'A',
    '#pragma pack(push, r, 1)',
    'B',
    '#pragma pack(pop)',
    'C',
    '#pragma pack(pop)',
    'D',
  ];
  const text = lines.map((line) => (line.length === 1 ? `struct ${line} { int a; };` : line)).join('\n');
  const { types } = await fileFacts('a.h', `${text}\nstruct __attribute__((packed)) E { int a; };`);
  expect(types.map(({ pack }) => pack)).toEqual([2, 1, 2, undefined, undefined]);
  expect(types[4].attributes).toEqual([{ name: 'packed', args: [] }]);
});

it('sees through macros, and keeps types that are written in capitals', async () => {
  const { types, functions, problems } = await fileFacts(
    'a.h',
    `BEGIN_NAMESPACE(gfx)
    class GFX_SHARED Device : public Base {
    public:
      // Makes one.
      GFX_API HRESULT __cdecl Create(_In_reads_(n) const BYTE* data, _Out_ UINT* n) GFX_NOEXCEPT;
      GFX_API Device();
      STDMETHOD(Reset)(UINT flags);
      static MUST_CHECK VEC4 VEC_CALLCONV Colour();
      RECT area; RENDER_API api; FLOAT4 const tint;
    };
    LRESULT CALLBACK Handle(HWND window) { return 0; }`,
  );
  expect(outline(types[0])).toBe(
    'class Device : Base { area: RECT; api: RENDER_API; tint: const FLOAT4; Create(); Device(); Reset(); static Colour() }',
  );
  expect(types[0].methods.map(({ returns }) => returns?.text)).toEqual(['HRESULT', undefined, 'HRESULT', 'VEC4']);
  expect(types[0].methods[0]).toMatchObject({ doc: 'Makes one.', parameters: [{ name: 'data' }, { name: 'n' }] });
  expect(functions).toMatchObject([{ name: 'Handle', returns: { name: 'LRESULT' } }]);
  expect(problems).toEqual([]);
});

it('marks a struct whose fields a macro may add to', async () => {
  const { types } = await fileFacts(
    'a.h',
    'struct A {\n COMMON_FIELDS\n float a; };\nstruct B { float a; FIELD(b); };\nstruct C { float a; };',
  );
  expect(types.map(({ incomplete }) => incomplete)).toEqual([true, true, undefined]);
});

it.each([
  ['s = "a\\n" "b" R"x(c")x";', 's = template("a\\n", "b", "c\\"")'],
  [
    'Lock a(m); Vec b(1, 2); int c{3}; auto d = Vec{4};',
    'let a = new Lock(m); let b = new Vec(1, 2); let c = 3; let d = new Vec()[4]',
  ],
  ["n = static_cast<int>(p->x) + sizeof(Block) + 010 + 1'000u;", 'n = ((((p.x as int) + sizeof(Block)) + 8) + 1000)'],
  ['if (auto* p = find()) gfx::draw(&p, {.count = 3});', 'let p = find(); if p {gfx.draw((& p), {count: 3})} else {}'],
])('lowers %s', async (statements, expected) => {
  expect(show((await fileFacts('a.cpp', `void f() { ${statements} }`)).functions[0].body)).toBe(expected);
});

it.each([
  ['struct D : b { int N; };\nD::D(int a) : b(a), N(a) {}', 'super(a); this.N = a'],
  ['Sky::Sky(int a) : Base(a), size(a) {}', 'super(a); this.size = a'],
  ['Demo::Demo(HINSTANCE instance) : D3DApp(instance), mTime(0) {}', 'super(instance); this.mTime = 0'],
  ['SkyPass::SkyPass() : Pass("sky") {}', 'super("sky")'],
  ['sky::sky() : node(1) {} void sky::draw() { node::draw(); }', 'super(1)'],
  ['Camera::Camera(V p, float f) : Position(p), Zoom(f) {}', 'this.Position = p; this.Zoom = f'],
  ['Camera::Camera(float f) : Zoom(f) {} float Camera::get() { return Zoom; }', 'this.Zoom = f'],
  ['Mesh::Mesh() : Count(0) {}', 'this.Count = 0'],
  ['Mesh::Mesh(int n) : count(n) {}', 'this.count = n'],
])('tells a base from a field in %s', async (text, expected) => {
  expect(show((await fileFacts('a.cpp', text)).functions[0].body)).toBe(expected);
});
