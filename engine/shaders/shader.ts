import { reflectShader, type ShaderInterface } from './reflect.ts';

/**
 * A compiled vertex and fragment pair, with what it asks of a draw. Get one from the `ShaderLibrary`.
 *
 * At this point WebGPU has only parsed and checked the text. Machine code is made later, once for each pipeline.
 */
export class Shader {
  readonly module: GPUShaderModule;
  readonly interface: ShaderInterface;

  /** `label` names the shader in GPU debuggers, and in every pipeline that is made from it. */
  constructor(
    device: GPUDevice,
    readonly label: string,
    readonly source: string,
  ) {
    this.interface = reflectShader(source, label);
    this.module = device.createShaderModule({ label, code: source });
  }

  /**
   * WebGPU compiles in the background, and a faulty shader just draws nothing. This waits for the verdict.
   * @returns One line for each error, with the text at fault.
   */
  async errors(): Promise<string[]> {
    const { messages } = await this.module.getCompilationInfo();
    const lines = this.source.split('\n');
    return messages
      .filter(({ type }) => type === 'error')
      .map(({ lineNum, message }) => `${this.label}:${lineNum}: ${message} in "${lines[lineNum - 1]?.trim()}"`);
  }
}
