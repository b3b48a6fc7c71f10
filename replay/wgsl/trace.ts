/** The record of one run of a shader. */
import { shortestFloat } from '../../analyzer/capture/decode-block.ts';
import type { NamedValue, ShaderRun, ShaderStep, TextureRead } from '../history.ts';
import { isFloat, type Numeric, typeName, type Value } from './values.ts';

/** More than a person reads, and few enough that a ray marcher's history stays small. */
const MAX_STEPS_PER_LINE = 16;
const MAX_TEXTURE_READS = 64;
const MAX_BUFFER_READS = 256;
const MAX_PARTS = 16;

export class Trace {
  private readonly steps: ShaderStep[] = [];
  private readonly textures: TextureRead[] = [];
  private readonly uniforms = new Map<string, Numeric>();
  private readonly visits = new Map<string, number>();
  private omitted = 0;
  private closed = false;

  step(line: number, owner: string, name: string, value: Value): void {
    if (this.closed) return;
    const place = `${line} ${name}`;
    const visits = (this.visits.get(place) ?? 0) + 1;
    this.visits.set(place, visits);
    if (visits > MAX_STEPS_PER_LINE) return void this.omitted++;
    const values = namedValues(name, value);
    if (values.length > 0) this.steps.push({ line, function: owner, values });
  }

  bufferRead(path: string, value: Numeric): void {
    if (!this.closed && this.uniforms.size < MAX_BUFFER_READS) this.uniforms.set(path, value);
  }

  textureRead(read: TextureRead): void {
    if (this.closed) return;
    if (this.textures.length < MAX_TEXTURE_READS) this.textures.push(read);
    else this.omitted++;
  }

  /** Nothing after this is recorded. */
  close(): void {
    this.closed = true;
  }

  record(): Pick<ShaderRun, 'uniforms' | 'textures' | 'steps' | 'omitted'> {
    const uniforms = [...this.uniforms].flatMap(([path, value]) => namedValues(path, value));
    return { uniforms, textures: this.textures, steps: this.steps, omitted: this.omitted };
  }
}

/** The first numbers of a value. Pointers, textures and samplers have none. */
export function namedValues(name: string, value: Value): NamedValue[] {
  if (value.kind === 'numeric') {
    const values = value.data.map((each) => (isFloat(value.scalar) ? shortestFloat(Math.fround(each)) : each));
    return [{ name, type: typeName(value), values }];
  }
  const parts: NamedValue[] = [];
  for (let at = 0; value.kind === 'aggregate' && at < value.length && parts.length < MAX_PARTS; at++) {
    parts.push(...namedValues(value.names ? `${name}.${value.names[at]}` : `${name}[${at}]`, value.at(at)));
  }
  return parts;
}
