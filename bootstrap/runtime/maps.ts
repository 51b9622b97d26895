// Maps whose keys JavaScript's own Map would compare wrongly: structs, arrays, floats and boxed values.

interface Keys<K> {
  hash(key: K): number;
  equal(a: K, b: K): boolean;
}

interface Entry<K, V> {
  key: K;
  /** Undefined once the entry is deleted, so that a loop under way passes over it. */
  value: V | undefined;
  next: Entry<K, V> | undefined;
}

/** It has as much of Map's interface as the generated code uses. */
export class HashedMap<K, V> {
  size = 0;
  private readonly keys: Keys<K>;
  private readonly chains = new Map<number, Entry<K, V>>();

  constructor(keys: Keys<K>) {
    this.keys = keys;
  }

  private find(hash: number, key: K): Entry<K, V> | undefined {
    let entry = this.chains.get(hash);
    while (entry !== undefined && !this.keys.equal(entry.key, key)) entry = entry.next;
    return entry;
  }

  get(key: K): V | undefined {
    return this.find(this.keys.hash(key), key)?.value;
  }

  set(key: K, value: V): void {
    const hash = this.keys.hash(key);
    const entry = this.find(hash, key);
    if (entry !== undefined) {
      entry.value = value;
      return;
    }
    this.chains.set(hash, { key, value, next: this.chains.get(hash) });
    this.size++;
  }

  delete(key: K): void {
    const hash = this.keys.hash(key);
    const entry = this.find(hash, key);
    if (entry === undefined) return;
    entry.value = undefined;
    this.size--;
    let previous = this.chains.get(hash);
    while (previous !== undefined && previous.next !== entry) previous = previous.next;
    if (previous !== undefined) previous.next = entry.next;
    else if (entry.next !== undefined) this.chains.set(hash, entry.next);
    else this.chains.delete(hash);
  }

  clear(): void {
    this.chains.clear();
    this.size = 0;
  }

  *[Symbol.iterator](): Iterator<[K, V]> {
    for (const [hash, first] of this.chains) {
      for (let entry: Entry<K, V> | undefined = first; entry && this.chains.has(hash); entry = entry.next) {
        if (entry.value !== undefined) yield [entry.key, entry.value];
      }
    }
  }
}

export function withEntries<M extends Pick<HashedMap<unknown, unknown>, "set">>(map: M, keysAndValues: unknown[]): M {
  for (let index = 0; index < keysAndValues.length; index += 2) map.set(keysAndValues[index], keysAndValues[index + 1]);
  return map;
}

export function mix(sum: number, hash: number): number {
  return (Math.imul(sum, 0x2c9277b5) + hash) | 0;
}

export function hashString(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = mix(sum, text.charCodeAt(index));
  return sum;
}
