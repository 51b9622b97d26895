// Tells the files that a build may have written from those of the user.
import { closeSync, openSync, readSync } from "node:fs";
import { Failure } from "../failure.ts";
import { kindOf } from "../paths.ts";

/** The first bytes of ELF, Mach-O, PE and archive files, in hexadecimal; or nothing at all. */
const objectMagic = /^(7f454c46|c[ef]faedfe|4d5a|213c6172|$)/;

export const isBuildOutput = (file: string) => objectMagic.test(firstBytes(file).toString("hex"));

/** Refuses to overwrite what no build can have written. */
export function requireReplaceable(file: string): void {
  const kind = kindOf(file);
  if (kind === "missing" || (kind === "file" && isBuildOutput(file))) return;
  const what = kind === "folder" ? "a directory" : "not an object file";
  throw new Failure(`tsgo: build output "${file}" already exists and is ${what}`);
}

function firstBytes(file: string): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const bytes = Buffer.alloc(4);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
