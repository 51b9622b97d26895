// Works out which package and symbol the operands of `tsgo doc` may mean.
import { resolve } from "node:path";
import { Failure } from "../failure.ts";
import { settled } from "../modules/pending.ts";
import { scanFolder } from "../packages/folder.ts";
import { PackageError } from "../packages/package.ts";
import { isFolderPattern } from "../packages/wildcards.ts";
import { isFolder } from "../paths.ts";
import { type Catalog, type Folder, isGo, isInternal } from "./catalog.ts";

export interface Reading {
  folder: Folder;
  symbol: string;
}

/** Returns the readings in the order to try them: `rand.Int` may be of several packages. There is at least one. */
export async function readOperands(catalog: Catalog, [first = ".", second]: string[]): Promise<Reading[]> {
  const readings: Reading[] = [];
  const splits = second === undefined ? splitsOf(first) : [[first, second]];
  for (const [name, symbol] of splits) {
    if (symbol.split(".").length > 2) continue;
    const folders = await packagesNamed(catalog, name);
    readings.push(...folders.map((folder) => ({ folder, symbol })));
    if (readings.length > 0) break;
  }
  if (readings.length === 0) {
    const isHere = splits.length === 1 && splits[0][0] === ".";
    throw new Failure(isHere ? `doc: no Go files in ${process.cwd()}` : `doc: no such package ${first}`);
  }
  const usable = readings.filter(({ folder }) => catalog.selected(folder).some(isGo));
  if (usable.length === 0)
    throw new Failure(`doc: build constraints exclude all Go files in ${readings[0].folder.dir}`);
  return usable;
}

/** Any dot after the last slash may end the package's path. A single word may be a symbol of the current package. */
function splitsOf(operand: string): [name: string, symbol: string][] {
  const lastSlash = operand.replaceAll("\\", "/").lastIndexOf("/");
  if (lastSlash < 0 && /^\p{Lu}/u.test(operand)) return [[".", operand]];
  if (/^\.\.?$/.test(operand)) return [[operand, ""]];
  const splits: [string, string][] = [[operand, ""]];
  for (let dot = operand.indexOf(".", lastSlash + 2); dot >= 0; dot = operand.indexOf(".", dot + 1)) {
    splits.push([operand.slice(0, dot), operand.slice(dot + 1)]);
  }
  return lastSlash < 0 ? [...splits, [".", operand]] : splits;
}

async function packagesNamed(catalog: Catalog, name: string): Promise<Folder[]> {
  const hasGo = (folder?: Folder): folder is Folder => folder?.files.some(isGo) === true;
  if (isFolderPattern(name)) return [packageAt(catalog, resolve(name))].filter(hasGo);
  const exact = [catalog.find(name.replace(/\/+$/, "")) ?? (await downloaded(catalog, name))].filter(hasGo);
  if (exact.length > 0) return exact;

  // The end of a path will do, with or without its major version. The standard library comes first.
  const origins = catalog.origins.toSorted((a, b) => Number(b.kind === "standard") - Number(a.kind === "standard"));
  const rank = (path: string) => path.split("/").length + (isInternal(path) ? 100 : 0);
  const endsInName = (path: string) =>
    [path, path.replace(/\/v\d+$/, "")].some((one) => `/${one}`.endsWith(`/${name}`));
  return origins
    .flatMap((origin) =>
      catalog
        .pathsIn(origin)
        .filter(endsInName)
        .sort((a, b) => rank(a) - rank(b)),
    )
    .sort((a, b) => Number(isInternal(a)) - Number(isInternal(b)))
    .map((path) => catalog.find(path))
    .filter(hasGo);
}

/** A folder needs no module to have documentation. */
function packageAt(catalog: Catalog, dir: string): Folder | undefined {
  if (!isFolder(dir)) return undefined;
  const path = catalog.finder.library.pathOf(dir) ?? catalog.finder.modulePathOf(dir) ?? ".";
  return { path, dir, origin: { kind: "main", path, version: "" }, files: scanFolder(dir) };
}

/** Asking by its full path for a package of a required module fetches that module, as a build would. */
async function downloaded(catalog: Catalog, path: string): Promise<Folder | undefined> {
  const origin = catalog.origins.find((one) => one.dir === undefined && `${path}/`.startsWith(`${one.path}/`));
  if (origin === undefined) return undefined;
  try {
    return { ...(await settled(() => catalog.finder.locate(path))), origin };
  } catch (error) {
    if (error instanceof PackageError) return undefined;
    throw error;
  }
}
