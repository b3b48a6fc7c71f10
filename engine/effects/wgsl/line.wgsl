// #include "../../simple/transforms.wgsl"
// #include "./paint.wgsl"

struct LinePoint {
  @builtin(position) clip: vec4f,
  @location(0) color: vec4f,
}

// Each end has its own colour, and the rasteriser blends from one to the other.
@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) color: vec4f) -> LinePoint {
  return LinePoint(transforms.worldViewProjection * vec4f(position, 1.0), color * paint.color);
}

@fragment
fn fragmentMain(point: LinePoint) -> @location(0) vec4f {
  return point.color;
}
