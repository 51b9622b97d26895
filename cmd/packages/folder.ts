// What a folder holds, whatever the target.
import { join } from "node:path";
import { digest } from "../digest.ts";
import { type EmbedPattern, findEmbedPatterns } from "./embed.ts";
import { type Header, parseHeader } from "./header.ts";
import { backingFile, sourceEntries, sourceKind } from "./overlay.ts";
import { scanned } from "./scans.ts";

/** A Go file, an assembly file or a header. */
export interface SourceFile extends Header {
  name: string;
  digest: string;
  /** Present if the file imports embed. */
  embeds?: EmbedPattern[];
}

const isHidden = (name: string) => name.startsWith(".") || name.startsWith("_");

export function scanFile(dir: string, name: string): SourceFile {
  return scanned("source", backingFile(join(dir, name)), (content) => {
    const text = new TextDecoder().decode(content);
    const file: SourceFile = { name, digest: digest(content), ...parseHeader(text) };
    if (file.imports.some(({ path }) => path === "embed")) file.embeds = findEmbedPatterns(text);
    return file;
  });
}

/** Returns the folder's source files, or else its tests, sorted by name. */
export function scanFolder(dir: string, kind: "source" | "tests" = "source"): SourceFile[] {
  return sourceEntries(dir)
    .filter(
      ({ name }) => /\.(go|s|h)$/.test(name) && name.endsWith("_test.go") === (kind === "tests") && !isHidden(name),
    )
    .filter((entry) => entry.kind === "file" || sourceKind(join(dir, entry.name)) === "file")
    .map(({ name }) => name)
    .sort()
    .map((name) => scanFile(dir, name));
}

/** Returns the folder and those below it that `...` may match: no hidden ones, test data, links or other modules. */
export function walkFolders(dir: string, isIgnored?: (dir: string) => boolean): string[] {
  const below = sourceEntries(dir)
    .filter((entry) => entry.kind === "folder" && !isHidden(entry.name) && !["testdata", "vendor"].includes(entry.name))
    .map(({ name }) => join(dir, name))
    .filter((child) => sourceKind(join(child, "go.mod")) === "missing" && !isIgnored?.(child))
    .sort();
  return [dir, ...below.flatMap((child) => walkFolders(child, isIgnored))];
}
