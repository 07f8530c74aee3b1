/** The first `most` of many items in some order. One edit can move thousands of prices, too many to sort them all. */
export class Foremost<T> {
  private kept: T[] = [];
  /** No item that comes after this one can be among the first. */
  private last: T | undefined;

  constructor(
    private readonly most: number,
    private readonly order: (a: T, b: T) => number,
  ) {}

  add(item: T): void {
    if (this.last !== undefined && this.order(this.last, item) <= 0) return;
    if (this.kept.push(item) <= 2 * this.most) return;
    this.kept = this.items;
    this.last = this.kept.at(-1);
  }

  /** Equal items keep the order in which they were added. */
  get items(): T[] {
    return this.kept.toSorted(this.order).slice(0, this.most);
  }
}
