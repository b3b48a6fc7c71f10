/** A module hook: a script's `webgpu` is our copy of it, since two copies of Dawn do not share their classes. */
import type { ResolveHook } from 'node:module';

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  nextResolve(specifier, specifier === 'webgpu' ? { ...context, parentURL: import.meta.url } : context);
