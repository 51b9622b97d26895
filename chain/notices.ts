// Gathers the licences of what tsgo bundles, from the bundled things' own files.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { Failure } from "../cmd/failure.ts";
import { libraryLicences, licenceNames } from "../cmd/release/licences.ts";
import { root } from "./paths.ts";

const read = (name: string) => readFileSync(join(root, name), "utf8");

const rule = "#".repeat(79);

const section = (title: string, text: string) => `${rule}\n${title}\n${rule}\n\n${text.replaceAll("\r", "").trim()}\n`;

/** Returns tsgo's own licences, then those of the npm packages that hold these source files. */
export function noticesFor(sources: string[]): string {
  const own = libraryLicences.map((name) => section(`tsgo: ${name}`, read(name)));
  const bundled = sources.flatMap((source) => (source.includes("node_modules/") ? sectionsFor(source) : []));
  return [...own, ...[...new Set(bundled)].sort()].join("\n");
}

/** A folder within a package may have a licence of its own. */
function sectionsFor(source: string): string[] {
  const [home] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source) ?? [""];
  const { name, version } = JSON.parse(read(`${home}/package.json`)) as { name: string; version: string };
  const files: string[] = [];
  for (let folder = posix.dirname(source); folder.startsWith(home); folder = posix.dirname(folder)) {
    files.push(...licenceNames(join(root, folder)).map((file) => `${folder}/${file}`));
  }
  if (files.length === 0) throw new Failure(`the driver bundles ${name}, which has no licence file to pass on`);
  return files.map((file) => section(`${name} ${version}: ${posix.relative(home, file)}`, read(file)));
}

export const withNode = (notices: string, licence: string) =>
  `${notices}\n${section(`Node.js ${process.versions.node}: LICENSE`, licence)}`;

/** Where Node's own archives and the systems' packages keep it, from the folder of the executable. */
const nodeLicencePlaces = [
  "../share/doc/nodejs/copyright",
  "../share/doc/node/LICENSE",
  "../share/licenses/nodejs/LICENSE",
  "../LICENSE",
  "LICENSE",
];

export function installedNodeLicence(): string {
  const file = nodeLicencePlaces.map((place) => join(dirname(process.execPath), place)).find(existsSync);
  if (file !== undefined) return readFileSync(file, "utf8");
  return "The Node that built this file was installed without its licence. Add that before you pass this file on.";
}
