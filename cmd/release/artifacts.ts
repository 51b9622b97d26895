// The files of a release: the archives, and what describes them.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { readIfExists } from "../files.ts";
import { compareText } from "../modules/versions.ts";
import { shortPath } from "../paths.ts";
import type { Licence } from "./licences.ts";
import type { Packed } from "./matrix.ts";
import type { Project } from "./project.ts";
import { billOfMaterials } from "./sbom.ts";

export const indexName = "artifacts.json";

export interface Artifact {
  name: string;
  type: "archive" | "sbom" | "checksums" | "index";
  os?: string;
  arch?: string;
  binaries?: { name: string; size: number }[];
  content: Uint8Array;
}

const sha256 = (content: Uint8Array) => createHash("sha256").update(content).digest("hex");

const json = (value: object) => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

export function artifactsOf(
  { name: project, main, revision }: Project,
  packed: Packed[],
  library: Licence[],
): Artifact[] {
  const { version, commit, date } = revision;
  const artifacts: Artifact[] = packed.map(({ platform, archive, programs }) => ({
    name: platform.archive,
    type: "archive",
    ...platform.target,
    binaries: programs.map(({ name, size }) => ({ name, size })),
    content: archive,
  }));
  const buildInfos = packed.flatMap(({ programs }) => programs.map(({ buildInfo }) => buildInfo));
  const modules = new Map(packed.flatMap(({ licences }) => [...licences]));
  const sbom = billOfMaterials({ name: project, module: main.path, version, date }, buildInfos, { library, modules });
  artifacts.push({ name: `${project}_${version}_sbom.cdx.json`, type: "sbom", content: json(sbom) });

  const sorted = artifacts.toSorted((a, b) => compareText(a.name, b.name));
  const sums = sorted.map(({ name, content }) => `${sha256(content)}  ${name}\n`).join("");
  artifacts.push({ name: `${project}_${version}_checksums.txt`, type: "checksums", content: Buffer.from(sums) });

  const listed = artifacts.map(({ content, ...fields }) => ({
    ...fields,
    size: content.length,
    sha256: sha256(content),
  }));
  const index = { project, version, commit, date, snapshot: revision.snapshot !== undefined, artifacts: listed };
  return [...artifacts, { name: indexName, type: "index", content: json(index) }];
}

/** Returns the version and the targets of the release in a folder. */
export function readIndex(folder: string): { version: string; targets: string[] } {
  const file = join(folder, indexName);
  const text = readIfExists(file);
  if (text === undefined) throw new Failure(`tsgo release: nothing to verify: ${shortPath(file)} does not exist`);
  try {
    const { version, artifacts } = JSON.parse(text) as { version: string; artifacts: Omit<Artifact, "content">[] };
    const archives = artifacts.filter(({ type }) => type === "archive");
    return { version, targets: archives.map(({ os, arch }) => `${os}/${arch}`) };
  } catch {
    throw new Failure(`tsgo release: ${shortPath(file)} is damaged, or not from tsgo release`);
  }
}

export function sizeTable(artifacts: Artifact[]): string {
  const rows = artifacts.map(({ name, content, binaries }) => [
    name,
    formatSize(content.length),
    binaries ? formatSize(binaries.reduce((total, { size }) => total + size, 0)) : "",
  ]);
  const width = Math.max(...artifacts.map(({ name }) => name.length));
  return [["File", "Size", "Binaries"], ...rows]
    .map(([name, ...sizes]) => (name.padEnd(width) + sizes.map((size) => size.padStart(12)).join("")).trimEnd())
    .join("\n");
}

function formatSize(bytes: number): string {
  if (bytes < 1 << 10) return `${bytes} B`;
  return bytes < 1 << 20 ? `${(bytes / (1 << 10)).toFixed(1)} KiB` : `${(bytes / (1 << 20)).toFixed(2)} MiB`;
}
