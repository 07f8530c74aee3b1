/** The same numbers with room for more, and for at least `least` in all. */
export function grown<A extends Uint8Array | Int32Array | Float64Array>(full: A, least = 0): A {
  const room = new (full.constructor as new (length: number) => A)(Math.max(4 * full.length, least));
  room.set(full);
  return room;
}

/** A growing list of numbers outside the JavaScript heap, where the garbage collector need not copy it. */
export class NumberList<A extends Int32Array | Float64Array> {
  private room: A;
  private length = 0;

  constructor(Kind: new (length: number) => A) {
    this.room = new Kind(256);
  }

  push(value: number): void {
    if (this.length === this.room.length) this.room = grown(this.room);
    this.room[this.length++] = value;
  }

  get values(): A {
    return this.room.subarray(0, this.length) as A;
  }
}
