// 64-bit integers. One from -2^53 up to, but not including, 2^53 is always a number and any other always
// a bigint. So ===, < and Map work on them as they are, and the common small ones cost no allocation.
import { divisor, isShorter } from "./narrow.ts";

export type Wide = number | bigint;

const limit = 2 ** 53;
const word = 2 ** 32;
const powersOfTwo = Float64Array.from({ length: 65 }, (_, exponent) => Number(1n << BigInt(exponent)));

export function wrap64(value: bigint, signed: boolean): Wide {
  const wrapped = signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
  return wrapped >= -0x20000000000000n && wrapped < 0x20000000000000n ? Number(wrapped) : wrapped;
}

/** Reports whether a result computed in floating point is exact and in its type's range. */
const fits = (result: number, signed: boolean) => result < limit && (signed ? result > -limit : result >= 0);

const isInt32 = (value: number) => (value | 0) === value;
const high = (value: number) => Math.floor(value / word);
const join = (highBits: number, lowBits: number) => highBits * word + (lowBits >>> 0);

// Adding 0 below turns the -0 of floating point into 0.

export function add64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a === "number" && typeof b === "number" && fits(a + b, signed)) return a + b;
  return wrap64(BigInt(a) + BigInt(b), signed);
}

export function subtract64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a === "number" && typeof b === "number" && fits(a - b, signed)) return a - b;
  return wrap64(BigInt(a) - BigInt(b), signed);
}

export function multiply64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a === "number" && typeof b === "number" && fits(a * b, signed)) return a * b + 0;
  return wrap64(BigInt(a) * BigInt(b), signed);
}

export function divide64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a === "number" && typeof b === "number" && a > -limit) return (a - (a % divisor(b))) / b + 0;
  return wrap64(BigInt(a) / BigInt(divisor(b)), signed);
}

export function remainder64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a === "number" && typeof b === "number") return (a % divisor(b)) + 0;
  return wrap64(BigInt(a) % BigInt(divisor(b)), signed);
}

export function and64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a !== "number" || typeof b !== "number") return wrap64(BigInt(a) & BigInt(b), signed);
  return isInt32(a) && isInt32(b) ? a & b : join(high(a) & high(b), a & b);
}

export function or64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a !== "number" || typeof b !== "number") return wrap64(BigInt(a) | BigInt(b), signed);
  return isInt32(a) && isInt32(b) ? a | b : join(high(a) | high(b), a | b);
}

export function xor64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a !== "number" || typeof b !== "number") return wrap64(BigInt(a) ^ BigInt(b), signed);
  return isInt32(a) && isInt32(b) ? a ^ b : join(high(a) ^ high(b), a ^ b);
}

export function andNot64(a: Wide, b: Wide, signed: boolean): Wide {
  if (typeof a !== "number" || typeof b !== "number") return wrap64(BigInt(a) & ~BigInt(b), signed);
  return isInt32(a) && isInt32(b) ? a & ~b : join(high(a) & ~high(b), a & ~b);
}

export function shiftLeft64(a: Wide, count: Wide, signed: boolean): Wide {
  if (!isShorter(count, 64)) return 0;
  if (typeof a === "number" && fits(a * powersOfTwo[count], signed)) return a * powersOfTwo[count];
  return wrap64(BigInt(a) << BigInt(count), signed);
}

export function shiftRight64(a: Wide, count: Wide, signed: boolean): Wide {
  const bits = isShorter(count, 64) ? count : 64;
  return typeof a === "number" ? Math.floor(a / powersOfTwo[bits]) : wrap64(a >> BigInt(bits), signed);
}

/** Converts any integer to int64 or uint64. */
export function reinterpret64(a: Wide, signed: boolean): Wide {
  return typeof a === "number" && (signed || a >= 0) ? a : wrap64(BigInt(a), signed);
}

export function low32(a: Wide): number {
  return typeof a === "number" ? a | 0 : Number(BigInt.asIntN(32, a));
}

/** Returns an index as a 32-bit integer, or -1 for one that no slice can have. */
export function toIndex(a: Wide): number {
  return typeof a === "number" && isInt32(a) ? a | 0 : -1;
}

export function hash64(a: Wide): number {
  return typeof a === "number" ? a ^ Math.imul(high(a), 31) : low32(a ^ (a >> 32n));
}

export function fromFloat64(value: number, signed: boolean): Wide {
  return wrap64(Number.isFinite(value) ? BigInt(Math.trunc(value)) : 1n << 63n, signed);
}

export const toFloat64 = (a: Wide) => Number(a);

/** Returns a float that rounds to the same float32: the bits that it drops are folded into its last one. */
export function toFloat32(a: Wide): number {
  return typeof a === "number" ? a : Number((a & 2047n) === 0n ? a : (a & ~2047n) | 2048n);
}
