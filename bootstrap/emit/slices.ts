// The operations on slices that touch elements. Each way of storing elements gets its own
// copy of the code, so that the engine sees one kind of array at each access.
//
// Elements that are changeable objects are created only as a slice grows over them: until then they are null.
import type { Type } from "../check/types.ts";
import type { Output } from "./output.ts";
import { copyOf, helperName, storeInto, typedArrayOf, zeroOf } from "./values.ts";

function defineFor(out: Output, operation: string, element: Type, code: () => string): string {
  if (out.isMutable(element)) return out.define(helperName(`${operation}Of`, element), code);
  const storage = typedArrayOf(element) ?? zeroOf(out, element).replace('""', "string");
  return out.define(`${operation}Of$_${storage}`, code);
}

/** (length, capacity): a new slice whose objects are still to be created. */
function allocator(out: Output, element: Type): string {
  return defineFor(out, "allocate", element, () => {
    const typed = typedArrayOf(element);
    if (typed !== undefined)
      return `(n, c) => ${out.define(`arena$_${typed}`, () => `new Arena(${typed})`)}.allocate(n, c)`;
    return `(n, c) => new Slice(filled(c, ${out.isMutable(element) ? "null" : zeroOf(out, element)}), 0, n, c)`;
  });
}

/** Creates the objects that a slice has newly come to cover. Those of an array that exist are always its first ones. */
export function populated(out: Output, element: Type, slice: string): string {
  if (!out.isMutable(element)) return slice;
  const populate = defineFor(out, "populate", element, () => {
    const loop = `for (let i = s.o + s.n - 1; i >= 0 && s.a[i] === null; i--) s.a[i] = ${zeroOf(out, element)};`;
    return `(s) => { ${loop} return s; }`;
  });
  return `${populate}(${slice})`;
}

export function makeSlice(out: Output, element: Type, length: string, capacity: string): string {
  return populated(out, element, `${allocator(out, element)}(${length}, ${capacity})`);
}

/** Stores in a[i], which may not exist yet. */
function put(out: Output, element: Type, index: string, value: string, created = copyOf(out, element, value)): string {
  const store = `${storeInto(out, element, `a[${index}]`, value)};`;
  return out.isMutable(element) ? `if (a[${index}] === null) a[${index}] = ${created}; else ${store}` : store;
}

/** (to, at, from, count): copies the first elements of a slice to an index of another. They may overlap. */
function mover(out: Output, element: Type): string {
  return defineFor(out, "move", element, () => {
    const step = put(out, element, "o + i", "b[p + i]");
    return `(to, at, from, count) => {
      const a = to.a, o = to.o + at, b = from.a, p = from.o;
      ${typedArrayOf(element) ? "if (count > 64 && moveInBulk(a, o, b, p, count)) return count;" : ""}
      if (a === b && o > p) for (let i = count - 1; i >= 0; i--) { ${step} }
      else for (let i = 0; i < count; i++) { ${step} }
      return count;
    }`;
  });
}

/** (slice, length): the same elements in a new array with room for that length. */
function grower(out: Output, element: Type): string {
  return defineFor(out, "grow", element, () => {
    return `(s, n) => {
      const grown = ${allocator(out, element)}(s.n, grownCapacity(s.c, n));
      ${mover(out, element)}(grown, 0, s, s.n);
      return grown;
    }`;
  });
}

/** Returns the named slice, or a copy of it if it lacks room for so many more elements. */
export function withRoom(out: Output, element: Type, name: string, count: number): string {
  const length = `${name}.n + ${count}`;
  return `(${length} > ${name}.c ? ${grower(out, element)}(${name}, ${length}) : ${name})`;
}

/** A fresh value is the slice's to keep. */
export function append(out: Output, element: Type, slice: string, value: string, isFresh: boolean): string {
  const keeps = isFresh && out.isMutable(element);
  const appender = defineFor(out, keeps ? "appendFresh" : "append", element, () => {
    return `(s, v) => {
      if (s.n === s.c) s = ${grower(out, element)}(s, s.n + 1);
      const a = s.a, i = s.o + s.n;
      ${put(out, element, "i", "v", keeps ? "v" : undefined)}
      return new Slice(a, s.o, s.n + 1, s.c);
    }`;
  });
  return `${appender}(${slice}, ${value})`;
}

export function appendAll(out: Output, element: Type, slice: string, more: string, isString = false): string {
  const appender = defineFor(out, isString ? "appendString" : "appendAll", element, () => {
    return `(s, more) => {
      const count = ${isString ? "more.length" : "more.n"}, n = s.n + count;
      if (n > s.c) s = ${grower(out, element)}(s, n);
      ${isString ? "moveString" : mover(out, element)}(s, s.n, more, count);
      return new Slice(s.a, s.o, n, s.c);
    }`;
  });
  return `${appender}(${slice}, ${more})`;
}

export function copySlice(out: Output, element: Type, to: string, from: string, isString: boolean): string {
  const copier = defineFor(out, isString ? "copyString" : "copy", element, () => {
    const [move, length] = isString ? ["moveString", "from.length"] : [mover(out, element), "from.n"];
    return `(to, from) => ${move}(to, 0, from, Math.min(to.n, ${length}))`;
  });
  return `${copier}(${to}, ${from})`;
}

export function clearSlice(out: Output, element: Type, slice: string): string {
  const clearer = defineFor(out, "clear", element, () => {
    const store = storeInto(out, element, "a[i]", "zero");
    return `({ a, o, n }) => { const zero = ${zeroOf(out, element)}; for (let i = o; i < o + n; i++) ${store}; }`;
  });
  return `${clearer}(${slice})`;
}
