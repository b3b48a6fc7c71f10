// A mask gives no colour, only coverage. The product serves both kinds: grey on opaque, and white with an alpha.
fn asMask(texel: vec4f) -> vec4f {
  return vec4f(1.0, 1.0, 1.0, texel.g * texel.a);
}
