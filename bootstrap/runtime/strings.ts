// A Go string is a JavaScript string with one byte in each character.
import { ElementPointer } from "./pointers.ts";
import { badBounds, type Elements, Slice } from "./slices.ts";
import type { Wide } from "./wide.ts";

export function substring(text: string, low: number, high = text.length): string {
  if (low < 0 || low > high || high > text.length) badBounds(low, high, text.length);
  return text.slice(low, high);
}

export function moveString(to: Slice<number>, at: number, text: string, count: number): number {
  const { a: array, o: offset } = to;
  for (let index = 0; index < count; index++) array[offset + at + index] = text.charCodeAt(index);
  return count;
}

/** Returns the bytes as a typed array, which may share the slice's memory. */
export function toUint8Array({ a: array, o: offset, n: length }: Slice<number>): Uint8Array {
  if (array instanceof Uint8Array) return array.subarray(offset, offset + length);
  return Uint8Array.from((array as number[]).slice(offset, offset + length));
}

/** What Buffer's toString("latin1") calls. It takes any Uint8Array, which saves making a Buffer for each string. */
const latin1Slice: (this: Elements, start: number, end: number) => string = Buffer.prototype.latin1Slice;

export function bytesToString(bytes: Slice<number>): string {
  const { a: array, o: offset, n: length } = bytes;
  if (length > 4 && array instanceof Uint8Array) return latin1Slice.call(array, offset, offset + length);
  let text = "";
  for (let index = offset; index < offset + length; index++) text += String.fromCharCode(array[index]);
  return text;
}

/** unsafe.SliceData */
export function firstElement(slice: Slice): ElementPointer {
  return new ElementPointer(slice.a, slice.o);
}

/** unsafe.String */
export function stringAt(pointer: ElementPointer | null, length: number): string {
  return pointer === null
    ? ""
    : bytesToString(new Slice(pointer.holder as Elements<number>, pointer.key, length, length));
}

const replacement = 0xfffd;

/** Returns the rune at an index, shifted left by three, with its width in the low bits. */
export function decodeRune(text: string, index: number): number {
  const lead = text.charCodeAt(index);
  return lead < 0x80 ? (lead << 3) | 1 : decodeSequence(text, index, lead);
}

function decodeSequence(text: string, index: number, lead: number): number {
  const invalid = (replacement << 3) | 1;
  const width = Math.clz32(~lead << 24);
  if (width < 2 || width > 4 || index + width > text.length) return invalid;
  let rune = lead & (0x7f >> width);
  for (let next = 1; next < width; next++) {
    const byte = text.charCodeAt(index + next);
    if ((byte & 0xc0) !== 0x80) return invalid;
    rune = (rune << 6) | (byte & 0x3f);
  }
  return rune >= [0x80, 0x800, 0x10000][width - 2] && isValidRune(rune) ? (rune << 3) | width : invalid;
}

const isValidRune = (rune: Wide) => rune >= 0 && rune <= 0x10ffff && (rune < 0xd800 || rune > 0xdfff);

export function runeToString(rune: Wide): string {
  const character = String.fromCodePoint(isValidRune(rune) ? Number(rune) : replacement);
  return character < "\x80" ? character : Buffer.from(character).toString("latin1");
}

export function runesToString({ a: array, o: offset, n: length }: Slice<number>): string {
  let text = "";
  for (let index = offset; index < offset + length; index++) text += runeToString(array[index]);
  return text;
}

export function stringToRunes(text: string): Slice<number> {
  const runes: number[] = [];
  for (let index = 0; index < text.length; ) {
    const decoded = decodeRune(text, index);
    runes.push(decoded >> 3);
    index += decoded & 7;
  }
  return new Slice(runes, 0, runes.length, runes.length);
}
