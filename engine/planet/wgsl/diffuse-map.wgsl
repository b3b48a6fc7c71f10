// #include "./map-sampler.wgsl"

// Of an sRGB format, so the sampler decodes it to linear values before it filters them.
@group(1) @binding(1) var diffuseMap: texture_2d<f32>;
