// #include "./source.wgsl"

struct Tone {
  // Multiplies the light first, as a longer shutter time would.
  exposure: f32,
  // The exposed luminance that just reaches white.
  white: f32,
}

@group(0) @binding(0) var<uniform> tone: Tone;

// Reinhard, Stark, Shirley and Ferwerda (2002), equation 4: L (1 + L / white^2) / (1 + L).
// Dim light passes almost unchanged, and bright light is squeezed instead of being cut off.
@fragment
fn fragmentMain(point: ScreenPoint) -> @location(0) vec4f {
  let texel = sourceAt(point.uv);
  let exposed = texel.rgb * tone.exposure;
  // The weights of Rec. 709, whose primaries sRGB shares.
  let luminance = dot(exposed, vec3f(0.2126, 0.7152, 0.0722));
  // One factor for all three channels keeps the hue. A curve on each would bleach bright colours.
  let factor = (1.0 + luminance / (tone.white * tone.white)) / (1.0 + luminance);
  return vec4f(exposed * factor, texel.a);
}
