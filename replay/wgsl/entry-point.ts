/** A shader's entry point, with its inputs and outputs as flat lists. */
import { findAttribute, printExpression, type Variable } from '../../analyzer/shaders/syntax/tree.ts';
import type { NamedValue } from '../history.ts';
import { NotCovered } from '../not-covered.ts';
import { type Callable, newInvocation, type Surroundings } from './scope.ts';
import type { ShaderModule } from './shader-module.ts';
import { namedValues } from './trace.ts';
import { membersOf, requireZero } from './types.ts';
import { aggregate, asNumeric, fitted, itemsOf, numeric, type Numeric, type Value } from './values.ts';

/** A parameter, a result, or a member of either, that carries `@location` or `@builtin`. */
export interface Port {
  name: string;
  builtin?: string;
  location?: number;
  /** 1 for the second output of dual-source blending. */
  blendSource?: number;
  interpolation: string;
  sampling: string;
  zero: Numeric;
}

/** In the order of the entry point's ports. */
export interface ShaderResult {
  inputs: Numeric[];
  outputs: Numeric[];
  discarded: boolean;
}

/** The ports of a parameter or result; `names` are those of its members, if it is a struct. */
interface PortGroup {
  ports: Port[];
  names?: string[];
}

export class EntryPoint {
  readonly inputs: Port[];
  readonly outputs: Port[];
  private readonly parameters: PortGroup[];
  private readonly result?: PortGroup;
  private readonly call: Callable;

  constructor(
    readonly module: ShaderModule,
    readonly name: string,
  ) {
    const { parameters, result } = module.function(name);
    this.parameters = parameters.filter((each) => each.kind === 'variable').map((each) => this.groupOf(each));
    this.result = result && this.groupOf(result);
    this.inputs = this.parameters.flatMap(({ ports }) => ports);
    this.outputs = this.result?.ports ?? [];
    this.call = module.callable(name);
  }

  /** `feed` may give more components than an input has. */
  run(feed: (port: Port) => readonly number[], surroundings: Surroundings): ShaderResult {
    const inputs = this.inputs.map((port) => fitted(port.zero.scalar, feed(port).slice(0, port.zero.data.length)));
    let used = 0;
    const args = this.parameters.map(({ ports, names }) => {
      const values = inputs.slice(used, (used += ports.length));
      return names ? aggregate(values, names) : values[0];
    });
    const invocation = newInvocation(surroundings);
    try {
      const returned = this.call(args, invocation);
      const parts = !returned
        ? []
        : this.result?.names && returned.kind === 'aggregate'
          ? itemsOf(returned)
          : [returned];
      return { inputs, outputs: parts.map(flattened), discarded: invocation.discarded };
    } catch (error) {
      if (error instanceof NotCovered) error.line ??= invocation.line;
      throw error;
    }
  }

  private groupOf(variable: Variable): PortGroup {
    const declared = this.module.declaration(this.module.unaliased(variable.type?.name));
    if (declared?.kind !== 'struct') return { ports: [this.portOf(variable)] };
    const members = membersOf(declared);
    return { ports: members.map((member) => this.portOf(member)), names: members.map(({ name }) => name) };
  }

  private portOf(variable: Variable): Port {
    const words = (name: string): string[] => findAttribute(variable.attributes, name)?.args.map(printExpression) ?? [];
    const [interpolation = 'perspective', sampling = 'center'] = words('interpolate');
    const builtin = words('builtin').at(0);
    const location = this.module.attributeNumber(variable, 'location');
    return {
      name: variable.name || (builtin ?? `@location(${location})`),
      builtin,
      location,
      blendSource: this.module.attributeNumber(variable, 'blend_src'),
      interpolation,
      sampling,
      zero: flattened(requireZero(variable.type, this.module.scope)),
    };
  }
}

export function portValues(ports: Port[], values: Numeric[]): NamedValue[] {
  return values.flatMap((value, at) => namedValues(ports[at].name, value));
}

/** `clip_distances` is the one port that is an array. */
function flattened(value: Value): Numeric {
  return value.kind === 'aggregate'
    ? numeric(
        'f32',
        itemsOf(value).map((item) => asNumeric(item).data[0]),
      )
    : asNumeric(value);
}
