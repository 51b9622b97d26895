// Follows imports from the requested packages, and checks that each one is allowed.
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { Postponed } from "../modules/pending.ts";
import { hasPathPrefix, isRelative, shortPath } from "../paths.ts";
import type { Finder } from "./finder.ts";
import { isValidImportPath } from "./header.ts";
import { fileListPath, type Package, PackageError } from "./package.ts";

/** An import being followed. */
interface Step {
  importer: Package;
  file: string;
  path: string;
}

/** Returns the roots and all that they import, each package after its imports.
 * It reports every fault at once, and may throw Pending. */
export function loadGraph(finder: Finder, roots: Package[]): Package[] {
  const loaded = new Set<Package>();
  const trail: Step[] = [];
  const faults: string[] = [];
  const postponed = new Postponed();

  function visit(importer: Package): void {
    if (loaded.has(importer)) return;
    if (trail.some((step) => step.importer === importer)) {
      faults.push(describeCycle(trail));
      return;
    }
    const seen = new Set(["unsafe"]);
    for (const file of importer.goFiles) {
      for (const { path, line, column } of file.imports) {
        if (seen.has(path) || !isValidImportPath(path)) continue; // the toolchain reports a malformed path
        seen.add(path);
        trail.push({ importer, file: file.name, path });
        try {
          postponed.attempt(() => {
            const imported = resolveImport(finder, importer, path);
            importer.imports.set(path, imported);
            visit(imported);
          });
        } catch (error) {
          if (!(error instanceof PackageError)) throw error;
          faults.push(`${shortPath(join(importer.dir, file.name))}:${line}:${column}: ${error.message}`);
        }
        trail.pop();
      }
    }
    loaded.add(importer);
  }

  for (const root of roots) visit(root);
  postponed.throwIfAny();
  if (faults.length > 0) throw new Failure(faults.join("\n"));
  return [...loaded];
}

function describeCycle(trail: Step[]): string {
  const steps = trail.map(({ path, file }) => `\n\timports ${path} from ${file}`);
  return `package ${trail[0].importer.path}${steps.join("")}: import cycle not allowed`;
}

function resolveImport(finder: Finder, importer: Package, path: string): Package {
  if (isRelative(path)) {
    throw new PackageError(`"${path}" is relative, but relative import paths are not supported in module mode`);
  }
  if (path.startsWith("/")) throw new PackageError(`"${path}" is not a package path: it cannot be absolute`);
  const imported = finder.find(path);
  const problem = importProblem(finder, importer, imported);
  if (problem !== undefined) throw new PackageError(problem);
  return imported;
}

/** What the rules for imports need to know of a package. */
export type Party = Pick<Package, "path" | "name" | "dir" | "standard" | "imported">;

export function importProblem(finder: Finder, importer: Party, imported: Party): string | undefined {
  if (!mayImport(finder, importer, imported)) return `use of internal package ${imported.path} not allowed`;
  const isProgram = imported.name === "main" && !imported.imported && imported.path !== importer.path;
  return isProgram ? `import "${imported.path}" is a program, not an importable package` : undefined;
}

/** The internal rule: a/internal/b is for the packages at and below a. */
function mayImport(finder: Finder, importer: Party, imported: Party): boolean {
  const elements = imported.path.split("/");
  const internal = elements.lastIndexOf("internal");
  if (internal < 0) return true;
  const parent = elements.slice(0, internal).join("/");
  if (imported.standard) {
    // The toolchain shares definitions with the runtime and the front end, so it counts as part of std.
    if (finder.tags.has("toolchain") && finder.workspace.isMain("tsgo")) return true;
    // The go command grants the same, for copies of library packages that a newer Go builds with an older one.
    if (importer.path.startsWith("bootstrap/")) return true;
    return importer.standard && (parent === "" || hasPathPrefix(importer.path.replace(/_test$/, ""), parent));
  }
  const path = importer.path === fileListPath ? finder.modulePathOf(importer.dir) : importer.path.replace(/_test$/, "");
  return path !== undefined && (parent === "" || hasPathPrefix(path, parent));
}
