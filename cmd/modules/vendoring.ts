// Writes a vendor folder.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesBelow, removeFolder, temporaryBeside } from "../files.ts";
import { isFolder } from "../paths.ts";
import { type Loaded, mayBuild, readHeader } from "./imports.ts";
import { globSource, prefixesOf } from "./names.ts";
import { settled } from "./pending.ts";
import { modulesOf, type Packages } from "./update.ts";
import { replacementText, spaced } from "./vendor.ts";
import { compareModules, isGoAtLeast, type ModuleVersion, nameOf } from "./versions.ts";
import type { Workspace } from "./workspace.ts";

/** Returns the text of modules.txt. */
async function describe(workspace: Workspace, packages: Loaded[]): Promise<string> {
  const explicit = new Set(workspace.roots.map(nameOf));
  const all = [...workspace.roots.filter(({ path }) => !workspace.isMain(path)), ...modulesOf(packages)];
  const modules = new Map(all.sort(compareModules).map((module) => [nameOf(module), module]));
  const heading = (module: ModuleVersion, line = workspace.replacementOf(module)) =>
    `# ${spaced(module)}${line ? ` => ${replacementText(workspace, line)}` : ""}`;
  const lines: string[] = [];
  for (const [name, module] of modules) {
    const goVersion =
      isGoAtLeast(workspace.goVersion, "1.17") && (await settled(() => workspace.goModOf(module))).value("go");
    const remarks = [explicit.has(name) && "explicit", goVersion && `go ${goVersion}`].filter(Boolean);
    const own = packages.filter(({ provider }) => provider && nameOf(provider.module) === name);
    lines.push(
      heading(module),
      ...(remarks.length > 0 ? [`## ${remarks.join("; ")}`] : []),
      ...own.map(({ path }) => path).sort(),
    );
  }
  // Every replacement is recorded, so that a change to one shows that the folder is stale.
  for (const line of workspace.allReplacements())
    if (!modules.has(nameOf(line.old))) lines.push(heading(line.old, line));
  return [...(workspace.work && lines.length > 0 ? ["## workspace"] : []), ...lines]
    .map((line) => `${line}\n`)
    .join("");
}

const regularFiles = (dir: string) =>
  readdirSync(dir, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));

function embeddedFiles(dir: string, sources: string[]): string[] {
  const directives = sources.flatMap(
    (name) => readFileSync(join(dir, name), "utf8").match(/^[ \t]*\/\/go:embed[ \t].*/gm) ?? [],
  );
  const patterns = directives.flatMap((line) =>
    [...line.matchAll(/"([^"]*)"|`([^`]*)`|\S+/g)].slice(1).map((word) => word[1] ?? word[2] ?? word[0]),
  );
  const names = patterns.length > 0 ? filesBelow(dir) : [];
  return patterns.flatMap((pattern) => {
    const below = pattern.startsWith("all:") ? "(/.*)?" : "(/[^._/][^/]*)*"; // a folder's hidden files need all:
    const matcher = new RegExp(`^${globSource(pattern.replace(/^all:/, ""))}${below}$`);
    return names.filter((name) => matcher.test(name));
  });
}

/** Returns the files to copy for a package, by their names within the vendor folder. */
function filesOf(workspace: Workspace, { path, provider }: Loaded): [name: string, source: string][] {
  if (provider === undefined) return [];
  const { dir, module } = provider;
  const own = regularFiles(dir).filter((name) => {
    if (name === "go.mod" || name === "go.sum") return !isGoAtLeast(workspace.goVersion, "1.17");
    return !name.endsWith(".go") || (!name.endsWith("_test.go") && mayBuild(name, readHeader(join(dir, name))));
  });
  const embedded = embeddedFiles(
    dir,
    own.filter((name) => name.endsWith(".go")),
  );
  const parents = prefixesOf(path)
    .filter((parent) => parent.length >= module.path.length)
    .slice(1);
  const notices = parents.flatMap((parent, index) => {
    const folder = join(dir, "../".repeat(index + 1));
    const names = regularFiles(folder).filter((name) =>
      /^(AUTHORS|CONTRIBUTORS|COPY(LEFT|ING|RIGHT)|LEGAL|LICENSE|NOTICE|PATENTS)/.test(name),
    );
    return names.map((name): [string, string] => [`${parent}/${name}`, join(folder, name)]);
  });
  return [...[...own, ...embedded].map((name): [string, string] => [`${path}/${name}`, join(dir, name)]), ...notices];
}

/** Replaces the folder only once the new one is complete. Returns the text of its modules.txt. */
export async function writeVendor(workspace: Workspace, loaded: Packages, folder: string): Promise<string> {
  const packages = [...loaded.values()].filter(({ provider }) => provider?.module.version);
  const list = await describe(workspace, packages);
  const [fresh, stale] = [temporaryBeside(folder), temporaryBeside(folder)];
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(fresh, name)), { recursive: true });
    writeFileSync(join(fresh, name), content);
  };
  try {
    for (const [name, source] of new Map(packages.flatMap((pkg) => filesOf(workspace, pkg))))
      write(name, readFileSync(source));
    if (list !== "") write("modules.txt", list);
    if (isFolder(folder)) renameSync(folder, stale);
    if (list !== "") renameSync(fresh, folder);
  } finally {
    removeFolder(fresh);
  }
  removeFolder(stale);
  return list;
}
