// crypto/tls against OpenSSL, curl, Node and the reference on loopback.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { promisify } from "node:util";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, isolated, skip, tsgo } from "../harness.ts";

const test = suite("tls");
const folder = folderWith({ "leaf.ext": "subjectAltName=DNS:localhost,DNS:public.test\n" });
const peer = join(folder, "tlspeer");
const servers: ChildProcess[] = [];
const read = (name: string) => readFileSync(join(folder, name));
const keyOptions = {
  rsa: "rsa:2048",
  ecdsa: "ec -pkeyopt ec_paramgen_curve:P-256",
  p384: "ec -pkeyopt ec_paramgen_curve:P-384",
  ed25519: "ed25519",
};
type KeyKind = keyof typeof keyOptions;

function openssl(command: string): void {
  const { status, stderr } = execute(["openssl", ...command.split(" ")], folder);
  assert.is(status, 0, stderr);
}

/** Writes NAME.pem, with a certificate and its key. */
function issue(name: string, kind: KeyKind, days = 2, authority = "root"): void {
  openssl(`req -newkey ${keyOptions[kind]} -nodes -subj /CN=leaf -keyout ${name}.key -out ${name}.csr`);
  const signer = `-CA ${authority}.pem -CAkey ${authority}.key -set_serial 1`;
  openssl(`x509 -req -in ${name}.csr ${signer} -days ${days} -extfile leaf.ext -out ${name}.pem`);
  appendFileSync(join(folder, `${name}.pem`), read(`${name}.key`));
}

function prepare(): void {
  const { status, stderr } = tsgo(root, ["build", "-o", peer, "./test/testdata/tlspeer"]);
  assert.is(status, 0, stderr);
  for (const name of ["root", "stranger"]) {
    openssl(`req -x509 -newkey ${keyOptions.ecdsa} -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`);
  }
  for (const kind of Object.keys(keyOptions) as KeyKind[]) issue(kind, kind);
  issue("expired", "ecdsa", -1);
  issue("untrusted", "ecdsa", 2, "stranger");
}

/** Starts a server, and returns the port that it prints. */
function start(program: string, words: string): Promise<number> {
  const server = spawn(program, words.split(" "), { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  servers.push(server);
  return new Promise((resolve, reject) => {
    server.on("exit", () => reject(new Error(`${program} ${words} ended`)));
    server.stdout.on("data", (output) => {
      const port = /(\d+)\r?\n/.exec(String(output));
      if (port) resolve(Number(port[1]));
    });
  });
}

const ourServer = (identity: string, more = "") => start(peer, `-roots root.pem -identity ${identity}.pem${more}`);

const opensslServer = (identity: string, more = "") =>
  start("openssl", `s_server -accept 127.0.0.1:0 -www -cert ${identity}.pem -CAfile root.pem ${more}`.trim());

/** Returns all that a client prints, whether or not it succeeds. */
async function client(program: string, words: string, input = ""): Promise<string> {
  const running = promisify(execFile)(program, words.trim().split(" "), { cwd: folder, timeout: 60_000 });
  running.child.stdin?.on("error", () => {}).end(input);
  const { stdout, stderr } = await running.catch((failure: { stdout: string; stderr: string }) => failure);
  return stdout.replace(/\.{200000}/, "(padding)") + stderr;
}

const ourClient = (port: number, more = "") => client(peer, `-connect ${port} -roots root.pem ${more}`);

function opensslClient(port: number, more = ""): Promise<string> {
  const checks = "-CAfile root.pem -verify_return_error -verify_hostname localhost";
  return client("openssl", `s_client -quiet -connect 127.0.0.1:${port} ${checks} ${more}`, "GET / HTTP/1.0\r\n\r\n");
}

const old = (cipher: string) => `-cipher ${cipher}:@SECLEVEL=0`;

/** OpenSSL's options, the key of both sides, and what must be agreed. */
const agreements: [string, KeyKind, string][] = [
  ["-tls1_3 -ciphersuites TLS_AES_128_GCM_SHA256 -groups X25519", "ecdsa", "TLS 1.3 TLS_AES_128_GCM_SHA256 X25519"],
  ["-tls1_3 -ciphersuites TLS_AES_256_GCM_SHA384 -groups P-384", "rsa", "TLS 1.3 TLS_AES_256_GCM_SHA384 CurveP384"],
  ["-tls1_3 -ciphersuites TLS_CHACHA20_POLY1305_SHA256 -groups P-521", "ed25519", "POLY1305_SHA256 CurveP521"],
  ["-tls1_3 -groups X448:P-256 -record_padding 512", "p384", "CurveP256 alpn= resumed=false retried=true"],
  ["-tls1_2 -cipher ECDHE-ECDSA-AES128-GCM-SHA256", "ecdsa", "TLS 1.2 TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256"],
  ["-tls1_2 -cipher ECDHE-ECDSA-CHACHA20-POLY1305", "ed25519", "TLS 1.2 TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305"],
  ["-tls1_2 -cipher ECDHE-RSA-AES256-GCM-SHA384 -groups P-256", "rsa", "AES_256_GCM_SHA384 CurveP256"],
  ["-tls1_2 -cipher ECDHE-RSA-AES128-SHA256 -sigalgs RSA+SHA512", "rsa", "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256"],
  ["-tls1_2 -cipher AES128-GCM-SHA256", "rsa", "TLS 1.2 TLS_RSA_WITH_AES_128_GCM_SHA256"],
  [`-tls1_1 ${old("ECDHE-ECDSA-AES256-SHA")}`, "ecdsa", "TLS 1.1 TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA"],
  [`-tls1 ${old("ECDHE-RSA-AES128-SHA")}`, "rsa", "TLS 1.0 TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA"],
  [`-tls1 ${old("AES256-SHA")}`, "rsa", "TLS 1.0 TLS_RSA_WITH_AES_256_CBC_SHA"],
];

function includes(output: string, ...parts: string[]): void {
  for (const part of parts) assert.ok(output.includes(part), `no "${part}" in:\n${output}`);
}

const cases: Record<string, () => Promise<void>> = {
  async "OpenSSL is a client, with a certificate, and resumes"() {
    for (const [options, kind, agreed] of agreements) {
      const port = await ourServer(kind, " -mutual");
      const first = await opensslClient(port, `${options} -cert ${kind}.pem -sess_out session`);
      includes(first, agreed, "resumed=false", "peers=1", "(padding)");
      includes(await opensslClient(port, `${options} -sess_in session`), "resumed=true", "peers=1");
    }
  },

  async "OpenSSL is a server that wants a certificate, and resumes"() {
    for (const [options, kind, agreed] of agreements) {
      const port = await opensslServer(kind, `${options} -Verify 1 -verify_return_error`);
      const [first, second] = (await ourClient(port, `-identity ${kind}.pem`)).split("\n");
      includes(first, agreed, "resumed=false", "200 ok");
      includes(second, "resumed=true", "200 ok");
    }
  },

  async "bad servers are refused"() {
    includes(await ourClient(await opensslServer("expired")), "certificate has expired");
    includes(await ourClient(await opensslServer("untrusted")), "signed by unknown authority");
    includes(
      await ourClient(await opensslServer("ecdsa"), "-name other.test"),
      "valid for localhost, public.test, not other.test",
    );
  },

  async "bad clients are refused"() {
    const port = await ourServer("ecdsa", " -mutual");
    includes(await opensslClient(port), "alert certificate required");
    includes(await opensslClient(port, "-cert expired.pem"), "alert certificate expired");
    includes(await opensslClient(port, "-cert untrusted.pem -tls1_2"), "alert unknown ca");
    includes(await opensslClient(port, "-tls1_2 -fallback_scsv"), "alert inappropriate fallback");
  },

  async "the reference is a peer for what the others lack: hybrid key exchange and encrypted hellos"() {
    const reference = join(folder, "reference");
    const { status, stderr } = execute(
      ["go", "build", "-o", reference, "./test/testdata/tlspeer/main.go"],
      root,
      isolated,
    );
    assert.is(status, 0, stderr);
    const groups = { 4588: "X25519MLKEM768", 4587: "SecP256r1MLKEM768", 4589: "SecP384r1MLKEM1024" };
    for (const [serving, connecting] of [
      [peer, reference],
      [reference, peer],
    ]) {
      for (const [number, name] of Object.entries(groups)) {
        const port = await start(serving, `-roots root.pem -identity ecdsa.pem -ech 1 -group ${number}`);
        const connect = (more: string) => client(connecting, `-connect ${port} -roots root.pem ${more}`);
        includes(await connect(""), name, "resumed=true", "ech=false HTTP/1.0 200");
        includes(await connect("-ech 1"), name, "ech=true HTTP/1.0 200");
        includes(await connect("-ech 2"), "server rejected ECH");
      }
    }
  },

  async "curl is a client"() {
    const port = await ourServer("rsa");
    const target = `-q -sS --noproxy * --cacert root.pem --resolve localhost:${port}:127.0.0.1 https://localhost:${port}/`;
    includes(await client("curl", target), "TLS 1.3", "alpn=http/1.1", "(padding)");
    includes(await client("curl", `${target} --tls-max 1.2`), "TLS 1.2", "alpn=http/1.1", "(padding)");
  },

  async "Node is a client"() {
    const port = await ourServer("ecdsa");
    for (const maxVersion of ["TLSv1.3", "TLSv1.2"] as const) {
      const socket = tls.connect({
        port,
        host: "127.0.0.1",
        servername: "localhost",
        ca: read("root.pem"),
        maxVersion,
      });
      socket.write("GET / HTTP/1.0\r\n\r\n");
      includes(await text(socket), maxVersion.replace("v", " "), ".".repeat(200_000));
    }
  },

  async "Node is a server, and renegotiates to ask for a certificate"() {
    for (const maxVersion of ["TLSv1.3", "TLSv1.2"] as const) {
      const identity = { cert: read("rsa.pem"), key: read("rsa.key"), ca: read("root.pem") };
      const server = tls.createServer({ ...identity, maxVersion, ALPNProtocols: ["http/1.1"] }, async (socket) => {
        await once(socket, "data");
        if (maxVersion === "TLSv1.2") await new Promise((done) => socket.renegotiate({ requestCert: true }, done));
        socket.end(`hello ${socket.getPeerCertificate().subject?.CN ?? "nobody"}\r\n`);
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      const output = await ourClient((server.address() as AddressInfo).port, "-identity ecdsa.pem");
      server.close();
      includes(output, maxVersion === "TLSv1.2" ? "hello leaf" : "alpn=http/1.1 resumed=true");
    }
  },
};

const missing = ["openssl", "curl", "go"].find((program) => execute([program, "--help"]).status === null);
if (missing === undefined) test.before(prepare);
test.after.each(() => {
  for (const server of servers.splice(0)) server.kill();
});
for (const [name, body] of Object.entries(cases)) {
  if (missing === undefined) test(name, body);
  else skip(test, name, `no ${missing}`);
}

test.run();
