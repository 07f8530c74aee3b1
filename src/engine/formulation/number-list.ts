/** The same numbers, with room for `length` in all. */
export function widened<A extends Uint8Array | Int32Array | Float64Array>(numbers: A, length: number): A {
  const room = new (numbers.constructor as new (length: number) => A)(length);
  room.set(numbers);
  return room;
}

/** As many numbers as `like` has, none of them known. */
export const blankLike = (like: Float64Array): Float64Array => new Float64Array(like.length).fill(NaN);

/** A growing list of numbers outside the JavaScript heap, where the garbage collector need not copy it. */
export class NumberList<A extends Int32Array | Float64Array> {
  private room: A;
  private length = 0;

  constructor(Kind: new (length: number) => A) {
    this.room = new Kind(256);
  }

  push(value: number): void {
    if (this.length === this.room.length) this.room = widened(this.room, 4 * this.length);
    this.room[this.length++] = value;
  }

  get values(): A {
    return this.room.subarray(0, this.length) as A;
  }
}
