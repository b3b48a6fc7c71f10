/** What a key needs to be given: from each vertex, and at each fragment. */
import { isGlossy, type PlanetKey } from './planet-key.ts';

/** If so, the fragment stage needs coordinates, which on a globe cost two arc tangents. */
export function readsMaps(key: PlanetKey): boolean {
  const { diffuseMap, specularMap, normalMap, clouds, overlays, style } = key;
  return diffuseMap || specularMap || normalMap || clouds || overlays > 0 || style === 'diffuse-night';
}

/**
 * The sky has no surface, and the rings' normal is always z. An unlit globe still needs one to find its place on a map.
 */
export function needsNormal(key: PlanetKey): boolean {
  if (key.style === 'sky' || key.style === 'rings') return false;
  return key.style !== 'emissive' || key.limbDarkening || key.grid || (key.mapping === 'globe' && readsMaps(key));
}

/** A matt surface looks the same from every side, and so can do without the camera. */
export function needsCamera(key: PlanetKey): boolean {
  const { style, atmosphere, clouds, grid, limbDarkening } = key;
  return (
    isGlossy(key) || atmosphere || clouds || grid || limbDarkening || style === 'rings' || style === 'lommel-seeliger'
  );
}

/** The attributes that the vertex stage hands on as they are, each as its name and its WGSL type. */
export function passedAttributes(key: PlanetKey): [name: string, type: string][] {
  const attributes: [string, string][] = [];
  if (needsNormal(key)) attributes.push(['normal', 'vec3f']);
  if (key.mapping === 'mesh' && readsMaps(key)) attributes.push(['uv', 'vec2f']);
  if (key.mapping === 'mesh' && key.normalMap) attributes.push(['tangent', 'vec4f']);
  if (key.vertexColor) attributes.push(['color', 'vec4f']);
  return attributes;
}
