// A bare copy of a git repository, in the module cache.
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../../digest.ts";
import { Failure } from "../../failure.ts";
import { moduleCacheFolder } from "../../settings.ts";
import { remembered } from "../pending.ts";
import { netrcFile, redact } from "./credentials.ts";
import { withLock } from "./lock.ts";
import { sizeLimits } from "./source.ts";

const opened = new Map<string, Promise<Repository>>();

const timeLimit = 30 * 60_000;

export class Repository {
  private readonly folder: string;

  private constructor(folder: string) {
    this.folder = folder;
  }

  /** Brings the copy up to date, once in a run. */
  static open(address: string): Promise<Repository> {
    return remembered(opened, address, async () => {
      const repository = new Repository(join(moduleCacheFolder(), "cache", "vcs", `tsgo-${digest(address)}`));
      await withLock(`${repository.folder}.lock`, () => repository.fetch(address));
      return repository;
    });
  }

  private async fetch(address: string): Promise<void> {
    mkdirSync(join(this.folder, "info"), { recursive: true });
    await this.run("init", "--bare", "--quiet");
    // An archive must hold the files as they are, whatever the repository's own attributes ask for.
    writeFileSync(join(this.folder, "info", "attributes"), "* -export-subst -export-ignore\n");
    const references = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*", "+HEAD:refs/default"];
    await this.run("fetch", "--quiet", "--prune", "--", address, ...references).catch((error: Error) => {
      const remedy = `If this is a private repository, give git a login for it: in ${netrcFile()}, through a credential helper,\nor with an SSH key and url.<base>.insteadOf.`;
      throw new Failure(`${error.message}\n${remedy}`);
    });
  }

  private run(...words: string[]): Promise<Buffer> {
    const env = { GIT_TERMINAL_PROMPT: "0", GCM_INTERACTIVE: "never", ...process.env, GIT_DIR: this.folder };
    const settings = ["-c", "core.autocrlf=input", "-c", "core.eol=lf", "-c", "gc.auto=0"];
    const options = { env, encoding: "buffer", maxBuffer: sizeLimits.zip, timeout: timeLimit } as const;
    return new Promise((resolve, reject) => {
      execFile("git", [...settings, ...words], options, (error, output, complaint) => {
        if (error === null) resolve(output);
        else if (error.code === "ENOENT")
          reject(new Failure("fetching from its origin needs git on PATH; or set GOPROXY"));
        else
          reject(
            new Failure(redact(`git ${words[0]}: ${String(complaint).trim().replaceAll("\n", "\n\t") || error.code}`)),
          );
      });
    });
  }

  private async lines(...words: string[]): Promise<string[]> {
    return String(await this.run(...words))
      .split(/[\n\0]/)
      .filter(Boolean);
  }

  /** Returns all tags, or those that a filter of git's such as --merged=COMMIT passes. */
  tags(...filter: string[]): Promise<string[]> {
    return this.lines("for-each-ref", "--format=%(refname:strip=2)", ...filter, "refs/tags");
  }

  /** Resolves a tag, branch or hash; without one, the default branch. */
  async commit(revision = "HEAD"): Promise<{ hash: string; time: Date } | undefined> {
    if (!/^\w[\w.+/-]*$/.test(revision) || revision.includes("..")) return undefined;
    const name = revision === "HEAD" ? "refs/default" : revision;
    const [line] = await this.lines(
      "log",
      "-1",
      "--no-show-signature",
      "--format=%H %ct",
      `${name}^{commit}`,
      "--",
    ).catch(() => []);
    const [hash, seconds] = line?.split(" ") ?? [];
    return hash === undefined ? undefined : { hash, time: new Date(Number(seconds) * 1000) };
  }

  file(commit: string, name: string): Promise<Buffer | undefined> {
    return this.run("cat-file", "blob", `${commit}:${name}`).catch(() => undefined);
  }

  /** Returns the names of the regular files in a folder of a commit, and a zip that has them. */
  async archive(commit: string, folder: string): Promise<{ names: string[]; zip: Buffer }> {
    const within = ["--", ...(folder === "" ? [] : [folder])];
    const entries = await this.lines("ls-tree", "-r", "-z", commit, ...within);
    const names = entries
      .filter((entry) => entry.startsWith("100"))
      .map((entry) => entry.slice(entry.indexOf("\t") + 1));
    return { names, zip: await this.run("archive", "--format=zip", "-0", commit, ...within) };
  }
}
