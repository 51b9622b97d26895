// The checksum database's client: https://go.dev/ref/mod#checksum-database
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../../failure.ts";
import { readIfExists, writeAtomically } from "../../files.ts";
import { kindOf } from "../../paths.ts";
import { goPath, privacySetting, setting } from "../../settings.ts";
import { downloadFolder } from "../cache.ts";
import { escapeCase, matchesPrefixPatterns } from "../names.ts";
import { remembered } from "../pending.ts";
import { checksumMismatch } from "../sums.ts";
import { type ModuleVersion, nameOf } from "../versions.ts";
import { fetchBytes } from "./http.ts";
import { fullTile, hashSize, Prover, type Tile, type Tree, tileName } from "./merkle.ts";
import { openTreeNote, parseVerifier, type Verifier } from "./notes.ts";
import { proxyList } from "./proxy.ts";
import { NotFound, sizeLimits } from "./source.ts";

export class ChecksumDatabase {
  private client: Client | undefined;
  private hasWarned = false;

  /** Throws unless the database, or the settings, accept the hash for that line of go.sum. */
  async verify(module: ModuleVersion, key: string, hash: string): Promise<void> {
    const chosen = setting("GOSUMDB");
    if (chosen === "off" || matchesPrefixPatterns(privacySetting("GONOSUMDB"), module.path)) return;
    if (chosen === "") {
      if (!this.hasWarned)
        console.error("tsgo: warning: no checksum database is set (GOSUMDB), so new modules are taken on trust");
      this.hasWarned = true;
      return;
    }
    this.client ??= new Client(chosen);
    const lines = await this.client.lookup(module).catch((error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      const hint =
        error instanceof NotFound ? "\n\tIf the module is private, add its path to GOPRIVATE or GONOSUMDB." : "";
      throw new Failure(`${nameOf(module)}: verifying module: ${error.message}${hint}`);
    });
    const wanted = lines.find((line) => line.startsWith(`${key} h1:`))?.slice(key.length + 1);
    if (wanted !== hash) throw checksumMismatch(key, hash, this.client.verifier.name, wanted ?? "no such line");
  }
}

interface SignedTree extends Tree {
  note: string;
}

class Client {
  readonly verifier: Verifier;
  private readonly address: string | undefined;
  private base: Promise<string> | undefined;
  private readonly files = new Map<string, Promise<Buffer>>();
  private readonly records = new Map<string, Promise<string[]>>();
  /** The largest tree seen, by this command or an earlier one. Each new tree is compared with it, in turn. */
  private latest: Promise<SignedTree | undefined>;

  constructor(chosen: string) {
    const [key, address] = chosen.trim().split(/\s+/);
    this.verifier = parseVerifier(key);
    this.address = address?.replace(/\/+$/, "");
    const note = readIfExists(this.latestFile);
    this.latest = Promise.resolve(note ? this.open(note, this.latestFile) : undefined);
  }

  private get latestFile(): string {
    return join(goPath(), "pkg", "sumdb", this.verifier.name, "latest");
  }

  private cached(name: string): string {
    return join(downloadFolder(), "sumdb", this.verifier.name, name);
  }

  /** A proxy that says it mirrors the database is asked in its place. */
  private async findBase(): Promise<string> {
    if (this.address !== undefined) return this.address;
    for (const { address, isOptional } of proxyList()) {
      if (address === "direct" || address === "off") break;
      const mirror = `${address}/sumdb/${this.verifier.name}`;
      try {
        await fetchBytes(`${mirror}/supported`, sizeLimits.metadata);
        return mirror;
      } catch (error) {
        if (!(error instanceof NotFound || isOptional)) throw error;
      }
    }
    return `https://${this.verifier.name}`;
  }

  private read(name: string): Promise<Buffer> {
    return remembered(this.files, name, async () => {
      if (kindOf(this.cached(name)) === "file") return readFileSync(this.cached(name));
      this.base ??= this.findBase();
      return fetchBytes(`${await this.base}/${name}`, sizeLimits.metadata);
    });
  }

  private async readTile(tile: Tile): Promise<Buffer> {
    const full = tileName(fullTile(tile));
    const name = kindOf(this.cached(full)) === "file" ? full : tileName(tile);
    // A server may drop a partial tile once it has the full one.
    const data = await this.read(name).catch((error: unknown) =>
      error instanceof NotFound ? this.read(full) : Promise.reject(error),
    );
    if (data.length < tile.width * hashSize) throw new Failure(`${tileName(tile)} is too short`);
    return data.subarray(0, tile.width * hashSize);
  }

  private open(note: string, origin: string): SignedTree {
    const tree = openTreeNote(note, this.verifier);
    if (tree === undefined)
      throw new Failure(`SECURITY ERROR: ${origin} does not bear the signature of ${this.verifier.name}`);
    return { ...tree, note };
  }

  /** Keeps the tiles that a proof read, if it holds. */
  private async prove(tree: Tree, claim: string, check: (prover: Prover) => Promise<boolean>): Promise<void> {
    const tiles = new Map<string, Promise<Buffer>>();
    const prover = new Prover(tree, (tile) => remembered(tiles, tileName(tile), () => this.readTile(tile)));
    if (!(await check(prover))) throw new Failure(`SECURITY ERROR: ${this.verifier.name} cannot prove that ${claim}`);
    for (const [name, data] of tiles) this.keep(name, await data);
  }

  private keep(name: string, data: Buffer): void {
    if (kindOf(this.cached(name)) === "missing") writeAtomically(this.cached(name), data);
  }

  /** Returns the larger of the new tree and the latest, which must be versions of one log. */
  private advance(tree: SignedTree): Promise<SignedTree> {
    const next = this.latest.then(async (latest = tree) => {
      const [earlier, later] = latest.size < tree.size ? [latest, tree] : [tree, latest];
      await this.prove(later, `its log of ${later.size} records continues that of ${earlier.size}`, (prover) =>
        prover.extends(earlier),
      );
      if (later === tree) writeAtomically(this.latestFile, tree.note);
      return later;
    });
    this.latest = next;
    return next;
  }

  /** Returns the module's lines of go.sum, once they are proven to be in the log. */
  lookup(module: ModuleVersion): Promise<string[]> {
    const name = `lookup/${escapeCase(nameOf(module))}`;
    return remembered(this.records, name, async () => {
      const data = await this.read(name);
      const [, index, record, note] = /^(\d{1,15})\n((?:[^\n]+\n)+)\n(.*)$/s.exec(String(data)) ?? [];
      if (index === undefined) throw new Failure(`malformed answer from ${this.verifier.name}`);
      const tree = await this.advance(this.open(note, "the answer"));
      await this.prove(tree, "the answer is in its log", (prover) => prover.includes(Number(index), record));
      this.keep(name, data);
      return record.split("\n");
    });
  }
}
