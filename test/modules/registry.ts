// A module proxy and checksum database on the loopback interface, for tests to download from.
import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { zipSync } from "fflate";
import { escapeCase } from "../../cmd/modules/names.ts";
import { hashFiles } from "../../cmd/modules/sums.ts";

export type Files = Record<string, string>;

const sha256 = (...parts: (string | Buffer)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();

/** The hash of a log's records, straight from its definition in RFC 6962. */
function treeHash(records: string[]): Buffer {
  if (records.length === 1) return sha256("\0", records[0]);
  const left = 2 ** Math.ceil(Math.log2(records.length) - 1);
  return sha256("\x01", treeHash(records.slice(0, left)), treeHash(records.slice(left)));
}

export function zipOf(prefix: string, files: Files): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, Buffer.from(text)]))),
  );
}

const databaseName = "sums.test";

export class Registry {
  /** What it serves, by the URL's path. */
  readonly pages = new Map<string, string | Buffer>();
  readonly requests: IncomingMessage[] = [];
  /** Starts with enough records to fill a tile. */
  readonly records = Array.from({ length: 300 }, (_, index) => `filler.test/m v0.0.${index} h1:none\n`);
  /** Returns true if it has answered the request itself. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean;
  url = "";
  private readonly keys = generateKeyPairSync("ed25519");
  private readonly server: Server;

  private constructor(tls?: { key: Buffer; cert: Buffer }) {
    const serve = (request: IncomingMessage, response: ServerResponse) => {
      this.requests.push(request);
      if (this.intercept?.(request, response)) return;
      const page = this.pageAt(decodeURIComponent(request.url ?? ""));
      response.writeHead(page === undefined ? 404 : 200).end(page ?? "not found");
    };
    this.server = (tls ? createSecureServer(tls, serve) : createServer(serve)).unref();
  }

  static async start(tls?: { key: Buffer; cert: Buffer }): Promise<Registry> {
    const registry = new Registry(tls);
    await new Promise<void>((done) => registry.server.listen(0, "127.0.0.1", done));
    registry.url = `${tls ? "https" : "http"}://127.0.0.1:${(registry.server.address() as AddressInfo).port}`;
    return registry;
  }

  private get publicKey(): { id: Buffer; bytes: Buffer } {
    const bytes = Buffer.concat([
      Buffer.of(1),
      this.keys.publicKey.export({ format: "der", type: "spki" }).subarray(-32),
    ]);
    return { id: sha256(`${databaseName}\n`, bytes).subarray(0, 4), bytes };
  }

  /** The settings that send a command here, and nowhere else. */
  get settings(): Files {
    const { id, bytes } = this.publicKey;
    return {
      GOPROXY: this.url,
      GOSUMDB: `${databaseName}+${id.toString("hex")}+${bytes.toString("base64")} ${this.url}/sumdb`,
    };
  }

  /** Without a go.mod among the files, the module is one from before modules. */
  publish(name: string, files: Files): this {
    const [path, version] = name.split("@");
    const folder = `/${escapeCase(path)}/@v`;
    const goMod = files["go.mod"] ?? `module ${path}\n`;
    const info = JSON.stringify({ Version: version, Time: "2020-01-02T03:04:05Z" });
    const isTagged = !/\d{14}-/.test(version);
    this.pages.set(`${folder}/list`, `${this.pages.get(`${folder}/list`) ?? ""}${isTagged ? `${version}\n` : ""}`);
    this.pages.set(`/${escapeCase(path)}/@latest`, info).set(`${folder}/${version}.info`, info);
    this.pages.set(`${folder}/${version}.mod`, goMod).set(`${folder}/${version}.zip`, zipOf(`${name}/`, files));
    const zipHash = hashFiles(
      Object.keys(files).map((file) => `${name}/${file}`),
      (file) => files[file.slice(name.length + 1)],
    );
    this.records.push(
      `${path} ${version} ${zipHash}\n${path} ${version}/go.mod ${hashFiles(["go.mod"], () => goMod)}\n`,
    );
    return this;
  }

  pageAt(path: string): string | Buffer | undefined {
    const [, module, version] = /^\/sumdb\/lookup\/(.*)@(.*)$/.exec(path) ?? [];
    const [, level, index, width = "256"] = /^\/sumdb\/tile\/8\/(\d+)\/(\d{3})(?:\.p\/(\d+))?$/.exec(path) ?? [];
    if (module !== undefined) return this.lookup(`${module} ${version} `);
    if (level === undefined) return this.pages.get(path);
    const span = 256 ** Number(level);
    const starts = Array.from({ length: Number(width) }, (_, offset) => (256 * Number(index) + offset) * span);
    if (starts[starts.length - 1] + span > this.records.length) return undefined;
    return Buffer.concat(starts.map((start) => treeHash(this.records.slice(start, start + span))));
  }

  private lookup(prefix: string): string | undefined {
    const index = this.records.findIndex((record) => escapeCase(record).startsWith(prefix));
    if (index < 0) return undefined;
    const text = `go.sum database tree\n${this.records.length}\n${treeHash(this.records).toString("base64")}\n`;
    const signature = Buffer.concat([this.publicKey.id, sign(null, Buffer.from(text), this.keys.privateKey)]);
    return `${index}\n${this.records[index]}\n${text}\n— ${databaseName} ${signature.toString("base64")}\n`;
  }
}
