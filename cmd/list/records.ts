// What `list` says of a package. The fields and their order are the go command's.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { backingFile } from "../packages/overlay.ts";
import type { ModuleRecord } from "./modules.ts";

export interface PackageFault {
  ImportStack: string[];
  Pos: string;
  Err: string;
}

export interface PackageRecord {
  Dir?: string;
  ImportPath: string;
  Name?: string;
  Doc?: string;
  Target?: string;
  Root?: string;
  ForTest?: string;
  Module?: ModuleRecord;
  Match: string[];
  Goroot?: boolean;
  Standard?: boolean;
  DepOnly?: boolean;
  DefaultGODEBUG?: string;
  Incomplete?: boolean;
  GoFiles: string[];
  CgoFiles?: string[];
  CompiledGoFiles?: string[];
  IgnoredGoFiles?: string[];
  InvalidGoFiles?: string[];
  IgnoredOtherFiles?: string[];
  HFiles?: string[];
  SFiles?: string[];
  EmbedPatterns?: string[];
  EmbedFiles?: string[];
  Imports: string[];
  ImportMap?: Record<string, string>;
  Deps?: string[];
  Error?: PackageFault;
  DepsErrors?: PackageFault[];
  TestGoFiles: string[];
  TestImports: string[];
  TestEmbedPatterns?: string[];
  TestEmbedFiles?: string[];
  XTestGoFiles: string[];
  XTestImports: string[];
  XTestEmbedPatterns?: string[];
  XTestEmbedFiles?: string[];
}

/** Returns a record with every field in its place. */
export function newRecord(ImportPath: string, fields: Partial<PackageRecord> = {}): PackageRecord {
  const unset = (...names: (keyof PackageRecord)[]) => Object.fromEntries(names.map((name) => [name, undefined]));
  return {
    Dir: undefined,
    ImportPath,
    ...unset("Name", "Doc", "Target", "Root", "ForTest", "Module"),
    Match: [],
    ...unset("Goroot", "Standard", "DepOnly", "DefaultGODEBUG", "Incomplete"),
    GoFiles: [],
    ...unset(
      "CgoFiles",
      "CompiledGoFiles",
      "IgnoredGoFiles",
      "InvalidGoFiles",
      "IgnoredOtherFiles",
      "HFiles",
      "SFiles",
    ),
    ...unset("EmbedPatterns", "EmbedFiles"),
    Imports: [],
    ...unset("ImportMap", "Deps", "Error", "DepsErrors"),
    TestGoFiles: [],
    TestImports: [],
    ...unset("TestEmbedPatterns", "TestEmbedFiles"),
    XTestGoFiles: [],
    XTestImports: [],
    ...fields,
  };
}

export const sortedSet = (items: string[]) => [...new Set(items)].sort();

/** Returns the path that source files use for a record's package: a test's variant has more after it. */
export const plainPath = (importPath: string) => importPath.replace(/ \[.*\.test\]$/, "");

/** Returns the first sentence of the first package comment. */
export function synopsis({ Dir = "", GoFiles }: PackageRecord): string | undefined {
  const comments = GoFiles.filter((name) => !name.endsWith("_test.go")).map((name) => {
    const head = readFileSync(backingFile(resolve(Dir, name)), "utf8")
      .replaceAll("\r", "")
      .split(/^package\s/m)[0];
    const comment = /(?:^\/\/.*\n)+(?![\s\S])/m.exec(head)?.[0] ?? /\/\*((?:(?!\*\/)[\s\S])*)\*\/\n$/.exec(head)?.[1];
    return comment
      ?.replace(/^\/\/go:.*\n/gm, "")
      .replace(/^\/\//gm, "")
      .trim();
  });
  const paragraph = comments
    .find(Boolean)
    ?.split(/\n\s*\n/)[0]
    .replace(/\s+/g, " ");
  return /^(copyright|all rights|author)/i.test(paragraph ?? "")
    ? undefined
    : paragraph?.split(/(?<=(?<!\b\p{Lu})\.) /u)[0];
}
