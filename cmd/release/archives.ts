// Archives whose bytes depend on their entries alone. They are compressed by fflate, since the output of
// Node's zlib varies with its version and with the processor.
import { promisify } from "node:util";
import { type AsyncGzipOptions, type AsyncZippable, gzip, zip } from "fflate";
import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { compareText } from "../modules/versions.ts";

export interface Entry {
  /** Separated by slashes. */
  name: string;
  content: Uint8Array;
  isExecutable: boolean;
}

export interface ArchiveFormat {
  extension: string;
  pack(entries: Entry[], time: Date): Promise<Uint8Array>;
}

export function archiveFormat(os: string): ArchiveFormat {
  return os === "windows" ? { extension: ".zip", pack: packZip } : { extension: ".tar.gz", pack: packTarGzip };
}

const tarBlock = 512;
const zipMadeOnUnix = 3;
const regularFile = 0o100000;

const byName = (a: Entry, b: Entry) => compareText(a.name, b.name);
const modeOf = ({ isExecutable }: Entry) => (isExecutable ? 0o755 : 0o644);

function packTarGzip(entries: Entry[], mtime: Date): Promise<Uint8Array> {
  const blocks = entries.toSorted(byName).flatMap((entry) => {
    const { name: path, content } = entry;
    const size = content.length;
    const header = new Header({ path, size, mtime, type: "File", mode: modeOf(entry), uid: 0, gid: 0 });
    const block = Buffer.alloc(tarBlock);
    const extended = header.encode(block) ? [new Pax({ path }).encode()] : []; // for a long or non-ASCII name
    return [...extended, block, content, Buffer.alloc(-size & (tarBlock - 1))];
  });
  const tar = Buffer.concat([...blocks, Buffer.alloc(2 * tarBlock)]);
  return promisify<Uint8Array, AsyncGzipOptions, Uint8Array>(gzip)(tar, { mtime: 0 });
}

function packZip(entries: Entry[], time: Date): Promise<Uint8Array> {
  // fflate records local time. Noon is an hour that no zone skips for daylight saving.
  const year = Math.min(Math.max(time.getUTCFullYear(), 1980), 2099);
  const mtime = new Date(year, time.getUTCMonth(), time.getUTCDate(), 12);
  const files = entries.toSorted(byName).map((entry) => {
    const attrs = ((regularFile | modeOf(entry)) << 16) >>> 0;
    return [entry.name, [entry.content, { mtime, attrs, os: zipMadeOnUnix }]];
  });
  return promisify<AsyncZippable, Uint8Array>(zip)(Object.fromEntries(files));
}
