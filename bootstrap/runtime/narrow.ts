// What JavaScript's operators lack for integers of up to 32 bits. A shift's count may be of any integer type.
import { fail } from "./panics.ts";
import type { Wide } from "./wide.ts";

export function divisor<T extends Wide>(value: T): T {
  return value === 0 ? fail("integer divide by zero") : value;
}

/** Reports whether a shift by the count leaves any of so many bits. */
export function isShorter(count: Wide, bits: number): count is number {
  return count < 0 ? fail("negative shift amount") : count < bits;
}

export const shiftLeft = (value: number, count: Wide) => (isShorter(count, 32) ? value << count : 0);
export const shiftRight = (value: number, count: Wide) => value >> (isShorter(count, 32) ? count : 31);
export const shiftRightUnsigned = (value: number, count: Wide) => (isShorter(count, 32) ? value >>> count : 0);

// For strings and 64-bit integers; Math's serve for other numbers.
export const min = <T extends string | Wide>(a: T, b: T) => (b < a ? b : a);
export const max = <T extends string | Wide>(a: T, b: T) => (b > a ? b : a);
