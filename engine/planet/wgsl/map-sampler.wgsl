// #include "../../shaders/wgsl/map-point.wgsl"

@group(1) @binding(0) var mapSampler: sampler;
