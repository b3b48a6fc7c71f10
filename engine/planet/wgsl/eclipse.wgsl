// #include "./pi.wgsl"

// Fraction of the Sun's disc left visible: 0 in the umbra, 1 outside the penumbra. Any one unit serves for all three.
fn sunlitFraction(sunRadius: f32, occluderRadius: f32, separation: f32) -> f32 {
  let sunSquared = sunRadius * sunRadius;
  let occluderSquared = occluderRadius * occluderRadius;
  if (separation <= abs(sunRadius - occluderRadius)) {
    // One disc lies wholly inside the other: a total eclipse, or an annular one.
    return max(1.0 - occluderSquared / sunSquared, 0.0);
  }
  // The overlap is a lens, which the discs' common chord cuts into two circular segments. The law of cosines gives the
  // half-angle a of each, and a segment's area is r^2 (a - sin a cos a).
  let toChord = (separation * separation + sunSquared - occluderSquared) / (2.0 * separation);
  let cosines = vec2f(toChord / sunRadius, (separation - toChord) / occluderRadius);
  let angles = acos(clamp(cosines, vec2f(-1.0), vec2f(1.0)));
  let segments = angles - 0.5 * sin(2.0 * angles);
  return saturate(1.0 - (sunSquared * segments.x + occluderSquared * segments.y) / (PI * sunSquared));
}

// The share of sunlight that gets past one occluding body. Both discs are measured as they would be projected onto
// the receiver. Columns 0 and 1 of `shadow` are planes through the shadow's axis; column 2 gives the Sun's radius,
// which grows with distance behind the occluder; column 3 is the umbra's glow and the occluder's radius.
fn eclipseShadow(shadow: mat4x4f, position: vec3f) -> vec3f {
  let place = vec4f(position, 1.0);
  let separation = length(vec2f(dot(shadow[0], place), dot(shadow[1], place)));
  let sunRadius = dot(shadow[2], place);
  let occluderRadius = shadow[3].w;
  if (sunRadius <= 0.0 || separation >= sunRadius + occluderRadius) {
    return vec3f(1.0);
  }
  let sunlit = sunlitFraction(sunRadius, occluderRadius, separation);
  // An occluder with air bends red light into its umbra. Less of it reaches the middle, which takes a sharper bend.
  let outward = saturate(separation / max(occluderRadius - sunRadius, 1e-6));
  return mix(shadow[3].rgb * (0.3 + 0.7 * outward * outward), vec3f(1.0), sunlit);
}
