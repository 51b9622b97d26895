// The documentation of the standard library is complete, and its export has no dead link.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths } from "../../chain/paths.ts";
import { Catalog, isInternal } from "../../cmd/docs/catalog.ts";
import { declarationsOf, type Input, isValue, type Package } from "../../cmd/docs/model.ts";
import { ask } from "../../cmd/docs/tool.ts";
import { supportedTargets } from "../../cmd/environment.ts";
import { filesBelow } from "../../cmd/files.ts";
import { builtInstallation } from "../../cmd/installation.ts";
import { Workspace } from "../../cmd/modules/workspace.ts";
import { buildTags } from "../../cmd/packages/constraints.ts";
import { Finder } from "../../cmd/packages/finder.ts";
import { folderWith, tsgo } from "../harness.ts";
import { shapesModule } from "./fixture.ts";

const test = suite("std's documentation");
const installation = builtInstallation(() => paths.lib);

/** Returns each public package once for each different set of files that a target gives it. */
function variants(): Input[] {
  const inputs = supportedTargets.flatMap((name) => {
    const [os, arch] = name.split("/");
    const finder = new Finder(installation.library(), new Workspace([]), buildTags({ os, arch }, []));
    const catalog = new Catalog(finder, installation.root);
    return catalog.packages().map((folder) => catalog.inputOf(folder));
  });
  const wanted = inputs.filter(({ Path, Files }) => !isInternal(Path) && Files.length > 0);
  return [...new Map(wanted.map((input) => [JSON.stringify(input), input])).values()];
}

function undocumented(pkg: Package): string[] {
  const names = declarationsOf(pkg)
    .filter(({ Kind, Doc }) => !Doc && !(pkg.ImportPath === "syscall" && Kind === "const"))
    .flatMap((one) => (isValue(one) ? (one.Parts ?? []) : [one]))
    .filter(({ Doc }) => !Doc)
    .map(({ File, Name }) => `${pkg.ImportPath}/${File}: ${Name}`);
  return pkg.Doc ? names : [`${pkg.ImportPath}: the package`, ...names];
}

test("every exported name has a doc comment, on every target", async () => {
  const packages = await ask(installation.tools, "outlines", { Packages: variants() });
  assert.ok(packages.length > 100);
  assert.equal([...new Set(packages.flatMap(undocumented))], []);
});

function deadLinks(folder: string): string[] {
  const files = new Map(filesBelow(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  const valuesOf = (text: string, pattern: RegExp) => new Set([...text.matchAll(pattern)].map(([, value]) => value));
  const pages = [...files].filter(([name]) => name.endsWith(".html"));
  const anchors = new Map(pages.map(([name, text]) => [name, valuesOf(text, / id="([^"]*)"/g)]));
  return pages.flatMap(([name, text]) =>
    [...valuesOf(text, / (?:href|src|action)="([^"]*)"/g)]
      .filter((link) => !/^(https?|ftp|mailto):/.test(link))
      .filter((link) => {
        const [path, anchor] = link.split("#").map(decodeURIComponent);
        const file = path === "" ? name : posix.join(posix.dirname(name), path);
        return link === "" || (anchor === undefined ? !files.has(file) : !anchors.get(file)?.has(anchor));
      })
      .map((link) => `${name}: ${link}`),
  );
}

test("the export has no dead link, and no comment refers to a name that does not exist", () => {
  const out = join(folderWith(), "site");
  const { status, stderr } = tsgo(folderWith(), ["doc", "-export", out, "std"]);
  assert.equal([status, stderr], [0, ""]);
  assert.match(readFileSync(join(out, "sort/index.html"), "utf8"), 'href="../builtin/index.html#int"');
  assert.equal(deadLinks(out), []);
});

test("nor has an export of a few packages, with unexported names", () => {
  const out = join(folderWith(), "site");
  const module = shapesModule({ "shapes/wrong.go": "package shapes\n\n// Wrong uses [io.Missing].\nvar Wrong int\n" });
  const { stderr } = tsgo(module, ["doc", "-u", "-export", out, "./...", "io"]);
  assert.is(stderr, "tsgo doc: warning: example/shapes refers to io.Missing, which does not exist\n");
  assert.equal(deadLinks(out), []);
});

test.run();
