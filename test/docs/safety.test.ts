// What the docs server and the export refuse.
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { isLoopback, requireOwnPage } from "../../cmd/docs/guards.ts";
import { limits } from "../../cmd/docs/runner.ts";
import { folderWith, tsgo } from "../harness.ts";
import { type Server, send, shapesModule, startServer } from "./fixture.ts";

const test = suite("doc safety");

const markup = `// Package markup says <script>alert(1)</script>, and links to [this], file:///etc/passwd and [that].
//
// # A <img src=x onerror=alert(2)> heading
//
// [this]: javascript://%0Aalert(3)
//
// [that]: https://example.test/"onclick="alert(4)
package markup

const Tag = "</pre><script>alert(5)</script>"
`;

const outside = folderWith({ "private.go": "// Package private is PRIVATE.\npackage private\n", README: "PRIVATE" });
const module = shapesModule({
  "markup/markup.go": markup,
  "markup/<img src=x>.go": "package markup\n\nfunc Named() {}\n",
  "markup/README.md": "<script>alert(6)</script> [x](javascript:alert(7))",
  "broken/good.go": "package broken\n\n// Good is fine.\nfunc Good() {}\n",
  "broken/bad.go": "package broken\n\nfunc Half() {}\n\nfunc Bad( {\n",
  "broken/stray.go": "package stray\n",
  "linked/own.go": "package private\n",
  "linked/.hidden/hidden.go": "// PRIVATE\npackage hidden\n",
  "linked/notes.txt": "PRIVATE",
});
symlinkSync(outside, join(module, "linked/folder"));
for (const name of ["private.go", "README"]) symlinkSync(join(outside, name), join(module, "linked", name));

let server: Server;
let own: Record<string, string>;

test.before(async () => {
  server = await startServer(module);
  const token = /data-token="([^"]+)"/.exec((await send(server, "/")).text)?.[1] ?? "";
  own = { Host: `localhost:${server.port}`, Origin: server.url, "X-Tsgo-Token": token };
});
test.after(() => server.stop());

const program = (body: string, ...imports: string[]) =>
  `package main\n${imports.map((path) => `import "${path}"\n`).join("")}func main() { ${body} }\n`;

const run = async (source: string) => JSON.parse((await send(server, "/-/run", own, source)).text);

test("binds loopback when no host is named, and answers to no other name", async () => {
  assert.match(server.url, "http://localhost:");
  const { status, text } = await send(server, "/sort", { Host: `rebound.test:${server.port}` });
  assert.is(status, 403);
  assert.not.match(text, own["X-Tsgo-Token"]);
});

test("runs code only with the token, from its own origin", async () => {
  const witness = join(folderWith(), "ran");
  const source = program(`os.WriteFile(${JSON.stringify(witness)}, nil, 0o666)`, "os");
  const { Origin, ...withoutOrigin } = own;
  for (const headers of [
    withoutOrigin,
    { Host: own.Host, Origin },
    { ...own, "X-Tsgo-Token": own["X-Tsgo-Token"].replace(/./, "x") },
    { ...own, Origin: "http://other.test" },
    { ...own, Origin: "http://localhost:1" },
    { ...own, Host: "localhost:1", Origin: "http://localhost:1" },
    { ...own, Host: `other.test:${server.port}`, Origin: `http://other.test:${server.port}` },
  ]) {
    assert.is((await send(server, "/-/run", headers, source)).status, 403, JSON.stringify(headers));
  }
  assert.is((await send(server, "/-/run", own)).status, 405);
  assert.not(existsSync(witness));
  assert.equal(await run(source), { output: "" });
  assert.ok(existsSync(witness));
});

test("has a new token each time, and none beyond loopback", async () => {
  const second = await startServer(module);
  const { text } = await send(second, "/");
  await second.stop();
  assert.not.match(text, own["X-Tsgo-Token"]);
  assert.equal(["127.0.0.1", "::1", "0.0.0.0", "::", "127.0.0.1.other.test"].map(isLoopback), [
    true,
    true,
    false,
    false,
    false,
  ]);
  assert.throws(() => requireOwnPage(Object.create(null), undefined), /only on a server that is bound to loopback/);
});

test("limits an example's time, output and length", async () => {
  const [slow, loud] = await Promise.all([
    run(program('println("started"); time.Sleep(time.Hour)', "time")),
    run(program('for { println("0123456789") }')),
  ]);
  assert.equal(slow, { output: "started\n", failure: "stopped after 10 seconds" });
  assert.equal([loud.output.length, loud.failure], [limits.outputBytes, "stopped after 64 KB of output"]);
  assert.is((await send(server, "/-/run", { ...own, "Content-Length": limits.sourceBytes + 1 }, "")).status, 413);
  assert.match((await run("package library\n")).failure, /./);
});

test("no path leaves the served folders", async () => {
  const up = `../${outside.split("/").at(-1)}`;
  for (const path of [
    `/example/${up}`,
    `/example/${encodeURIComponent(up)}`,
    `/-/src/example/${up}/private.go`,
    `/-/src/example/linked/${encodeURIComponent(`../${up}/private.go`)}`,
    `/-/src/${outside}/private.go`,
    "/-/src/example/linked/private.go",
    "/-/src/example/linked/notes.txt",
    "/example/linked/folder",
    "/example/linked/.hidden",
    "/-/../manifest.json",
    "/example/a%00b",
    "/-/constructor",
    "/constructor",
  ]) {
    assert.is((await send(server, path)).status, 404, path);
  }
  assert.is((await send(server, "/%zz")).status, 400);
  assert.is((await send(server, "/sort?GOOS=../x")).status, 400);
  for (const path of ["/", "/example/linked", "/-/search?q=package+is"]) {
    const { status, text } = await send(server, path);
    assert.is(status, 200);
    assert.not.match(text, "PRIVATE", path);
  }
});

test("comments, names and READMEs stay text, and links have safe schemes", async () => {
  const hostile = encodeURIComponent('"><script>alert(8)</script>');
  const pages = [
    "/",
    "/example/markup",
    "/-/src/example/markup/markup.go",
    "/-/search?q=alert",
    `/-/search?q=${hostile}`,
  ];
  for (const path of [...pages, `/${hostile}`]) {
    const { text, headers } = await send(server, path);
    assert.match(text, "&lt;script&gt;", path);
    assert.not.match(text, /<script>|<img src=x|"onclick=|href="(javascript|file):/, path);
    assert.match(String(headers["content-security-policy"]), "default-src 'self'");
  }
});

test("a package with errors shows what parsed, with the errors", async () => {
  const { status, text } = await send(server, "/example/broken?complete");
  assert.is(status, 200);
  for (const part of ['id="Good"', 'id="Half"', "bad.go:5:", "package stray, but other files"])
    assert.match(text, part);
});

test("a port in use gets a clear message", () => {
  const { status, stderr } = tsgo(module, ["doc", "-http", `:${server.port}`]);
  assert.is(status, 1);
  assert.match(stderr, `tsgo doc: port ${server.port} is in use\nName another with -http=`);
});

test("an export replaces an earlier one, and nothing else", () => {
  const out = join(folderWith(), "my docs é");
  const exportOf = (pattern: string) => tsgo(module, ["doc", "-export", out, pattern]);
  assert.is(exportOf("./markup").status, 0);
  assert.is(exportOf("./shapes").status, 0);
  assert.equal(
    ["markup", "shapes"].map((name) => existsSync(join(out, "example", name))),
    [false, true],
  );
  assert.match(exportOf("nowhere").stderr, "nowhere matches no package");
  writeFileSync(join(out, "example", "mine.txt"), "mine");
  assert.match(exportOf("./shapes").stderr, "holds example/mine.txt, which no export wrote");
  assert.is(readFileSync(join(out, "example", "mine.txt"), "utf8"), "mine");
});

test.run();
