// Go functions that are written in JavaScript, by package path and name. These replace any Go body.
import { fromText, problemOf, readFile, write, writeFile } from "./host.ts";
import type { Dynamic } from "./interfaces.ts";
import { latestStack } from "./panics.ts";
import { nilSlice, Slice } from "./slices.ts";
import { toUint8Array } from "./strings.ts";
import { type Wide, wrap64 } from "./wide.ts";

/** A function's results after the first. */
export const results: Record<string, unknown> = { v1: null, v2: null, v3: null, v4: null, v5: null };

const whole = <T>(array: Slice<T>["a"]) => new Slice(array, 0, array.length, array.length);

const host = {
  arguments: () => whole(process.argv.slice(2).map(fromText)),
  exit: (code: number) => process.exit(code),
  writeOutput: (text: string) => write(1, text),
  writeError: (text: string) => write(2, text),
  currentStack: () => fromText(latestStack()),
  hostReadFile(path: string) {
    let data: Slice<number> = nilSlice;
    results.v1 = problemOf(() => {
      data = whole(readFile(path));
    });
    return data;
  },
  hostWriteFile(path: string, data: Slice<number>, executable: boolean) {
    return problemOf(() => writeFile(path, toUint8Array(data), executable));
  },
};

const elementsOf = (slice: Dynamic) => slice.v as Slice;

const dynamic = {
  TypeName: (value: Dynamic) => value.$name,
  Kind: (value: Dynamic) => value.$kind,
  Comparable: (value: Dynamic) => value.$comparable,
  Contents: (value: Dynamic) => value.v,
  Len: (slice: Dynamic) => elementsOf(slice).n,
  Element: (slice: Dynamic, index: number) => slice.$element(elementsOf(slice).a, elementsOf(slice).o + index),
  Store: (pointer: Dynamic, value: Dynamic | null) => pointer.$store(value),
  Swap(slice: Dynamic, i: number, j: number) {
    const { a: array, o: offset } = elementsOf(slice);
    slice.$swap(array, offset + i, offset + j);
  },
};

const scratch = new DataView(new ArrayBuffer(8));

const math = {
  Float32bits(value: number) {
    scratch.setFloat32(0, value);
    return scratch.getUint32(0);
  },
  Float32frombits(bits: number) {
    scratch.setUint32(0, bits);
    return scratch.getFloat32(0);
  },
  Float64bits(value: number) {
    scratch.setFloat64(0, value);
    return wrap64(scratch.getBigUint64(0), false);
  },
  Float64frombits(bits: Wide) {
    scratch.setBigUint64(0, BigInt(bits));
    return scratch.getFloat64(0);
  },
};

/** Only for speed. */
const strings = {
  Index: (text: string, part: string) => text.indexOf(part),
  HasPrefix: (text: string, prefix: string) => text.startsWith(prefix),
  HasSuffix: (text: string, suffix: string) => text.endsWith(suffix),
  Clone: (text: string) => text,
};

const bytealg = { IndexByteString: (text: string, byte: number) => text.indexOf(String.fromCharCode(byte)) };

const packages = { "internal/bytealg": bytealg, "tsgo/internal/toolchain": host, os: host, dynamic, math, strings };

export const natives: Record<string, unknown> = Object.fromEntries(
  Object.entries(packages).flatMap(([path, funcs]) =>
    Object.entries(funcs).map(([name, func]) => [`${path}.${name}`, func]),
  ),
);
