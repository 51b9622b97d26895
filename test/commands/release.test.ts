// tsgo release and tsgo tool dist list. tar, unzip and sha256sum read what they write.
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { tagPrefixOf } from "../../cmd/build/stamp.ts";
import { host, supportedTargets } from "../../cmd/environment.ts";
import { readMainModule } from "../../cmd/modules/workspace.ts";
import { archiveFormat } from "../../cmd/release/archives.ts";
import { openOutput, replaceOutput } from "../../cmd/release/output.ts";
import { chooseTargets } from "../../cmd/release/project.ts";
import { revisionOf } from "../../cmd/release/revision.ts";
import { billOfMaterials } from "../../cmd/release/sbom.ts";
import { execute, folderWith, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("release");

const here = `${host.os}/${host.arch}`;
const suffix = `${host.os}_${host.arch}`;
const date = "2024-03-10T02:30:00Z";
const program = `package main

var version, commit, date, extra string

func main() { println(version, commit, date, extra) }
`;

function testWith(programs: string[], name: string, body: () => void | Promise<void>): void {
  const missing = programs.find((program) => execute([program, "--help"]).status === null);
  if (missing === undefined) test(name, body);
  else skip(test, name, `no ${missing}`);
}

function git(folder: string, ...words: string[]): string {
  const settings = ["-c", "user.name=test", "-c", "user.email=test@example.test"];
  const env = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  const { status, stdout, stderr } = execute(["git", ...settings, ...words], folder, env);
  assert.is(status, 0, stderr);
  return stdout.trim();
}

function committed(folder: string, tag: string): string {
  for (const words of [["init"], ["add", "."], ["commit", "-m", "First"], ["tag", tag]]) git(folder, ...words);
  return folder;
}

function release(folder: string, words: string[] = [], env: NodeJS.ProcessEnv = {}) {
  const outcome = tsgo(folder, ["release", ...words], env);
  assert.is(outcome.status, 0, outcome.stderr);
  return outcome;
}

const contentsOf = (folder: string) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "hex")]);

testWith(["git", "tar", "unzip", "sha256sum"], "a tagged commit is released for every target, reproducibly", () => {
  const files = { "main.go": program, "README.md": "Hi\n", LICENSE: "Free\n", "examples/a/main.go": program };
  const folder = committed(moduleWith(files), "v1.2.3");
  const dist = join(folder, "dist");
  const { stdout, stderr } = release(folder);
  assert.not.match(stderr, "snapshot");
  assert.match(stdout, new RegExp(`example_1.2.3_${suffix}.tar.gz +[\\d.]+ .iB`));
  const archives = supportedTargets.map(
    (name) => `example_1.2.3_${name.replace("/", "_")}.${name.startsWith("windows") ? "zip" : "tar.gz"}`,
  );
  const others = ["artifacts.json", "example_1.2.3_checksums.txt", "example_1.2.3_sbom.cdx.json"];
  assert.equal(readdirSync(dist).sort(), [...archives, ...others].sort());
  const checked = execute(["sha256sum", "--strict", "-c", others[1]], dist, { LC_ALL: "C" });
  assert.is(checked.stdout.match(/: OK$/gm)?.length, archives.length + 1);

  const unpacked = folderWith();
  execute(["tar", "xzf", join(dist, `example_1.2.3_${suffix}.tar.gz`)], unpacked);
  assert.equal(readdirSync(unpacked).sort(), ["LICENSE", "README.md", "example"]);
  assert.is(execute([join(unpacked, "example")]).stderr, `1.2.3 ${git(folder, "rev-parse", "HEAD")} ${date} \n`);
  const zipped = execute(["unzip", "-Z1", join(dist, "example_1.2.3_windows_arm64.zip")]);
  assert.is(zipped.stdout, "LICENSE\nREADME.md\nexample.exe\n");

  const copy = join(folderWith(), "elsewhere é");
  cpSync(folder, copy, { recursive: true }); // with dist/, which must not count as a change
  release(join(copy, "examples"), ["-p", "1"], { TZ: "Asia/Tokyo", GOOS: "plan9", GOFLAGS: "-tags=other" });
  assert.equal(contentsOf(join(copy, "dist")), contentsOf(dist));
});

testWith(["tar"], "the configuration chooses targets, flags, names and files", () => {
  const config = {
    project: "kit",
    targets: [here],
    tags: ["pro"],
    ldflags: "-X 'main.extra={project} on {os}'",
    archive: "{project}-{arch}",
    binaries: { one: "uno" },
    files: ["docs/**/*.md"],
  };
  const folder = moduleWith({
    "tsgo-release.json": `\uFEFF${JSON.stringify(config)}\r\n`,
    "cmd/one/main.go": program,
    "cmd/two/main.go": `//go:build pro\n\n${program}`,
    "gen.go": `//go:build ignore\n\n${program}`,
    "scripts/main.go": program,
    "docs/a/é b.md": "",
    "docs/skipped.txt": "",
  });
  const { stderr } = release(folder, ["-o", "out"], { SOURCE_DATE_EPOCH: "86400" });
  assert.match(stderr, "this is a snapshot, because the module is not in a git repository");
  const unpacked = folderWith();
  execute(["tar", "xzf", join(folder, `out/kit-${host.arch}.tar.gz`)], unpacked);
  assert.equal(readdirSync(unpacked, { recursive: true }).sort(), ["docs", "docs/a", "docs/a/é b.md", "two", "uno"]);
  assert.is(execute([join(unpacked, "uno")]).stderr, `0.0.0-snapshot none 1970-01-02T00:00:00Z kit on ${host.os}\n`);
});

test("-verify names what differs, and a failed release leaves dist/ alone", () => {
  const folder = moduleWith({ "main.go": program });
  const dist = join(folder, "dist");
  release(folder, ["-targets", here]);
  assert.is(release(folder, ["--verify"]).stdout.match(/^identical /gm)?.length, 4);
  appendFileSync(join(dist, `example_0.0.0-snapshot_${suffix}.tar.gz`), "x");
  const before = contentsOf(dist);
  const verified = tsgo(folder, ["release", "-verify"]);
  assert.is(verified.status, 1);
  assert.equal(verified.stdout.match(/^differs .*/gm), [`differs    example_0.0.0-snapshot_${suffix}.tar.gz`]);

  writeFileSync(join(folder, `bad_${suffix}.go`), "package main\n\nvar _ = missing\n");
  const failed = tsgo(folder, ["release"]);
  assert.is(failed.status, 1);
  assert.match(failed.stderr, `cannot build for ${here}:\n# example\n./bad_${suffix}.go:3:9: undefined: missing`);
  assert.equal(contentsOf(dist), before);
  assert.equal(readdirSync(folder).sort(), [`bad_${suffix}.go`, "dist", "go.mod", "main.go"]);
});

const configured = (text: string) => ({ "tsgo-release.json": text });
const refusals: [words: string[], files: Record<string, string>, message: string][] = [
  [["-targets", "linux/vax"], {}, `unknown target "linux/vax"; known: ${supportedTargets.toSorted().join(", ")}`],
  [["-verify"], {}, "nothing to verify"],
  [["-verify"], { "dist/artifacts.json": "[]" }, "is damaged"],
  [[], { "dist/index.html": "" }, "will not replace dist"],
  [[], { "main.go": "package lib\n" }, "has no main package"],
  [[], configured('{\n  "project": "a",\n}'), "tsgo-release.json:3:1: invalid JSON"],
  [[], configured('{"target": []}'), 'unknown field "target"; known: project,'],
  [[], configured('{"files": "a"}'), '"files" must be a list of strings'],
  [[], configured('{"files": ["*.txt"]}'), '"*.txt" matches no file'],
  [[], configured('{"files": ["../*"]}'), "is outside the module"],
  [[], configured('{"archive": "../{os}"}'), "is no portable file name"],
  [[], configured('{"archive": "{cpu}"}'), "unknown placeholder {cpu}"],
  [[], { "cmd/a/x/main.go": program, "cmd/b/x/main.go": program }, 'would both be "x"'],
];
for (const [words, files, message] of refusals) {
  test(`refuses: ${message}`, () => {
    const folder = moduleWith({ "main.go": program, ...files });
    const before = readdirSync(folder, { recursive: true });
    const { status, stderr } = tsgo(folder, ["release", ...words]);
    assert.ok(status);
    assert.match(stderr, message);
    assert.equal(readdirSync(folder, { recursive: true }), before);
  });
}

testWith(["git"], "a dirty or untagged tree gets a snapshot version", () => {
  const root = committed(folderWith({ "app/go.mod": "module example/app\n" }), "app/v1.9.0");
  const folder = join(root, "app");
  const describe = () => {
    const { version, commit, snapshot } = revisionOf(readMainModule(folder), []);
    return [version.replace(commit.slice(0, 7), "HASH"), snapshot];
  };
  const start = process.cwd();
  process.chdir(folder);
  try {
    for (const tag of ["v7.0.0", "app/v1.10.0", "app/nightly"]) git(root, "tag", "-m", tag, tag);
    assert.equal(describe(), ["1.10.0", undefined]);
    appendFileSync("go.mod", "\n");
    assert.equal(describe(), ["1.10.1-snapshot-HASH-dirty", "the tree has uncommitted changes"]);
    git(root, "commit", "-am", "Second");
    assert.equal(describe(), ["1.10.1-snapshot-HASH", "the commit has no tag such as app/v1.2.3"]);
  } finally {
    process.chdir(start);
  }
});

test("a module's tags start with its folder, less a major version's", () => {
  const prefixOf = (path: string, way: string) => tagPrefixOf("/repo", { path, dir: join("/repo", way) });
  assert.equal([prefixOf("m", ""), prefixOf("m/v2", ""), prefixOf("m/v2", "v2")], ["", "", ""]);
  assert.equal([prefixOf("m/a", "a"), prefixOf("m/a/v2", "a/v2"), prefixOf("m", "v2")], ["a/", "a/", "v2/"]);
});

const longName = `${"long/".repeat(60)}${"é".repeat(70)}`;
const entries = [
  { name: "app.exe", content: Buffer.alloc(200_001, "binary"), isExecutable: true },
  { name: longName, content: Buffer.from("deep"), isExecutable: false },
  { name: "LICENSE", content: Buffer.alloc(0), isExecutable: false },
];
for (const [os, extension, extract, list, stamp] of [
  ["windows", ".zip", ["unzip", "-q"], ["unzip", "-ZT"], "20240310.120000"],
  ["darwin", ".tar.gz", ["tar", "xzf"], ["tar", "tvzf"], "2024-03-10 02:30"],
] as const) {
  testWith([extract[0]], `${os} gets a ${extension} that depends on neither time zone nor order`, async () => {
    const format = archiveFormat(os);
    assert.is(format.extension, extension);
    const packed = await format.pack(entries, new Date(date));
    const zone = process.env.TZ;
    process.env.TZ = "America/New_York"; // which skips the hour of that date
    const again = await format.pack(entries.toReversed(), new Date(date));
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
    assert.is(Buffer.compare(packed, again), 0);

    const [folder, env] = [folderWith(), { TZ: "UTC", LC_ALL: "C.UTF-8" }];
    writeFileSync(join(folder, `a${extension}`), packed);
    assert.is(execute([...extract, `a${extension}`], folder, env).status, 0);
    for (const { name, content } of entries) assert.ok(readFileSync(join(folder, name)).equals(content), name);
    const listing = execute([...list, `a${extension}`], folder, env).stdout;
    assert.match(listing, new RegExp(`^-rw-r--r-- .* LICENSE\n-rwxr-xr-x .* ${stamp} app.exe$`, "m"));
  });
}

test("a system's name stands for all of its targets", () => {
  const known = ["windows/arm64", "linux/arm64", "windows/amd64", "linux/amd64"];
  const chosen = chooseTargets(["windows", "linux/arm64", "windows/amd64"], known).map(
    ({ os, arch }) => `${os}/${arch}`,
  );
  assert.equal(chosen, ["linux/arm64", "windows/amd64", "windows/arm64"]);
});

test("the old release survives a failed write, and a kill between the renames", () => {
  const folder = folderWith({ "dist/artifacts.json": "old" });
  const dist = join(folder, "dist");
  assert.throws(() => replaceOutput(dist, [{ name: "no/such/folder", content: Buffer.alloc(1) }]), /ENOENT/);
  assert.equal(readdirSync(folder), ["dist"]);
  renameSync(dist, join(folder, ".dist.previous.tsgo"));
  assert.is(readFileSync(join(openOutput(dist), "artifacts.json"), "utf8"), "old");
  replaceOutput(dist, [{ name: "new", content: Buffer.alloc(1) }]);
  assert.not.ok(existsSync(join(dist, "artifacts.json")));
});

test("the SBOM lists each module once, as it was replaced", () => {
  const linux =
    "mod\tapp\tv1.0.0\t\ndep\ta.test/x\tv2.0.0+incompatible\th1:x=\ndep\tb.test/y\tv1.0.0\n=>\tc.test/y\tv1.1.0\th1:y=\n\n";
  const windows = `${linux}dep\td.test/z\tv1.0.0\n=>\t../z\t(devel)\t\n\n`;
  const subject = { name: "app", module: "app", version: "1.0.0", date };
  const sbom = JSON.parse(
    JSON.stringify(billOfMaterials(subject, [linux, windows], { library: [], modules: new Map() })),
  );
  const references = [
    "d.test/z",
    "pkg:golang/a.test/x@v2.0.0%2Bincompatible",
    "pkg:golang/c.test/y@v1.1.0",
    "tsgo-std",
  ];
  assert.equal(sbom.dependencies, [{ ref: "pkg:golang/app@v1.0.0", dependsOn: references }]);
  assert.equal(sbom.components[2].properties, [
    { name: "tsgo:go-sum", value: "h1:y=" },
    { name: "tsgo:replaces", value: "b.test/y@v1.0.0" },
  ]);
  assert.match(sbom.serialNumber, /^urn:uuid:[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
});

test("the SBOM has the licence texts of each module and of the library", () => {
  const folder = moduleWith({
    "go.mod": "module example\n\ngo 1.26\n\nrequire lib.test/a v1.0.0\n\nreplace lib.test/a => ./a\n",
    "main.go": 'package main\n\nimport _ "lib.test/a/deep/b"\n\nfunc main() {}\n',
    "a/go.mod": "module lib.test/a\n",
    "a/COPYING": "Share\n",
    "a/deep/b/b.go": "package b\n",
  });
  release(folder, ["-targets", here]);
  const sbom = JSON.parse(readFileSync(join(folder, "dist/example_0.0.0-snapshot_sbom.cdx.json"), "utf8"));
  const [module, library] = sbom.components;
  assert.equal(module.licenses, [{ license: { name: "COPYING", text: { content: "Share\n" } } }]);
  assert.match(library.licenses[0].license.text.content, "The tsgo authors");
  assert.match(library.licenses[1].license.text.content, "Unicode, Inc.");
  assert.not.ok("licenses" in sbom.metadata.component);
});

test("tool dist list prints the targets", () => {
  const list = (...words: string[]) => tsgo(folderWith(), ["tool", "dist", "list", ...words]);
  assert.equal(list().stdout.trim().split("\n"), supportedTargets.toSorted());
  const ports: { GOOS: string; GOARCH: string }[] = JSON.parse(list("-json").stdout);
  const port = ports.find(({ GOOS, GOARCH }) => GOOS === "linux" && GOARCH === "amd64");
  assert.equal(port, { GOOS: "linux", GOARCH: "amd64", CgoSupported: false, FirstClass: true });
  assert.is(list("-yaml").status, 2);
});

test.run();
