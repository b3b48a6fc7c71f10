/** What a config gets from `renderscope` once it is bundled into a page. Both only add types. */
export const defineConfig = <Config>(config: Config): Config => config;
export const defineCase = defineConfig;
