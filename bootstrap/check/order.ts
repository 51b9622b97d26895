// The order of initialization, as the specification's "Program initialization" gives it.
import type { Package } from "./package.ts";
import type { Program } from "./program.ts";
import type { Func } from "./tree.ts";

/** Returns the initializers and init functions in the order to call them. */
export function initializationOrder(program: Program): Func[] {
  const packages = [...program.packages.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  const importsOf = (pkg: Package) => [...pkg.imports].flatMap((path) => program.packages.get(path) ?? []);
  return earliestReadyFirst(packages, importsOf).flatMap((pkg) => {
    const initializers = pkg.initializers.filter((func) => func !== undefined);
    const own = new Set(initializers);
    const ordered = earliestReadyFirst(initializers, (func) => dependenciesOf(func, own));
    return [...ordered, ...pkg.initFunctions].filter(({ body }) => body.length > 0);
  });
}

function dependenciesOf(initializer: Func, candidates: Set<Func>): Func[] {
  const reached = new Set(initializer.references);
  for (const func of reached) for (const reference of func.references) reached.add(reference);
  return [...reached].filter((func) => candidates.has(func) && func !== initializer);
}

function earliestReadyFirst<T>(items: T[], needsOf: (item: T) => T[]): T[] {
  const waiting = items.map((item) => ({ item, needs: needsOf(item) }));
  const done = new Set<T>();
  while (waiting.length > 0) {
    const ready = waiting.findIndex(({ needs }) => needs.every((need) => done.has(need)));
    done.add(waiting.splice(Math.max(ready, 0), 1)[0].item); // a twin may close a cycle of imports
  }
  return [...done];
}
