/** Gives out names that do not repeat: `terrain`, then `terrain #2`; with no label `buffer-1`, then `buffer-2`. */
export class UniqueNames {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly kind: string) {}

  next(label: string): string {
    for (;;) {
      const count = (this.counts.get(label) ?? 0) + 1;
      this.counts.set(label, count);
      const name = label === '' ? `${this.kind}-${count}` : count === 1 ? label : `${label} #${count}`;
      if (this.taken.has(name)) continue;
      this.taken.add(name);
      return name;
    }
  }
}
