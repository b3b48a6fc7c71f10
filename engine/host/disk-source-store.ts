import type { SourceStore } from './host.ts';

const FORMAT_VERSION = 1;

interface StoredSource {
  formatVersion: number;
  /** Covers the generator, the id and the source, so that a change to any of them voids the entry. */
  checksum: string;
  id: string;
  source: string;
}

/** One JSON file for each shader. It is only a cache: a disk that cannot be read or written is passed over. */
export class DiskSourceStore implements SourceStore {
  private readonly fs = process.getBuiltinModule('node:fs');
  private readonly path = process.getBuiltinModule('node:path');
  private readonly crypto = process.getBuiltinModule('node:crypto');
  private readonly generatorHash: string;

  /** `generatorFolder` holds the code and the modules that the saved text was made from. */
  constructor(
    private readonly folder: string,
    generatorFolder: string,
  ) {
    // Content, not a version number: nobody has to remember to raise it after editing a shader.
    const files = this.fs.readdirSync(generatorFolder, { recursive: true, encoding: 'utf8' });
    const sources = files.filter((file) => /(?<!\.test|\.d)\.(wgsl|ts|js)$/.test(file)).sort();
    this.generatorHash = this.hash(
      sources.flatMap((file) => [file, this.fs.readFileSync(this.path.join(generatorFolder, file), 'utf8')]),
    );
  }

  load(id: string): string | undefined {
    try {
      const { formatVersion, checksum, source } = JSON.parse(
        this.fs.readFileSync(this.fileOf(id), 'utf8'),
      ) as StoredSource;
      // An entry from a later release is a miss like any other, and is not worth an error.
      return formatVersion === FORMAT_VERSION && checksum === this.checksum(id, source) ? source : undefined;
    } catch {
      return undefined;
    }
  }

  save(id: string, source: string): void {
    const entry: StoredSource = { formatVersion: FORMAT_VERSION, checksum: this.checksum(id, source), id, source };
    // A rename within one folder is atomic: a reader sees the old entry or the new one, never half of either.
    const draft = this.path.join(this.folder, `${this.crypto.randomUUID()}.tmp`);
    try {
      this.fs.mkdirSync(this.folder, { recursive: true });
      this.fs.writeFileSync(draft, JSON.stringify(entry));
      this.fs.renameSync(draft, this.fileOf(id));
    } catch {
      if (this.fs.existsSync(draft)) this.fs.rmSync(draft);
    }
  }

  /** Named by the id alone, so a new generator replaces the old entry and the folder does not grow. */
  private fileOf(id: string): string {
    return this.path.join(this.folder, `${this.hash([id]).slice(0, 32)}.json`);
  }

  private checksum(id: string, source: string): string {
    return this.hash([this.generatorHash, id, source]);
  }

  private hash(parts: string[]): string {
    return this.crypto.createHash('sha256').update(parts.join('\0')).digest('hex');
  }
}
