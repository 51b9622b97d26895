// Downloads from servers on the loopback interface, and all that can go wrong with them.
import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith, hasReference, skip } from "../harness.ts";
import { goMod, Project } from "./project.ts";
import { type Files, Registry, zipOf } from "./registry.ts";

const test = suite("downloads");
const library = { "go.mod": goMod("mock.test/Lib", "1.21"), "lib.go": "package lib\nconst N = 1\n" };
const zipPage = "/mock.test/!lib/@v/v1.0.0.zip";
const prefix = "mock.test/Lib@v1.0.0/";
const app = {
  "go.mod": goMod("app", "1.26"),
  "main.go": 'package main\nimport lib "mock.test/Lib"\nfunc main() { println(lib.N) }\n',
};

async function setUp(settings: Files = {}, registry?: Registry): Promise<[Project, Registry]> {
  const server = (registry ?? (await Registry.start())).publish("mock.test/Lib@v1.0.0", library);
  return [new Project(app, { ...server.settings, ...settings }), server];
}

function assertUntouched(project: Project): void {
  assert.equal([project.cachedCode(), project.read("go.mod"), project.read("go.sum")], [[], app["go.mod"], undefined]);
}

/** Returns a copy of a tidied project, with an empty cache. */
const cloneOf = (project: Project, settings: Files) =>
  new Project({ ...app, "go.mod": project.read("go.mod") ?? "", "go.sum": project.read("go.sum") ?? "" }, settings);

test("tidy, then a build from a fresh clone, then one from the cache as a file proxy", async () => {
  const [project, registry] = await setUp();
  await project.fails(
    "build",
    /main\.go:2:8: no required module provides package mock\.test\/Lib; to add it:\n\ttsgo get/,
  );
  await project.succeeds("mod tidy");
  assert.is(project.read("go.sum"), registry.records.at(-1));
  registry.requests.length = 0;
  assert.is(
    (await cloneOf(project, registry.settings).succeeds("run .")).stderr,
    "tsgo: downloading mock.test/Lib v1.0.0\n1\n",
  );
  assert.not(
    registry.requests.some(({ url }) => url?.includes("sumdb")),
    "go.sum spares the database",
  );
  await cloneOf(project, { GOPROXY: pathToFileURL(join(project.moduleCache, "cache/download")).href }).succeeds(
    "build",
  );
});

test("a build needs go.sum, unless -mod=mod lets it add to it", async () => {
  const [project] = await setUp();
  writeFileSync(join(project.dir, "go.mod"), goMod("app", "1.26", "require mock.test/Lib v1.0.0"));
  await project.fails("build", /missing go\.sum entry for mock\.test\/Lib@v1\.0\.0; to add it/);
  await project.succeeds("build -mod=mod");
  await project.succeeds("build");
});

test("a zip that go.sum or the database contradicts leaves nothing in the cache", async () => {
  const [project, registry] = await setUp();
  await project.succeeds("mod tidy");
  registry.pages.set(zipPage, zipOf(prefix, { ...library, "lib.go": "package lib\nconst N = 2\n" }));
  const clone = cloneOf(project, registry.settings);
  await clone.fails("build", /checksum mismatch\n\tdownloaded: h1:.*\n\tgo\.sum: +h1:.*SECURITY ERROR/s);
  assert.equal(clone.cachedCode(), []);
  const fresh = new Project(app, registry.settings);
  await fresh.fails("mod tidy", /checksum mismatch.*sums\.test: +h1:/s);
  assertUntouched(fresh);
});

const forgeries: Record<string, [page: RegExp, change: (text: string) => string, wanted: RegExp]> = {
  "a wrong signature": [/lookup/, (text) => text.replace("tree\n301", "tree\n302"), /does not bear the signature/],
  "a record that is not in the log": [
    /lookup/,
    (text) => text.replace("v1.0.0 h1:", "v1.0.0 h1:x"),
    /cannot prove that the answer/,
  ],
  "a wrong tile": [/tile/, (text) => `xx${text.slice(2)}`, /cannot prove that the answer/],
};

for (const [name, [page, change, wanted]] of Object.entries(forgeries)) {
  test(`the database is not believed with ${name}`, async () => {
    const [project, registry] = await setUp();
    registry.intercept = ({ url = "" }, response) => {
      if (page.test(url)) response.end(change(Buffer.from(registry.pageAt(url) ?? "").toString("latin1")), "latin1");
      return page.test(url);
    };
    await project.fails("mod tidy", wanted);
    assertUntouched(project);
  });
}

test("the database may grow, but not rewrite its past", async () => {
  const [project, registry] = await setUp();
  await project.succeeds("mod tidy");
  registry.publish("mock.test/Lib@v1.1.0", library);
  await project.succeeds("get mock.test/Lib@v1.1.0");
  registry.records[299] = "rewritten\n";
  registry.publish("mock.test/Lib@v1.2.0", library);
  await project.fails("get mock.test/Lib@v1.2.0", /cannot prove that its log of 303 records continues that of 302/);
});

test("a module that the database lacks needs GONOSUMDB, and a database's name needs its key", async () => {
  const [project, registry] = await setUp();
  registry.records.pop();
  await project.fails("mod tidy", /404 Not Found.*add its path to GOPRIVATE or GONOSUMDB/s);
  project.env.GOSUMDB = `sums.test ${registry.url}/sumdb`;
  await project.fails("mod tidy", /invalid GOSUMDB: no key is known for sums\.test/);
  project.env.GONOSUMDB = "other.test,*.test/Lib";
  await project.succeeds("mod tidy");
});

/** Returns a zip whose table of contents gives its last file another size. */
function claiming(size: number): Buffer {
  const zip = zipOf(prefix, library);
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return zip;
}

const badZips: Record<string, [Buffer, RegExp]> = {
  "an escaping path": [zipOf(prefix, { ...library, "../../x.go": "" }), /invalid path element "\.\."/],
  "a backslash": [zipOf(prefix, { ...library, "..\\x.go": "" }), /invalid char/],
  "another module's files": [zipOf("mock.test/other@v1.0.0/", library), /does not have prefix/],
  "a case collision": [zipOf(prefix, { ...library, "a/x": "", "A/y": "" }), /case-insensitive file name collision/],
  "a file that is a folder too": [zipOf(prefix, { ...library, a: "", "a/y": "" }), /multiple entries/],
  "a nested module": [zipOf(prefix, { ...library, "a/go.mod": "" }), /not in module root/],
  "too much content": [claiming(501 << 20), /invalid zip file/],
  "too long a licence": [zipOf(prefix, { ...library, LICENSE: "x".repeat(17 << 20) }), /larger than the limit/],
  "no table of contents": [Buffer.from("hello"), /invalid zip file/],
};

for (const [name, [zip, wanted]] of Object.entries(badZips)) {
  test(`a zip with ${name} is refused`, async () => {
    const [project, registry] = await setUp({ GOSUMDB: "off" });
    registry.pages.set(zipPage, zip);
    await project.fails("mod tidy", wanted);
    assertUntouched(project);
  });
}

test("a cut connection is tried again, and leaves nothing behind if it stays cut", async () => {
  const [project, registry] = await setUp();
  let cuts = 4;
  registry.intercept = ({ url }, response) => {
    if (url !== zipPage || cuts-- <= 0) return false;
    response.writeHead(200, { "content-length": 1000 }).write("PK", () => response.destroy());
    return true;
  };
  await project.fails("mod tidy", /reading http:.*v1\.0\.0\.zip: /);
  assertUntouched(project);
  await project.succeeds("mod tidy");
});

test("a kill in the middle of a download leaves no lock and no damage", async () => {
  const [project, registry] = await setUp();
  const { child, outcome } = project.start("mod tidy");
  registry.intercept = ({ url }) => url === zipPage && child.kill("SIGKILL");
  assert.is((await outcome).status, null);
  assertUntouched(project);
  registry.intercept = undefined;
  await project.succeeds("mod tidy");
});

test("a write that fails, as on a full disk, damages neither the cache nor go.mod", async () => {
  const [project, registry] = await setUp();
  registry.publish("mock.test/Lib@v1.1.0", { ...library, "big.txt": "x".repeat(8 << 20) });
  await project.succeeds("version");
  const { command } = project;
  project.command = ["sh", "-c", 'trap "" XFSZ; ulimit -f 4096; exec "$0" "$@"', ...command];
  await project.fails("mod tidy", /^tsgo: EFBIG: [^\n]*\n$/m);
  assert.equal(
    project.cachedCode().filter((name) => !name.startsWith("cache/")),
    [],
  );
  assert.is(project.read("go.mod"), app["go.mod"]);
  project.command = command;
  await project.succeeds("mod tidy");
  assert.is((await project.succeeds("mod verify")).stdout, "all modules verified\n");
});

test("several commands at once share one download", async () => {
  const [project, registry] = await setUp();
  await Promise.all(["mod tidy", "mod tidy", "build -mod=mod"].map((line) => project.succeeds(line)));
  assert.is(registry.requests.filter(({ url }) => url === zipPage).length, 1);
  assert.is(project.read("go.sum"), registry.records.at(-1));
  await project.succeeds("mod verify");
});

test("verify finds a changed file", async () => {
  const [project] = await setUp();
  await project.succeeds("mod tidy");
  const file = join(project.moduleCache, "mock.test/!lib@v1.0.0/lib.go");
  chmodSync(file, 0o644);
  writeFileSync(file, "package lib\n");
  await project.fails("mod verify", /^mock\.test\/Lib v1\.0\.0: dir has been modified/);
});

test("after a comma the next proxy is asked only for what is not found; after a bar, on any failure", async () => {
  const [project, registry] = await setUp();
  const [empty, refusing] = [await Registry.start(), await Registry.start()];
  refusing.intercept = (_, response) => Boolean(response.writeHead(403).end("not for you"));
  project.env.GOPROXY = `${refusing.url},${registry.url}`;
  await project.fails(
    "mod tidy",
    /403 Forbidden\n\tserver response: not for you\n\tIf it needs a login, add one for 127\.0\.0\.1/,
  );
  project.env.GOPROXY = `${empty.url},off,${registry.url}`;
  await project.fails("mod tidy", /disabled by GOPROXY=off/);
  project.env.GOPROXY = `${empty.url},${refusing.url}|${registry.url}`;
  await project.succeeds("mod tidy");
});

test("a login in GOPROXY reaches neither the output nor the host of a redirect", async () => {
  const [project, registry] = await setUp();
  const front = await Registry.start();
  project.env.GOPROXY = front.url.replace("//", "//user:secret@");
  assert.not.match((await project.fails("mod tidy", /xxxxx@127\.0\.0\.1/)).stderr, "secret");
  front.intercept = ({ url }, response) => Boolean(response.writeHead(302, { location: registry.url + url }).end());
  await project.succeeds("mod tidy");
  assert.ok(front.requests.every(({ headers }) => headers.authorization === `Basic ${btoa("user:secret")}`));
  assert.ok(registry.requests.every(({ headers }) => headers.authorization === undefined));
});

const secure = "HTTPS needs a trusted certificate, and only then is netrc used";
const keys = folderWith();
const request =
  "req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=mock -addext subjectAltName=IP:127.0.0.1";
if (execute(["openssl", ...request.split(" ")], keys).status !== 0) skip(test, secure, "no openssl on PATH");
else {
  test(secure, async () => {
    const tls = { key: readFileSync(join(keys, "key")), cert: readFileSync(join(keys, "cert")) };
    const [project, registry] = await setUp({}, await Registry.start(tls));
    const plain = await Registry.start();
    project.env.GOPROXY = `${plain.url},${registry.url}`;
    writeFileSync(
      project.env.NETRC,
      "machine other.test login a password b\nmachine 127.0.0.1\n login me\n password pw\n",
    );
    await project.fails("mod tidy", /self-signed certificate.*SSL_CERT_FILE/s);
    project.env.SSL_CERT_FILE = join(keys, "cert");
    await project.succeeds("mod tidy");
    assert.ok(registry.requests.every(({ headers }) => headers.authorization === `Basic ${btoa("me:pw")}`));
    assert.ok(plain.requests.every(({ headers }) => headers.authorization === undefined));
  });
}

test("a vendor folder builds without the cache, for as long as it matches go.mod", async () => {
  const [project] = await setUp();
  await project.succeeds("mod vendor");
  Object.assign(project.env, { GOPROXY: "off", GOMODCACHE: folderWith() });
  assert.is((await project.succeeds("run .")).stderr, "1\n");
  await project.succeeds("mod edit -require=mock.test/Lib@v1.1.0");
  await project.fails("build", /inconsistent vendoring.*v1\.1\.0: is explicitly required in go\.mod/s);
});

test("in a workspace, a module builds against its neighbour", async () => {
  const project = new Project({ ...app, "l/go.mod": library["go.mod"], "l/lib.go": "package lib\nconst N = 2\n" });
  await project.succeeds("work init . l");
  assert.is((await project.succeeds("run .")).stderr, "2\n");
  project.env.GOWORK = "off";
  await project.fails("build", /no required module provides/);
});

test("a go.mod that understates a version, or a dependency on a newer Go, stops the build", async () => {
  const [project, registry] = await setUp();
  registry.publish("mock.test/Lib@v1.1.0", { ...library, "go.mod": goMod("mock.test/Lib", "1.99") });
  await project.fails(
    "get mock.test/Lib",
    /^tsgo: module mock\.test\/Lib@v1\.1\.0 requires go >= 1\.99 \(tsgo implements go1\.26\)$/m,
  );
  await project.succeeds("get mock.test/Lib@v1.0.0");
  await project.succeeds("mod edit -go=1.20");
  await project.fails("build", /updates to go\.mod needed \(mock\.test\/Lib@v1\.0\.0 requires go >= 1\.21\)/);
});

test("the build information has the dependencies, and -X sets a string", async () => {
  const [project, registry] = await setUp();
  writeFileSync(join(project.dir, "text.go"), 'package main\nvar text = "old"\nfunc init() { println(text) }\n');
  await project.succeeds("build -mod=mod -ldflags=-X=main.text=new");
  assert.is(execute([join(project.dir, "app")]).stderr, "new\n1\n");
  const dependency = registry.records[300].split("\n")[0].replaceAll(" ", "\t");
  assert.match((await project.succeeds("version -m app")).stdout, `\tmod\tapp\t(devel)\t\n\tdep\t${dependency}\n`);
});

test("run takes a package at a version, outside any module", async () => {
  const [, registry] = await setUp();
  registry.publish("mock.test/tool@v0.1.0", {
    ...app,
    "go.mod": goMod("mock.test/tool", "1.21", "require mock.test/Lib v1.0.0"),
  });
  assert.match((await new Project({}, registry.settings).succeeds("run mock.test/tool@latest")).stderr, /\n1\n$/);
});

const sharing = "the reference accepts our cache, and we its";
if (!hasReference) skip(test, sharing, "no go on PATH");
else {
  test(sharing, async () => {
    for (const isOursFirst of [true, false]) {
      const [project] = await setUp();
      const commands = [project.command, ["go"]];
      [project.command] = isOursFirst ? commands : commands.reverse();
      await project.succeeds("mod tidy");
      [, project.command] = commands;
      project.env.GOPROXY = "off";
      await project.succeeds("mod verify");
      await project.succeeds("list -deps .");
    }
  });
}

test("-modfile leaves go.mod and go.sum alone, and -modcacherw the cache writable", async () => {
  const registry = (await Registry.start()).publish("mock.test/Lib@v1.0.0", library);
  const files = {
    ...app,
    "near.go": 'package main\nimport _ "near.test"\n',
    "near/go.mod": goMod("near.test", "1.26"),
    "near/near.go": "package near\n",
    "alt/other.mod": goMod("app", "1.26", "replace near.test => ./near"),
  };
  const project = new Project(files, registry.settings);
  await project.succeeds("mod tidy -modfile=alt/other.mod -modcacherw");
  assert.equal([project.read("go.mod"), project.read("go.sum")], [app["go.mod"], undefined]);
  assert.is(project.read("alt/other.sum"), registry.records.at(-1));
  assert.is(statSync(join(project.moduleCache, "mock.test/!lib@v1.0.0")).mode & 0o200, 0o200);
  assert.is((await project.succeeds("run -modfile=alt/other.mod .")).stderr, "1\n");
  const listed = await project.succeeds("list -modfile=alt/other.mod -m -f {{.GoMod}}");
  assert.is(listed.stdout, `${join(project.dir, "alt/other.mod")}\n`);
  await project.fails("build -modfile=other.txt", /does not have \.mod extension/);
  await project.fails("build -modfile=gone.mod", /open gone\.mod: no such file/);
});

test("tidy and get pass over an import that a later std may have", async () => {
  const [project] = await setUp();
  writeFileSync(join(project.dir, "later.go"), '//go:build go1.99\n\npackage main\nimport _ "go/later"\n');
  await project.succeeds("get .");
  await project.succeeds("mod tidy");
  await project.fails("build -tags=go1.99", /package go\/later is not in std/);
});

test("get removes the only requirement of a module from before Go 1.17", async () => {
  const registry = (await Registry.start()).publish("mock.test/Lib@v1.0.0", library);
  const project = new Project({ "go.mod": goMod("app", "1.14", "require mock.test/Lib v1.0.0") }, registry.settings);
  await project.succeeds("get mock.test/Lib@none");
  assert.not.match(project.read("go.mod") ?? "", "require");
});

test.run();
