// Pointers to values that are not objects themselves. Each has the value as its property v.
import type { Elements } from "./slices.ts";

export class Cell<T> {
  declare v: T;

  constructor(value: T) {
    this.v = value;
  }
}

export class ElementPointer {
  declare readonly holder: Elements;
  declare readonly key: number;

  constructor(holder: Elements, key: number) {
    this.holder = holder;
    this.key = key;
  }

  get v(): unknown {
    return this.holder[this.key];
  }

  set v(value: unknown) {
    this.holder[this.key] = value;
  }
}

/** A pointer to a field or element is made anew each time, and known by its holder and key. */
type Pointer = { holder?: object; key?: unknown } | null;

export function samePointer(a: Pointer, b: Pointer): boolean {
  return a === b || (a?.holder !== undefined && a.holder === b?.holder && a.key === b.key);
}

let lastNumber = 0;

export function nextNumber(): number {
  lastNumber = (lastNumber + 1) | 0;
  return lastNumber;
}

const numbers = new WeakMap<object, number>();

export function hashPointer(pointer: Pointer): number {
  if (pointer === null) return 0;
  const object = pointer.holder ?? pointer;
  const number = numbers.get(object) ?? nextNumber();
  numbers.set(object, number);
  return (number + (typeof pointer.key === "number" ? pointer.key << 12 : 0)) | 0;
}
