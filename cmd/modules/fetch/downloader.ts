// Fills the module cache. Nothing enters it before its checksum is verified, and everything enters by a rename.
import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Failure, isSystemError } from "../../failure.ts";
import { chmodFolders, readIfExists, removeFolder, temporaryBeside, writeAtomically } from "../../files.ts";
import { kindOf } from "../../paths.ts";
import { cachedFile, extractedFolder, extractedHash } from "../cache.ts";
import { majorVersionProblem, modulePathProblem } from "../names.ts";
import { moduleOptions } from "../options.ts";
import { remembered } from "../pending.ts";
import { goModKey, hashGoMod, type Sums, zipKey } from "../sums.ts";
import { compareVersions, isCanonical, type ModuleVersion, nameOf } from "../versions.ts";
import { type Archive, hashArchive, readArchive, writeArchive } from "./archive.ts";
import { ChecksumDatabase } from "./checksumdb.ts";
import { withLock } from "./lock.ts";
import { originSource } from "./origin.ts";
import { firstAnswer, parseInfo, proxiesFor, proxySource } from "./proxy.ts";
import { type Info, NotFound, type Source } from "./source.ts";

/** Each zip is held in memory, so only a few are fetched at a time. */
const parallelZips = 6;

export class Downloader {
  private readonly sums: Sums;
  private readonly database = new ChecksumDatabase();
  private readonly results = new Map<string, Promise<unknown>>();
  private readonly lanes = Array.from({ length: parallelZips }, (_, index) => Promise.resolve(index));
  private queue: Promise<unknown> = Promise.resolve();

  constructor(sums: Sums) {
    this.sums = sums;
  }

  private once<T>(key: string, compute: () => Promise<T>): Promise<T> {
    return remembered(this.results, key, compute) as Promise<T>;
  }

  /** Runs a task in the first lane that is free. */
  private inLane<T>(task: () => Promise<T>): Promise<T> {
    const started = this.queue.then(async () => {
      const lane = await Promise.race(this.lanes);
      const result = task();
      const release = () => lane;
      this.lanes[lane] = result.then(release, release);
      return { result };
    });
    this.queue = started;
    return started.then(({ result }) => result);
  }

  private async ask<T>(subject: string, path: string, question: (source: Source) => Promise<T>): Promise<T> {
    const problem = modulePathProblem(path);
    if (problem !== undefined) throw new NotFound(`malformed module path "${path}": ${problem}`);
    try {
      return await firstAnswer(proxiesFor(path), async (address) => {
        return question(
          address === "direct"
            ? await this.once(`origin ${path}`, () => originSource(path))
            : proxySource(address, path),
        );
      });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw new (error instanceof NotFound ? NotFound : Failure)(`${subject}: ${error.message}`);
    }
  }

  versions(path: string): Promise<string[]> {
    return this.once(`list ${path}`, () => this.ask(`module ${path}`, path, (source) => source.versions()));
  }

  /** Resolves a version, branch or commit; without one, the newest commit. */
  info(path: string, revision: string | undefined): Promise<Info> {
    return this.once(`info ${path} ${revision}`, async () => {
      const isFinal = revision !== undefined && isCanonical(revision) && !modulePathProblem(path);
      const file = isFinal ? cachedFile({ path, version: revision }, "info") : "";
      const cached = readIfExists(file);
      if (cached !== undefined) return parseInfo(file, cached);
      const subject = `${path}@${revision ?? "latest"}`;
      const info = await this.ask(subject, path, (source) => source.info(revision));
      const module = { path, version: info.Version };
      const problem = isCanonical(info.Version) ? majorVersionProblem(module) : "not of the form v1.2.3";
      if (problem !== undefined)
        throw new NotFound(`${subject}: invalid version ${JSON.stringify(info.Version)}: ${problem}`);
      writeAtomically(cachedFile(module, "info"), JSON.stringify(info));
      return info;
    });
  }

  private async verify(module: ModuleVersion, key: string, hash: string): Promise<void> {
    if (this.sums.confirms(key, hash)) return;
    await this.database.verify(module, key, hash);
    this.sums.added.set(key, hash);
  }

  /** Returns the name of the module's go.mod in the cache. */
  goMod(module: ModuleVersion): Promise<string> {
    return this.once(goModKey(module), async () => {
      const file = cachedFile(module, "mod");
      const isCached = kindOf(file) === "file";
      const content = isCached
        ? readFileSync(file)
        : await this.ask(nameOf(module), module.path, (source) => source.goMod(module.version));
      await this.verify(module, goModKey(module), hashGoMod(content));
      if (!isCached) {
        writeAtomically(file, content);
        updateVersionList(dirname(file));
      }
      return file;
    });
  }

  /** Returns the folder with the module's files. */
  extract(module: ModuleVersion): Promise<string> {
    const isExtracted = async () => {
      const hash = extractedHash(module);
      if (hash !== undefined) await this.verify(module, zipKey(module), hash);
      return hash !== undefined;
    };
    const underLock = async () => (await isExtracted()) || install(module, await this.archive(module));
    return this.once(zipKey(module), async () => {
      if (!(await isExtracted())) await this.inLane(() => withLock(cachedFile(module, "lock"), underLock));
      return extractedFolder(module);
    });
  }

  /** Returns the verified content of the module's zip, which is then in the cache. */
  async archive(module: ModuleVersion): Promise<Archive> {
    const file = cachedFile(module, "zip");
    const isCached = kindOf(file) === "file";
    if (!isCached) console.error(`tsgo: downloading ${module.path} ${module.version}`);
    const zip = isCached
      ? readFileSync(file)
      : await this.ask(nameOf(module), module.path, (source) => source.zip(module.version));
    const archive = readArchive(module, zip);
    const hash = hashArchive(archive);
    await this.verify(module, zipKey(module), hash);
    writeAtomically(cachedFile(module, "ziphash"), hash);
    if (!isCached) writeAtomically(file, zip);
    return archive;
  }
}

function install(module: ModuleVersion, archive: Archive): void {
  const folder = extractedFolder(module);
  const temporary = temporaryBeside(folder);
  try {
    writeArchive(module, archive, temporary);
    if (!moduleOptions.keepsCacheWritable) chmodFolders(temporary, 0o555);
    if (kindOf(cachedFile(module, "partial")) === "file") removeFolder(folder); // left by a go command that was killed
    renameSync(temporary, folder);
  } catch (error) {
    const lostRace = isSystemError(error) && error.syscall === "rename" && kindOf(folder) === "folder";
    if (!lostRace) throw error;
  } finally {
    removeFolder(temporary);
  }
  rmSync(cachedFile(module, "partial"), { force: true });
}

/** Keeps the cache usable as a file proxy. */
function updateVersionList(folder: string): void {
  const versions = readdirSync(folder)
    .filter((name) => /^v.*\.mod$/.test(name))
    .map((name) => basename(name, ".mod").replace(/!(.)/g, (_, letter: string) => letter.toUpperCase()));
  writeAtomically(
    join(folder, "list"),
    versions
      .sort(compareVersions)
      .map((version) => `${version}\n`)
      .join(""),
  );
}
