import type * as TreeSitter from '@vscode/tree-sitter-wasm';

/** What Emscripten adds to the options that it is started with. The view is replaced whenever the memory grows. */
interface Memory {
  HEAP_DATA_VIEW: DataView;
  getValue(address: number, type: string): number;
  setValue(address: number, value: number, type: string): void;
}

/**
 * Starts tree-sitter's WebAssembly. Each step of a cursor moves up to eight integers through accessors that first
 * parse the name of the type, so integers are given a direct way.
 */
export async function startRuntime(parser: typeof TreeSitter.Parser): Promise<void> {
  const options = { locateFile: (file: string, folder: string): string => folder + file };
  await parser.init(options);
  const memory = options as typeof options & Memory;
  if (!(memory.HEAP_DATA_VIEW instanceof DataView)) return;
  const { getValue, setValue } = memory;
  memory.getValue = (address, type) =>
    type === 'i32' ? memory.HEAP_DATA_VIEW.getInt32(address, true) : getValue(address, type);
  memory.setValue = (address, value, type) =>
    type === 'i32' ? memory.HEAP_DATA_VIEW.setInt32(address, value, true) : setValue(address, value, type);
}
