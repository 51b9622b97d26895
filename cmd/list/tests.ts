// The packages of a test binary, as `list -test` shows them.
import { newRecord, type PackageLister, type PackageRecord, sortedSet } from "./packages.ts";

/** Returns the test binary of a package and the variants of the package in it. It may throw Pending. */
export function testRecords(lister: PackageLister, tested: PackageRecord): PackageRecord[] {
  const { ImportPath: path, Dir, Root, Module, Standard, Goroot, TestGoFiles, XTestGoFiles } = tested;
  if (TestGoFiles.length + XTestGoFiles.length === 0) return [];
  const isChanged = TestGoFiles.length > 0 || tested.Name === "main";
  const outerImports = lister.withImports(tested.XTestImports.map((imported) => lister.load(imported)));
  // Whatever imports the package is compiled again, against the variant that has the test files.
  const recompiled = isChanged ? outerImports.filter(({ Deps = [] }) => Deps.includes(path)) : [];
  const varied = new Set([
    ...(isChanged ? [path] : []),
    `${path}_test`,
    ...recompiled.map(({ ImportPath }) => ImportPath),
  ]);
  const variantName = (imported: string) => (varied.has(imported) ? `${imported} [${path}.test]` : imported);

  function add(record: PackageRecord): PackageRecord {
    const mapped = record.Imports.filter((imported) => varied.has(imported));
    const variant = {
      ...record,
      ImportPath: variantName(record.ImportPath),
      ForTest: varied.has(record.ImportPath) ? path : undefined,
      Imports: record.Imports.map(variantName),
      ImportMap: Object.fromEntries(mapped.map((imported) => [imported, variantName(imported)])),
    };
    lister.records.set(variant.ImportPath, variant);
    return variant;
  }

  recompiled.forEach(add);
  const place = { Dir, Root, Module, Standard, Goroot };
  const outer = XTestGoFiles.length > 0 ? [`${path}_test`] : [];
  const inner = {
    ...tested,
    GoFiles: [...tested.GoFiles, ...TestGoFiles],
    Imports: sortedSet([...tested.Imports, ...tested.TestImports]),
  };
  return [
    add(newRecord(`${path}.test`, { ...place, Name: "main", Imports: sortedSet([path, ...outer, "testing"]) })),
    ...(isChanged ? [add(inner)] : []),
    ...outer.map((name) =>
      add(
        newRecord(name, { ...place, Name: `${tested.Name}_test`, GoFiles: XTestGoFiles, Imports: tested.XTestImports }),
      ),
    ),
  ];
}
