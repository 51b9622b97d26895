// The form in which the single executable carries its files: stored as they are, so that unpacking is only writing.
//
//   the length of the index (32 bits), the index as JSON, the contents in the index's order
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

type Entry = [name: string, size: number, executable: boolean];

function listFiles(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? listFiles(folder, `${prefix}${entry.name}/`) : [prefix + entry.name],
  );
}

/** Packs the folder's files, and some more that are given by name and text. */
export function createArchive(folder: string, more: Record<string, string> = {}): Buffer {
  const names = listFiles(folder).sort();
  const contents = names.map((name) => readFileSync(join(folder, name)));
  const entries = names.map((name, i): Entry => {
    const executable = (statSync(join(folder, name)).mode & 0o100) !== 0;
    return [name, contents[i].length, executable];
  });
  for (const [name, text] of Object.entries(more)) {
    contents.push(Buffer.from(text));
    entries.push([name, Buffer.byteLength(text), false]);
  }
  const index = Buffer.from(JSON.stringify(entries));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(index.length);
  return Buffer.concat([length, index, ...contents]);
}

export function extractArchive(archive: Buffer, folder: string): void {
  let offset = 4 + archive.readUInt32LE(0);
  let made = "";
  for (const [name, size, executable] of JSON.parse(archive.toString("utf8", 4, offset)) as Entry[]) {
    const file = join(folder, name);
    if (dirname(file) !== made) {
      made = dirname(file);
      mkdirSync(made, { recursive: true });
    }
    writeFileSync(file, archive.subarray(offset, offset + size), { mode: executable ? 0o777 : 0o666 });
    offset += size;
  }
}
