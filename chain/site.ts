// Fills bin/lib/site with what `tsgo doc` needs besides the driver: its script and styles, and std's examples.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { scanFolder } from "../cmd/packages/folder.ts";
import { Library } from "../cmd/packages/library.ts";
import { root } from "./paths.ts";
import { digestOf } from "./steps.ts";

const client = "cmd/docs/client";

/** Returns the test files of std that have examples, each as its package and its name. */
function exampleFiles(library: Library): [path: string, name: string][] {
  return library.paths().flatMap((path) =>
    scanFolder(library.folderOf(path), "tests")
      .filter(({ name }) => /^func Example/m.test(readFileSync(join(library.folderOf(path), name), "utf8")))
      .map(({ name }): [string, string] => [path, name]),
  );
}

export function siteInputs(): string {
  const library = new Library(root);
  const examples = exampleFiles(library).map(([path, name]) => join(library.folderOf(path), name));
  return digestOf(client, "cmd/docs/search.ts", "cmd/docs/addresses.ts", ...examples);
}

/** The examples lie apart from their packages, where `tsgo test` and `tsgo list` would find them. */
export async function installSite(lib: string): Promise<void> {
  const site = join(lib, "site");
  await build({
    absWorkingDir: root,
    entryPoints: [`${client}/site.ts`, `${client}/site.css`],
    outdir: site,
    bundle: true,
    minifyWhitespace: true,
    target: ["chrome123", "firefox120", "safari17.5"],
  });
  copyFileSync(join(root, client, "icon.svg"), join(site, "icon.svg"));
  const library = new Library(root);
  for (const [path, name] of exampleFiles(library)) {
    mkdirSync(join(site, "examples", path), { recursive: true });
    copyFileSync(join(library.folderOf(path), name), join(site, "examples", path, name));
  }
}
