import { fail } from "./panics.ts";
import type { Elements } from "./slices.ts";

/** What an interface holds. emit/interfaces.ts writes these members, each for the types that need it. */
export interface Dynamic {
  /** The value, in a box. */
  v: unknown;
  $type: number;
  $name: string;
  $kind: string;
  $comparable: boolean;
  $equals(other: Dynamic): boolean;
  $element(array: Elements, index: number): Dynamic | null;
  $swap(array: Elements, i: number, j: number): void;
  $store(value: Dynamic | null): boolean;
}

export function sameInterface(a: Dynamic | null, b: Dynamic | null): boolean {
  return a === null || b === null ? a === b : a.$type === b.$type && a.$equals(b);
}

/** Returns a table with a 1 at each type's number. */
export function typeSet(typeCount: number, numbers: number[]): Uint8Array {
  const table = new Uint8Array(2 * Math.max(typeCount, ...numbers) + 1);
  for (const number of numbers) table[number] = 1;
  return table;
}

export function uncomparable(value: Dynamic): never {
  fail(`comparing uncomparable type ${value.$name}`);
}

export function failedAssertion(value: Dynamic | null, wanted: string): never {
  fail(`interface conversion: interface is ${value?.$name ?? "nil"}, not ${wanted}`);
}
