// Cached results. One stands while the binary, its arguments, and the variables and files
// of the module that the tests looked at are all unchanged.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { digest } from "../digest.ts";
import { isSystemError } from "../failure.ts";
import { pathWithin } from "../paths.ts";

interface Entry {
  /** The lines of the binary's -test.testlogfile. */
  accesses: string[];
  fingerprint: string;
  output: string;
}

/** A larger file is known by its size and time, and not read. */
const largestHashed = 1 << 22;

export class CachedResult {
  private readonly file: string;
  private readonly dir: string;
  private readonly root: string;

  /** The tests run in dir, and may depend on the files below root. */
  constructor(cache: string, binary: string, words: string[], dir: string, root: string) {
    const key = digest(JSON.stringify([digest(readFileSync(binary)), words, dir]));
    this.file = join(cache, key.slice(0, 2), `${key}.result`);
    this.dir = dir;
    this.root = root;
  }

  /** Returns the output of the run that passed. */
  load(): string | undefined {
    try {
      const { accesses, fingerprint, output } = JSON.parse(readFileSync(this.file, "utf8")) as Entry;
      return this.fingerprint(accesses) === fingerprint ? output : undefined;
    } catch {
      return undefined; // absent or damaged: run the tests
    }
  }

  store(accessLog: string, output: string): void {
    try {
      const accesses = readFileSync(accessLog, "utf8").split("\n").slice(0, -1);
      if (accesses.at(-1) !== "end") return;
      const entry: Entry = { accesses, fingerprint: this.fingerprint(accesses), output };
      const temporary = `${this.file}.${process.pid}.tmp`;
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileSync(temporary, JSON.stringify(entry));
      renameSync(temporary, this.file);
    } catch (error) {
      if (!isSystemError(error)) throw error; // no log or no room: the tests just run again next time
    }
  }

  private fingerprint(accesses: string[]): string {
    let dir = this.dir;
    const states = ["getenv GODEBUG", ...accesses].map((line) => {
      const [, access, name] = /^(\w+) (.*)$/.exec(line) ?? [];
      if (access === undefined) return "";
      if (access === "getenv") return name === "PWD" ? "" : (process.env[name] ?? null);
      const path = resolve(dir, name);
      if (access === "chdir") dir = path;
      return pathWithin(this.root, path) === undefined ? "" : describeFile(path, access === "open");
    });
    return digest(JSON.stringify(states));
  }
}

function describeFile(path: string, opened: boolean): unknown {
  try {
    const status = statSync(path);
    if (status.isDirectory()) {
      return opened ? readdirSync(path).map((name) => [name, describeFile(join(path, name), false)]) : status.mode;
    }
    if (opened && status.isFile() && status.size <= largestHashed) return [status.mode, digest(readFileSync(path))];
    return [status.mode, status.size, status.mtimeMs];
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return error.code;
  }
}
