// net/http against other implementations, all on the loopback interface: Node, curl and the reference.
import { execFile, spawn } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import * as http2 from "node:http2";
import type { AddressInfo, Server } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, hasReference, isolated, skip, tsgo } from "../harness.ts";

const test = suite("HTTP");
const source = "test/testdata/http/main.go";
const folder = folderWith();
const ours = join(folder, "ours");
const has = (program: string) => execute([program, "--version"]).status === 0;
const run = async (program: string, ...words: string[]) => (await promisify(execFile)(program, words)).stdout;

function build(output: string, env: NodeJS.ProcessEnv = {}): string {
  const { status, stderr } = tsgo(root, ["build", "-o", output, source], env);
  assert.is(status, 0, stderr);
  return output;
}

interface Addresses {
  plain: string;
  secure: string;
  certificate: string;
}

async function withServer(program: string, use: (addresses: Addresses) => Promise<void>): Promise<void> {
  const server = spawn(program, ["serve"], { stdio: ["pipe", "pipe", "inherit"] });
  try {
    const [plain, secure, der] = String((await once(server.stdout, "data"))[0]).split(" ");
    await use({ plain, secure, certificate: new X509Certificate(Buffer.from(der, "base64")).toString() });
  } finally {
    server.stdin.end();
  }
}

function testWith(available: boolean, name: string, body: () => void | Promise<void>): void {
  if (available) test(name, body);
  else skip(test, name, "that program is not on PATH");
}

test.before(() => void build(ours));

test("Node's HTTP/2 client: every byte in a field, flow control, a trailer and a push", () =>
  withServer(ours, async ({ secure, certificate }) => {
    const session = http2.connect(secure, { ca: certificate });
    const pushed = once(session, "stream");
    const bytes = Array.from({ length: 0xe0 }, (_, i) => i + 0x20).filter((byte) => byte !== 0x7f);
    const sample = "a".repeat(2000) + String.fromCharCode(...bytes);
    const body = "x".repeat(3 << 20);
    const stream = session.request({ ":method": "POST", ":path": "/push", sample }).end(body);
    const [[head], [trailer], echoed] = await Promise.all([
      once(stream, "response"),
      once(stream, "trailers"),
      text(stream),
    ]);
    assert.equal([head.sample, trailer.size, echoed === body], [sample, String(body.length), true]);
    assert.is((await pushed)[1][":path"], "/pushed");
    session.destroy();
  }));

test("Node's servers", async () => {
  const first = createServer(async (request, response) => {
    const body = await text(request);
    response.writeHead(200, { sample: request.headers.sample, trailer: "size" });
    response.addTrailers({ size: body.length });
    response.end(Buffer.from(body));
  });
  const second = http2.createServer(async (request, response) => {
    const body = await text(request);
    response.writeHead(200, { sample: request.headers.sample });
    response.addTrailers({ size: body.length });
    response.end(body);
  });
  const cases: [Server, string, string][] = [
    [first, "h1", "HTTP/1.1\n"],
    [second, "h2c", "HTTP/2.0\n"],
  ];
  for (const [server, protocol, version] of cases) {
    await once(server.listen(0, "127.0.0.1").unref(), "listening");
    assert.is(await run(ours, "call", `http://127.0.0.1:${(server.address() as AddressInfo).port}`, protocol), version);
    server.close();
  }
});

testWith(has("curl"), "curl", () =>
  withServer(ours, async ({ plain, secure, certificate }) => {
    const body = "x".repeat(300_000);
    const files = folderWith({ body, "ca.pem": certificate });
    const common = ["-qsS", "--noproxy", "*", "--cacert", join(files, "ca.pem"), "-T", join(files, "body")];
    for (const [url, flag, version] of [
      [plain, "--http1.0", "1"],
      [plain, "--http1.1", "1.1"],
      [plain, "--http2-prior-knowledge", "2"],
      [secure, "--http1.1", "1.1"],
      [secure, "--http2", "2"],
    ]) {
      const output = await run("curl", ...common, "-H", "Expect: 100-continue", flag, "-w", " %{http_version}", url);
      assert.is(output.replace(body, "body"), `body ${version}`);
    }
  }),
);

testWith(hasReference, "the reference, as client and as server", async () => {
  const theirs = join(folder, "theirs");
  assert.is(execute(["go", "build", "-o", theirs, source], root, isolated).status, 0);
  for (const [server, client] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    await withServer(server, async ({ plain, secure }) => {
      assert.is(await run(client, "call", plain, "h1"), "HTTP/1.1\n");
      assert.is(await run(client, "call", plain, "h2c"), "HTTP/2.0\n");
      assert.is(await run(client, "call", secure, "h1"), "HTTP/1.1\n");
      assert.is(await run(client, "call", secure, "h2"), "HTTP/2.0\n");
    });
  }
});

for (const [GOARCH, emulator] of Object.entries({ arm64: "qemu-aarch64", riscv64: "qemu-riscv64" })) {
  testWith(has(emulator), `HTTPS under ${emulator}`, async () => {
    assert.is(await run(emulator, build(join(folder, GOARCH), { GOARCH }), "self"), "HTTP/1.1\nHTTP/2.0\n");
  });
}

test.run();
