// A module's versions and files, from its repository: https://go.dev/ref/mod#vcs-version
import { posix } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { ModFile } from "../modfile.ts";
import { majorOfPath, majorVersionProblem, prefixesOf } from "../names.ts";
import {
  canonicalVersion,
  compactTime,
  compareVersions,
  isCanonical,
  isGoAtLeast,
  isIncompatible,
  isPseudoVersion,
  pseudoVersion,
  pseudoVersionParts,
} from "../versions.ts";
import type { Repository } from "./git.ts";
import { type Info, NotFound, type Source } from "./source.ts";

const within = (folder: string, name: string) => (folder === "" ? name : `${folder}/${name}`);

export class GitSource implements Source {
  private readonly repository: Repository;
  private readonly path: string;
  /** The major version that the path fixes, or "". */
  private readonly major: string;
  /** The module's folder, less any major version. Its tags start with it. */
  private readonly folder: string;

  constructor(repository: Repository, path: string, prefix: string, root: string) {
    this.repository = repository;
    this.path = path;
    this.major = majorOfPath(path);
    const below = path.slice(prefix.length).replace(new RegExp(`/${this.major}$`), "");
    this.folder = posix.join("/", root, below).replace(/^\/|\/$/g, "");
  }

  /** Returns the versions that tags give, in order. One past v1 counts as +incompatible if its code has no go.mod. */
  private async versionsOf(tags: string[], commit?: string): Promise<string[]> {
    const prefix = within(this.folder, "");
    const versions: string[] = [];
    for (const tag of tags.filter((name) => name.startsWith(prefix))) {
      const version = tag.slice(prefix.length);
      if (!isCanonical(version) || isIncompatible(version) || isPseudoVersion(version)) continue;
      if (majorVersionProblem({ path: this.path, version }) === undefined) versions.push(version);
      else if (
        this.major === "" &&
        this.folder === "" &&
        !(await this.repository.file(commit ?? `refs/tags/${tag}`, "go.mod"))
      ) {
        versions.push(`${version}+incompatible`);
      }
    }
    return versions.sort(compareVersions);
  }

  async versions(): Promise<string[]> {
    return this.versionsOf(await this.repository.tags());
  }

  private async commitOf(revision: string | undefined): Promise<{ hash: string; time: Date }> {
    const pseudo = pseudoVersionParts(revision ?? "");
    const tag =
      revision !== undefined && isCanonical(revision)
        ? within(this.folder, revision.replace("+incompatible", ""))
        : undefined;
    const commit = await this.repository.commit(
      pseudo?.revision ?? (tag === undefined ? revision : `refs/tags/${tag}`),
    );
    if (commit === undefined)
      throw new NotFound(`invalid version: unknown revision ${pseudo?.revision ?? tag ?? revision}`);
    if (
      pseudo !== undefined &&
      (pseudo.time !== compactTime(commit.time) || pseudo.revision !== commit.hash.slice(0, 12))
    ) {
      throw new NotFound(`invalid pseudo-version: expected ${compactTime(commit.time)}-${commit.hash.slice(0, 12)}`);
    }
    return commit;
  }

  async info(revision: string | undefined): Promise<Info> {
    const { hash, time } = await this.commitOf(revision);
    await this.locate(hash);
    const own = await this.versionsOf(await this.repository.tags(`--points-at=${hash}`), hash);
    const earlier = await this.versionsOf(await this.repository.tags(`--merged=${hash}`), hash);
    const pseudoAfter = (base?: string) => pseudoVersion(this.major || "v0", base, compactTime(time), hash);
    let version = own.at(-1) ?? pseudoAfter(earlier.at(-1));
    if (revision !== undefined && canonicalVersion(revision) === revision) {
      // A pseudo-version may not claim a higher place than a tag before its commit gives it.
      const valid = [...own, pseudoAfter(), ...earlier.map(pseudoAfter)];
      const found = valid.find((one) => one === revision || one === `${revision}+incompatible`);
      if (found === undefined) throw new NotFound(`invalid version: that commit's version is ${version}`);
      version = found;
    }
    return { Version: version, Time: time.toISOString().replace(".000", "") };
  }

  /** Finds the module in a commit. A later major version may have a folder of its own. */
  private async locate(commit: string): Promise<{ folder: string; goMod?: Buffer }> {
    const hasOwnFolder = this.path.endsWith(`/${this.major}`);
    for (const folder of [...(hasOwnFolder ? [within(this.folder, this.major)] : []), this.folder]) {
      const goMod = await this.repository.file(commit, within(folder, "go.mod"));
      if (goMod === undefined) continue;
      const declared = new ModFile("go.mod", String(goMod), "dependency").value("module") ?? "";
      if (majorOfPath(declared) === this.major || (this.major !== "" && !hasOwnFolder)) return { folder, goMod };
      throw new NotFound(
        `invalid version: ${within(folder, "go.mod")} has the module path "${declared}", of another major version`,
      );
    }
    if (this.folder === "" && !hasOwnFolder) return { folder: "" };
    throw new NotFound(`invalid version: missing ${within(this.folder, "go.mod")} at revision ${commit.slice(0, 12)}`);
  }

  private async checkedCommit(version: string): Promise<string> {
    const { Version } = await this.info(version);
    if (Version !== version) throw new NotFound(`invalid version: that commit's version is ${Version}`);
    return (await this.commitOf(version)).hash;
  }

  async goMod(version: string): Promise<Uint8Array> {
    return (await this.locate(await this.checkedCommit(version))).goMod ?? Buffer.from(`module ${this.path}\n`);
  }

  async zip(version: string): Promise<Uint8Array> {
    const commit = await this.checkedCommit(version);
    const { folder, goMod } = await this.locate(commit);
    const { names, zip } = await this.repository.archive(commit, folder);
    const contents = unzipSync(zip);
    const own = names.map((name) => name.slice(within(folder, "").length));
    const nested = new Set(own.filter((name) => /\/go\.mod$/i.test(name)).map((name) => posix.dirname(name)));
    const { goVersion } = new ModFile("go.mod", String(goMod ?? ""), "dependency");
    const kept = own.filter(
      (name) =>
        name !== ".hg_archival.txt" &&
        !isVendored(name, goVersion) &&
        !prefixesOf(name).some((parent) => nested.has(parent)),
    );
    const files = new Map<string, Uint8Array>(kept.map((name) => [name, contents[within(folder, name)]]));
    const license = files.has("LICENSE") || folder === "" ? undefined : await this.repository.file(commit, "LICENSE");
    if (license !== undefined) files.set("LICENSE", license);
    return zipSync(
      Object.fromEntries([...files].map(([name, content]) => [`${this.path}@${version}/${name}`, content])),
    );
  }
}

/** Vendored packages stay out of a zip. The rule changed with Go 1.24, and old checksums depend on the old one. */
function isVendored(name: string, goVersion: string): boolean {
  if (isGoAtLeast(goVersion, "1.24")) return name === "vendor/modules.txt" || /(^|\/)vendor\/.*\//.test(name);
  if (name.startsWith("vendor/")) return /^vendor\/.*\//.test(name);
  return name.includes("/vendor/") && name.includes("/", "/vendor/".length);
}
