struct Paint {
  // Linear, and not premultiplied: the blend state multiplies by alpha.
  color: vec4f,
}

@group(0) @binding(1) var<uniform> paint: Paint;
