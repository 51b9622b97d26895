// The plan that the toolchain runs. docs/plan.md defines every field.
import { availableParallelism } from "node:os";
import { join, sep } from "node:path";
import { digest } from "../digest.ts";
import type { Target } from "../environment.ts";
import type { Installation } from "../installation.ts";
import { nameOf } from "../modules/versions.ts";
import { resolveEmbeds } from "../packages/embed.ts";
import type { Finder } from "../packages/finder.ts";
import { loadGraph } from "../packages/graph.ts";
import { backingFile, overlayOf } from "../packages/overlay.ts";
import type { Package } from "../packages/package.ts";
import { scanned } from "../packages/scans.ts";

export interface Plan extends Target {
  jobs: number;
  cache: string;
  prebuilt: string[];
  includes: string[];
  packages: PlannedPackage[];
  links: Link[];
  exports?: string;
}

export interface PlannedPackage {
  path: string;
  name: string;
  dir: string;
  overlay?: Record<string, string>;
  recordedDir: string;
  goFiles: string[];
  asmFiles: string[];
  embeds: Record<string, string[]>;
  imports: Record<string, string>;
  goVersion: string;
  standard: boolean;
  imported?: boolean;
  flags: string[];
  prints?: boolean;
  key: string;
}

export interface Link {
  main: string;
  output: string;
  windowed?: boolean;
  omitSymbols: boolean;
  omitDebug: boolean;
  strings?: string[];
  goVersion?: string;
  buildInfo?: string;
  symbolList?: string;
}

export interface PlanRequest {
  target: Target;
  roots: Package[];
  links: Link[];
  cache: string;
  trimPath: boolean;
  jobs?: number;
  compilerFlags?: (pkg: Package) => string[];
}

function trimmedFolder({ path, module }: Package): string {
  return module === undefined ? path : nameOf(module) + path.slice(module.path.length);
}

/** It may throw Pending. */
export function createPlan(installation: Installation, finder: Finder, request: PlanRequest): Plan {
  const { target, roots, links, cache, trimPath } = request;
  const identity = installation.identity();
  const sharedHeaders = finder.library.headers();

  function planPackage(pkg: Package): PlannedPackage {
    const fields = {
      path: pkg.path,
      name: pkg.name,
      recordedDir: pkg.standard || trimPath ? trimmedFolder(pkg) : pkg.dir.replaceAll(sep, "/"),
      goFiles: pkg.goFiles.map(({ name }) => name),
      asmFiles: pkg.asmFiles.map(({ name }) => name),
      embeds: resolveEmbeds(pkg.dir, pkg.goFiles),
      imports: Object.fromEntries([...pkg.imports].map(([path, imported]) => [path, imported.path])),
      goVersion: pkg.goVersion,
      standard: pkg.standard,
      imported: pkg.imported,
      flags: request.compilerFlags?.(pkg) ?? [],
    };
    const headers = pkg.asmFiles.length > 0 ? [...pkg.headers, ...sharedHeaders] : [];
    const contents = [...pkg.goFiles, ...pkg.asmFiles, ...headers].map((file) => [file.name, file.digest]);
    const embedded = new Set(Object.values(fields.embeds).flat());
    for (const name of embedded) {
      contents.push([name, scanned("digest", backingFile(join(pkg.dir, name)), digest)]);
    }
    const key = digest(JSON.stringify([identity, target.os, target.arch, fields, contents]));
    const read = [...pkg.goFiles, ...pkg.asmFiles, ...pkg.headers].map(({ name }) => name);
    return { ...fields, dir: pkg.dir, overlay: overlayOf(pkg.dir, [...read, ...embedded]), key };
  }

  return {
    ...target,
    jobs: request.jobs ?? availableParallelism(),
    cache,
    prebuilt: installation.prebuilt,
    includes: [finder.library.includeFolder],
    packages: loadGraph(finder, [finder.find("runtime"), ...roots]).map(planPackage),
    links,
  };
}
