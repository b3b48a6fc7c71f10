// #include "./map-sampler.wgsl"

// White where the surface shines. Earth's is white on water, so the Sun glints on seas and never on land.
@group(1) @binding(2) var specularMap: texture_2d<f32>;
