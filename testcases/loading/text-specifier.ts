/** An import that gives a file's text: Vite's `./sky.txt?raw`, and a shader file, as bundlers are set up to load it. */
export const TEXT_IMPORT = /\?raw$|\.(wgsl|glsl|hlsl|vert|frag|comp)$/i;
