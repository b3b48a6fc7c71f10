// #include "../../simple/transforms.wgsl"
// #include "./paint.wgsl"

struct Lettering {
  // The point in model space that the text hangs from.
  anchor: vec3f,
  // Screen pixels to one texel of the font.
  scale: f32,
  // One character's room in the font's image, in texels.
  cell: vec2f,
}

@group(0) @binding(2) var<uniform> lettering: Lettering;
@group(1) @binding(0) var font: texture_2d<f32>;

struct GlyphPoint {
  @builtin(position) clip: vec4f,
  @location(0) texel: vec2f,
}

// One instance for each character. Both inputs count cells: `slot` from the anchor, and `glyph` in the font.
@vertex
fn vertexMain(@location(0) slot: vec2f, @location(1) glyph: vec2f, @builtin(vertex_index) index: u32) -> GlyphPoint {
  let corner = vec2f(f32(index / 2u), f32(index % 2u));
  let anchor = transforms.worldViewProjection * vec4f(lettering.anchor, 1.0);
  // Pixels count downwards from the top left, and clip space upwards from the middle.
  let flip = vec2f(1.0, -1.0);
  // Snapped to a whole pixel, or strokes would be now one pixel wide and now two as the anchor moves.
  let origin = round((anchor.xy / anchor.w * flip + 1.0) / 2.0 * transforms.viewportSize);
  let pixel = origin + (slot + corner) * lettering.cell * lettering.scale;
  let onScreen = (pixel / transforms.viewportSize * 2.0 - 1.0) * flip;
  // Keeping the anchor's z and w lets nearer things hide the text, and clips it when it is behind the camera.
  return GlyphPoint(vec4f(onScreen * anchor.w, anchor.zw), (glyph + corner) * lettering.cell);
}

// The font gives only how much of the texel is inked, so one image serves every colour.
@fragment
fn fragmentMain(point: GlyphPoint) -> @location(0) vec4f {
  let ink = textureLoad(font, vec2i(point.texel), 0).a;
  return vec4f(paint.color.rgb, paint.color.a * ink);
}
