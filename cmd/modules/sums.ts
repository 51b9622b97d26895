// Checksums, and the go.sum files that record them: https://go.dev/ref/mod#authenticating
import { createHash } from "node:crypto";
import { Failure } from "../failure.ts";
import { readSourceIfExists } from "../packages/overlay.ts";
import { shortPath } from "../paths.ts";
import { requirePlainText } from "./gomod.ts";
import { compareModules, compareText, type ModuleVersion } from "./versions.ts";

const sha256 = (content: string | Uint8Array) => createHash("sha256").update(content);

/** Returns the h1 hash of a set of files. */
export function hashFiles(names: string[], read: (name: string) => string | Uint8Array): string {
  const sorted = names.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  const listing = sorted.map((name) => `${sha256(read(name)).digest("hex")}  ${name}\n`);
  return `h1:${sha256(listing.join("")).digest("base64")}`;
}

export const hashGoMod = (content: Uint8Array) => hashFiles(["go.mod"], () => content);

/** A key is the first two words of a line of go.sum. */
export const zipKey = ({ path, version }: ModuleVersion) => `${path} ${version}`;
export const goModKey = (module: ModuleVersion) => `${zipKey(module)}/go.mod`;

export function checksumMismatch(key: string, found: string, authority: string, wanted: string): Failure {
  const [one, other] = ["downloaded:", `${authority}:`].map((label) =>
    label.padEnd(Math.max(11, authority.length + 1)),
  );
  return new Failure(
    `verifying ${key.replace(" ", "@")}: checksum mismatch\n\t${one} ${found}\n\t${other} ${wanted}\n\nSECURITY ERROR\n` +
      `This is not the code that ${authority} vouches for. Its author may have moved the version, or\n` +
      "something between you and its origin changed it. Find out which before you go on.",
  );
}

function parseSums(file: string, text: string): [key: string, hash: string][] {
  requirePlainText(shortPath(file), text);
  return text.split("\n").flatMap((line, index): [string, string][] => {
    const words = line.match(/\S+/g) ?? [];
    if (words.length === 0) return [];
    if (words.length === 3) return [[`${words[0]} ${words[1]}`, words[2]]];
    throw new Failure(
      `tsgo: malformed go.sum:\n${shortPath(file)}:${index + 1}: wrong number of fields ${words.length}`,
    );
  });
}

function compareLines(one: string, other: string): number {
  const moduleOf = (line: string) => ({ path: line.split(" ")[0], version: line.split(" ")[1].replace("/go.mod", "") });
  return compareModules(moduleOf(one), moduleOf(other)) || compareText(one, other);
}

export class Sums {
  /** The file that new sums go to. */
  readonly file: string | undefined;
  /** The sums that were verified in this run but are in no file. */
  readonly added = new Map<string, string>();
  private readonly files: string[];
  private recorded: Map<string, { hash: string; file: string }> | undefined;

  constructor(files: string[]) {
    [this.file] = this.files = files;
  }

  private lookup(key: string): { hash: string; file: string } | undefined {
    this.recorded ??= new Map(
      this.files.flatMap((file) =>
        parseSums(file, readSourceIfExists(file) ?? "")
          .filter(([, hash]) => hash.startsWith("h1:"))
          .map(([key, hash]) => [key, { hash, file }] as const),
      ),
    );
    return this.recorded.get(key);
  }

  isRecorded(key: string): boolean {
    return this.lookup(key) !== undefined;
  }

  hashOf(key: string): string | undefined {
    return this.lookup(key)?.hash ?? this.added.get(key);
  }

  /** Reports whether the hash is known to be right, and throws if it is known to be wrong. */
  confirms(key: string, hash: string): boolean {
    const wanted = this.hashOf(key);
    if (wanted === undefined || wanted === hash) return wanted === hash;
    throw checksumMismatch(key, hash, shortPath(this.lookup(key)?.file ?? "go.sum"), wanted);
  }

  /**
   * Returns the file's text with the new sums that are needed and, when trimming, no others.
   * It reads the file again, since another command may have added to it.
   */
  format(isNeeded: (key: string) => boolean, trim: boolean): string {
    const current = readSourceIfExists(this.file ?? "") ?? "";
    const old = parseSums(this.file ?? "", current).filter(([key]) => !trim || isNeeded(key));
    const added = [...this.added].filter(([key]) => isNeeded(key));
    if (!trim && added.length === 0) return current;
    const lines = [...new Set([...old, ...added].map((entry) => entry.join(" ")))].sort(compareLines);
    return lines.map((line) => line + (current.includes("\r\n") ? "\r\n" : "\n")).join("");
  }
}
