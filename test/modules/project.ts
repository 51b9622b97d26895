import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { paths } from "../../chain/paths.ts";
import { filesBelow, readIfExists } from "../../cmd/files.ts";
import { isFolder } from "../../cmd/paths.ts";
import { folderWith, isolated, type Outcome } from "../harness.ts";
import type { Files } from "./registry.ts";

export const tsgoCommand = [process.env.TSGO_UNDER_TEST ?? paths.driver];

/** A folder to work in, with a module cache of its own. Its commands do not block, so a server here can answer them. */
export class Project {
  readonly dir: string;
  readonly env: Files;
  command = tsgoCommand;

  constructor(files: Files, settings: Files = {}) {
    this.dir = folderWith(files);
    const home = folderWith();
    const noProxies = { HTTP_PROXY: "", HTTPS_PROXY: "", NO_PROXY: "", http_proxy: "", https_proxy: "", no_proxy: "" };
    this.env = {
      ...isolated,
      ...noProxies,
      HOME: home,
      GOPATH: join(home, "go"),
      NETRC: join(home, "netrc"),
      ...settings,
    };
    this.env.XDG_CACHE_HOME = sharedCache;
  }

  start(line: string): { child: ChildProcess; outcome: Promise<Outcome> } {
    const [program, ...words] = [...this.command, ...line.split(" ")];
    const child = spawn(program, words, { cwd: this.dir, env: { ...process.env, ...this.env }, timeout: 120_000 });
    const text = async (stream: AsyncIterable<Buffer>) => {
      const chunks: Buffer[] = [];
      for await (const chunk of stream) chunks.push(chunk);
      return String(Buffer.concat(chunks));
    };
    const status = new Promise<number | null>((done) => child.on("close", done));
    const all = Promise.all([status, text(child.stdout), text(child.stderr)]);
    return { child, outcome: all.then(([status, stdout, stderr]) => ({ status, stdout, stderr })) };
  }

  async succeeds(line: string): Promise<Outcome> {
    const outcome = await this.start(line).outcome;
    assert.is(outcome.status, 0, `${line}: ${outcome.stderr}`);
    return outcome;
  }

  async fails(line: string, wanted: RegExp): Promise<Outcome> {
    const outcome = await this.start(line).outcome;
    assert.match(outcome.stderr, wanted, `${line}: ${outcome.stderr}`);
    assert.is(outcome.status, 1, outcome.stderr);
    return outcome;
  }

  read(name: string): string | undefined {
    return readIfExists(join(this.dir, name));
  }

  get moduleCache(): string {
    return join(this.env.GOPATH, "pkg", "mod");
  }

  /** Returns the cache's zips, their hashes and their files. */
  cachedCode(): string[] {
    const names = isFolder(this.moduleCache) ? filesBelow(this.moduleCache) : [];
    return names.filter((name) => !name.startsWith("cache/") || /\.zip/.test(name));
  }
}

const sharedCache = folderWith();

export function goMod(path: string, goVersion: string, ...lines: string[]): string {
  return [`module ${path}`, `go ${goVersion}`, ...lines].map((line) => `${line}\n`).join("\n");
}

export function source(name: string, imports: string[], body = ""): string {
  return `package ${name}\n${imports.map((path) => `import _ "${path}"\n`).join("")}${body}\n`;
}
