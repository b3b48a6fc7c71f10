/** Gathers differences, so that one which shows in many draws is told once, and puts the likeliest first. */
import type { Cause } from '../results.ts';
import type { Work } from './run.ts';

/**
 * From the likeliest to the least likely to have changed the picture. Changed code and missing draws nearly always
 * show; a difference that no listed draw reads rarely does.
 */
const RANKS = ['shader', 'draws', 'state', 'uniform', 'geometry', 'texture', 'remote'] as const;

const MAX_CAUSES = 50;
const NAMES_SHOWN = 3;

export interface Difference {
  kind: Cause['kind'];
  /** What differs. Differences with one subject become one cause. */
  subject: string;
  /** Takes the words for where it shows, such as ` in the draw 'terrain'`. */
  tell(where: string): string;
  place?: Work;
  /** Orders causes of one kind, the largest first. */
  weight?: number;
  /** No listed draw depends on it directly. */
  remote?: boolean;
}

export class CauseList {
  private readonly subjects = new Map<string, Difference[]>();

  get isEmpty(): boolean {
    return this.subjects.size === 0;
  }

  add(difference: Difference): void {
    const key = `${difference.kind} ${difference.subject}`;
    if (!this.subjects.get(key)?.push(difference)) this.subjects.set(key, [difference]);
  }

  /** A difference that is a cause by itself. */
  addMessage(kind: Cause['kind'], message: string, remote: boolean = false): void {
    this.add({ kind, subject: message, tell: () => message, remote });
  }

  ranked(): Cause[] {
    const rankOf = ({ kind, remote }: Difference): number => RANKS.indexOf(remote ? 'remote' : kind);
    const groups = [...this.subjects.values()].sort(
      ([a], [b]) => rankOf(a) - rankOf(b) || (b.weight ?? 0) - (a.weight ?? 0),
    );
    // The cut is made within each kind, so that a flood of one never hides another.
    return [...new Set(groups.map(([{ kind }]) => kind))]
      .flatMap((kind) => shortened(groups.filter(([first]) => first.kind === kind)))
      .sort(([a], [b]) => rankOf(a) - rankOf(b))
      .map((group) => ({ kind: group[0].kind, message: messageOf(group) }));
  }
}

function shortened(groups: Difference[][]): Difference[][] {
  if (groups.length <= MAX_CAUSES) return groups;
  const [next] = groups[MAX_CAUSES - 1];
  const tell = (): string => `${groups.length - MAX_CAUSES + 1} more differences of this kind are not listed`;
  return [...groups.slice(0, MAX_CAUSES - 1), [{ ...next, place: undefined, tell }]];
}

function messageOf(group: Difference[]): string {
  const [first] = group;
  const told = first.tell('');
  const alike = placesOf(group.filter((each) => each.tell('') === told));
  const others = placesOf(group).filter((place) => !alike.includes(place));
  const message = first.tell(alike.length > 0 ? ` in ${listOf(alike)}` : '');
  return others.length > 0 ? `${message}; it also differs in ${listOf(others)}` : message;
}

function placesOf(group: Difference[]): Work[] {
  return [...new Set(group.flatMap(({ place }) => place ?? []))];
}

/** `the draw 'a'`, `the draws 'a' and 'b'`, or `the draws 'a', 'b', 'c' and 4 more`. */
export function listOf(places: Work[]): string {
  const [{ noun, name }] = places;
  if (places.length === 1) return `the ${noun} ${name}`;
  const names = places.slice(0, NAMES_SHOWN).map((place) => place.name);
  const last = places.length > NAMES_SHOWN ? `${places.length - NAMES_SHOWN} more` : names.pop();
  return `the ${noun}${noun === 'draw' ? 's' : 'es'} ${names.join(', ')} and ${last}`;
}
