const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Equal bit for bit. */
export const sameNumbers = <A extends Int32Array | Float64Array>(a: A, b: A): boolean =>
  a === b || Buffer.compare(bytesOf(a), bytesOf(b)) === 0;

/** Whole stretches of this length are compared by native code, since an edit leaves most of them alone. */
const STRETCH = 2048;

/** The places at which two arrays of one length differ, in order. */
export function differingPlaces(a: Float64Array, b: Float64Array): number[] {
  const places: number[] = [];
  for (let from = sameNumbers(a, b) ? a.length : 0; from < a.length; from += STRETCH) {
    const to = Math.min(from + STRETCH, a.length);
    if (sameNumbers(a.subarray(from, to), b.subarray(from, to))) continue;
    for (let i = from; i < to; i++) if (a[i] !== b[i]) places.push(i);
  }
  return places;
}
