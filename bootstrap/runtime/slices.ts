// Slice headers. emit/slices.ts writes the code that touches elements.
import { fail } from "./panics.ts";

/** A plain or a typed array. */
export interface Elements<T = unknown> {
  [index: number]: T;
  readonly length: number;
}

/** A header never changes. Its fields have short names because they fill the generated code. */
export class Slice<T = unknown> {
  /** The array. */
  declare readonly a: Elements<T>;
  /** The offset of the first element. */
  declare readonly o: number;
  /** The length. */
  declare readonly n: number;
  /** The capacity. */
  declare readonly c: number;

  constructor(array: Elements<T>, offset: number, length: number, capacity: number) {
    this.a = array;
    this.o = offset;
    this.n = length;
    this.c = capacity;
  }
}

/** Every nil slice has this one's array. */
export const nilSlice = new Slice<never>([], 0, 0, 0);

export function outOfRange(index: number, length: number): never {
  fail(index < 0 ? `index out of range [${index}]` : `index out of range [${index}] with length ${length}`);
}

export function badBounds(low: number, high: number, limit: number): never {
  fail(`slice bounds out of range [${low}:${high}] with capacity ${limit}`);
}

// In these, `| 0` keeps the fields small integers even if a bound was held as a float.

export function reslice(slice: Slice, low: number, high = slice.n, max = slice.c): Slice {
  if (low < 0 || low > high || high > max || max > slice.c) badBounds(low, high, slice.c);
  return new Slice(slice.a, (slice.o + low) | 0, (high - low) | 0, (max - low) | 0);
}

export function sliceArray(array: Elements, low: number, high = array.length, max = array.length): Slice {
  if (low < 0 || low > high || high > max || max > array.length) badBounds(low, high, array.length);
  return new Slice(array, low | 0, (high - low) | 0, (max - low) | 0);
}

export function checkedSize(size: number): number {
  return size < 0 || size > 0x7fffffff ? fail("makeslice: len out of range") : size | 0;
}

export function grownCapacity(capacity: number, needed: number): number {
  return Math.max(needed, 2 * capacity);
}

export function filled<T>(length: number, value: T): T[] {
  const array = new Array<T>(length);
  for (let index = 0; index < length; index++) array[index] = value;
  return array;
}

const chunkLength = 1 << 13;

/** Typed arrays are slow to allocate, so short slices are cut from a shared one. */
export class Arena {
  private readonly arrayClass: new (
    length: number,
  ) => Elements<number>;
  private chunk: Elements<number>;
  private used = 0;

  constructor(arrayClass: new (length: number) => Elements<number>) {
    this.arrayClass = arrayClass;
    this.chunk = new arrayClass(chunkLength);
  }

  allocate(length: number, capacity: number): Slice<number> {
    if (capacity > chunkLength / 8) return new Slice(new this.arrayClass(capacity), 0, length, capacity);
    if (this.used + capacity > chunkLength) {
      this.chunk = new this.arrayClass(chunkLength);
      this.used = 0;
    }
    this.used += capacity;
    return new Slice(this.chunk, this.used - capacity, length, capacity);
  }
}

/** Copies between arrays of one element type, and reports false unless both are typed. */
export function moveInBulk(to: Elements, at: number, from: Elements, start: number, count: number): boolean {
  if (Array.isArray(to) || Array.isArray(from)) return false;
  (to as Uint8Array).set((from as Uint8Array).subarray(start, start + count), at);
  return true;
}
