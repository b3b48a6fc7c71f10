/** Numbers objects in the order in which they are first seen, so that a list of them can be a key in a `Map`. */
export class Identities {
  /** Weak, so that being numbered keeps nothing alive. */
  private readonly numbers = new WeakMap<object, number>();
  private next = 0;

  of(object: object): number {
    let number = this.numbers.get(object);
    if (number === undefined) this.numbers.set(object, (number = this.next++));
    return number;
  }
}
