// The two ways to build that may consult the network about versions. Other builds never load this file.
import { Failure } from "../failure.ts";
import { readHeader } from "../modules/imports.ts";
import { ModFile } from "../modules/modfile.ts";
import { settled } from "../modules/pending.ts";
import { Queries } from "../modules/query.ts";
import { Update } from "../modules/update.ts";
import { nameOf } from "../modules/versions.ts";
import { Workspace } from "../modules/workspace.ts";
import type { Tags } from "../packages/constraints.ts";
import { Finder } from "../packages/finder.ts";
import type { Library } from "../packages/library.ts";
import { sourceKind } from "../packages/overlay.ts";
import { isFileList, patternPaths } from "../packages/patterns.ts";
import { isFolderPattern } from "../packages/wildcards.ts";

/** For -mod=mod: adds to go.mod and go.sum what the operands and their tests need. The build reports what is still missing. */
export async function updatedWorkspace(library: Library, tags: Tags, operands: string[]): Promise<Workspace> {
  const update = await Update.begin(process.cwd());
  const finder = new Finder(library, update.workspace, tags);
  const importsOf = (file: string) =>
    sourceKind(file) === "file" ? readHeader(file).imports.map(({ path }) => path) : [];
  const patterns = operands.length > 0 ? operands : ["."];
  const roots = () =>
    patterns.flatMap((operand) => (isFileList(operands) ? importsOf(operand) : patternPaths(finder, operand)));
  await update.save(await update.load({ roots, tests: "main", tags }));
  return update.workspace;
}

/** For package@version: the package's own module decides every version, and any go.mod here is ignored. */
export async function versionedWorkspace(operands: string[]): Promise<{ workspace: Workspace; patterns: string[] }> {
  const [first, query] = operands[0].split("@");
  const patterns = operands.map((operand) => {
    const [pattern, version] = operand.split("@");
    if (version !== query || !version)
      throw new Failure(`tsgo: ${operand}: all arguments must have the same version (@${query})`);
    if (isFolderPattern(pattern)) throw new Failure(`tsgo: ${operand}: argument must be a package path, not a folder`);
    return pattern;
  });
  const workspace = new Workspace([], undefined, "mod");
  const module = await new Queries(workspace).provider(
    first.replace(/\/[^/]*\.\.\..*/, ""),
    query,
    first.includes("..."),
  );
  const { name, original } = await settled(() => workspace.goModOf(module));
  const directive =
    /^\s*(replace|exclude)\b/m.exec(original) &&
    ["replace", "exclude"].find((verb) => new ModFile(name, original, "go.mod").lines(verb).length > 0);
  if (directive) {
    throw new Failure(
      `tsgo: ${operands[0]} (in ${nameOf(module)}): its go.mod has ${directive} directives, which apply only in a clone of it`,
    );
  }
  workspace.roots = [module];
  return { workspace, patterns };
}
