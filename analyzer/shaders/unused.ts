/** What each shader declares and nothing uses, given that shaders may be joined to one another at run time. */
import type { ShaderModel } from '../model/shader.ts';
import { constantsOf, isUsed } from './reflect/entry-points.ts';
import type { ReflectedShader } from './reflect/reflect-shader.ts';
import { Usage } from './reflect/usage.ts';

export function findUnused(shaders: ReflectedShader[]): Pick<ShaderModel, 'standalone' | 'unused'>[] {
  const keyed = ({ text }: ReflectedShader, names: Iterable<string>): string[] =>
    [...names].map((name) => `${text.language} ${name}`);
  const borrowed = shaders.map((shader) => keyed(shader, undeclaredNames(shader)));
  const borrowedByAny = new Set(borrowed.flat());
  const offered = new Set(
    shaders.flatMap((shader) =>
      keyed(
        shader,
        shader.symbols.all('function').map(({ name }) => name),
      ),
    ),
  );

  return shaders.map((shader, index) => {
    const { model, resources, text } = shader;
    const lent = [...shader.symbols.names()].filter((name) => borrowedByAny.has(`${text.language} ${name}`));
    const isProgram = model.complete && model.entryPoints.length > 0;
    const usage = possibleUsage(shader, lent);
    // Text that is missing may use anything.
    const candidates = model.complete && !shader.source.inactive.has('include') ? resources : [];
    const ownBlocks = candidates.filter(({ layout }) => !lent.includes(layout?.name ?? ''));
    return {
      standalone: isProgram && !borrowed[index].some((name) => offered.has(name)),
      unused: {
        bindings: candidates.filter((resource) => !isUsed(resource, usage)).map(({ binding }) => binding.name),
        constants: unreadConstants(ownBlocks, usage),
      },
    };
  });
}

/** Built-in functions and types are among them, which no shader declares. */
function undeclaredNames({ symbols, usage, source }: ReflectedShader): string[] {
  const all = usage.outside();
  for (const declaration of [...symbols.all('function'), ...symbols.all('variable')])
    all.include(usage.of(declaration));
  const inactive = symbols.all('function').some(({ name }) => name === 'main') ? [] : source.inactive;
  return [...all.names, ...inactive].filter((name) => !symbols.declares(name));
}

function possibleUsage({ symbols, usage, source, model }: ReflectedShader, lent: string[]): Usage {
  const roots = model.entryPoints.length > 0 ? model.entryPoints : model.functions;
  const hidden = source.inactive.size > 0 ? [...source.inactive, ...source.macroNames] : [];
  const possible = usage.outside();
  for (const name of [...roots.map((root) => root.name), ...hidden, ...lent]) possible.mention(name, symbols);
  return usage.close(possible);
}

/** Two variables of one struct share its layout, and a field that either reads is read. */
function unreadConstants(resources: ReflectedShader['resources'], usage: Usage): ShaderModel['unused']['constants'] {
  const key = ({ layout, field }: { layout: string; field: string }): string => `${field} ${layout}`;
  const read = new Set(resources.flatMap((resource) => constantsOf(resource, usage, true)).map(key));
  const uniforms = resources.filter(({ binding }) => binding.kind === 'uniform');
  const unread = uniforms.flatMap((resource) => constantsOf(resource, usage, false));
  return [
    ...new Map(
      unread.filter((constant) => !read.has(key(constant))).map((constant) => [key(constant), constant]),
    ).values(),
  ];
}
