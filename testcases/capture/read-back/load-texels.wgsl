// Copies one layer of a texture that WebGPU does not let one copy: 24-bit depth, or multisampled.
// The host puts `Source`, `CHANNELS` and `SAMPLES` in front of this text.

@group(0) @binding(0) var source: Source;
@group(0) @binding(1) var<storage, read_write> words: array<u32>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(source);
  if (any(id.xy >= size)) {
    return;
  }
  for (var index = 0u; index < SAMPLES; index++) {
    // The last argument is the sample, or for a single-sampled texture the view's only level.
    let texel = bitcast<vec4u>(textureLoad(source, id.xy, index));
    let first = ((id.y * size.x + id.x) * SAMPLES + index) * CHANNELS;
    for (var channel = 0u; channel < CHANNELS; channel++) {
      words[first + channel] = texel[channel];
    }
  }
}
