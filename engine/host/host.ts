/** Rows from the top, four bytes to a pixel in the order R, G, B, A. Alpha is not premultiplied. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Keeps generated shader text from one run to the next. Losing an entry costs time, never correctness. */
export interface SourceStore {
  /** Undefined where the entry is missing, damaged, or from another version of the generator. */
  load(id: string): string | undefined;
  save(id: string, source: string): void;
}

/** All that differs between Node and a browser. Nothing else in the engine touches a file or a decoder. */
export interface Host {
  /** The text of a `.wgsl` file, by its path from the engine's folder. */
  readShaderModule(path: string): string;
  /** Where one of the bundled planet maps is, in a form that `readFile` takes. */
  imageryLocation(fileName: string): string;
  /** Takes a path in Node, and a URL in a browser. */
  readFile(location: string): Promise<Uint8Array>;
  /** Gives the stored numbers as they are: a colour profile in the file is ignored. */
  decodeImage(bytes: Uint8Array): Promise<Pixels>;
  /** Undefined where there is no disk. */
  openSourceStore(folder: string): SourceStore | undefined;
}
