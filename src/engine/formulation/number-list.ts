/** A growing list of numbers outside the JavaScript heap, where the garbage collector need not copy it. */
export class NumberList<A extends Int32Array | Float64Array> {
  private room: A;
  private length = 0;

  constructor(private readonly Kind: new (length: number) => A) {
    this.room = new Kind(256);
  }

  push(value: number): void {
    if (this.length === this.room.length) {
      const full = this.room;
      this.room = new this.Kind(4 * full.length);
      this.room.set(full);
    }
    this.room[this.length++] = value;
  }

  get values(): A {
    return this.room.subarray(0, this.length) as A;
  }
}
