import { openFinder } from "../build/builder.ts";
import { buildFlags, extraTags, moduleMode } from "../build/options.ts";
import type { Command, FlagValues } from "../command.ts";
import { goMinor, requestedTarget } from "../environment.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { ModuleLister, type ModuleRecord, moduleText } from "../list/modules.ts";
import { printWithTemplate, toJson } from "../list/output.ts";
import { PackageLister } from "../list/packages.ts";
import { type PackageFault, type PackageRecord, synopsis } from "../list/records.ts";
import { testRecords } from "../list/tests.ts";
import { settled } from "../modules/pending.ts";
import { Workspace } from "../modules/workspace.ts";
import { goPath } from "../settings.ts";
import { preferNameInPwd } from "../workdir.ts";

const flags = {
  f: { type: "string", describe: "Print each item through this text/template; join and context are available" },
  json: { type: "string", describe: "Print JSON; -json=Name,Dir prints only those fields" },
  m: { type: "boolean", describe: "List modules, not packages" },
  deps: { type: "boolean", describe: "Also list what the packages import, each before its importers" },
  test: { type: "boolean", describe: "Also list the packages of their test binaries" },
  e: { type: "boolean", describe: "Put errors in the Error field, and do not fail" },
  find: { type: "boolean", describe: "Do not follow imports" },
  compiled: { type: "boolean", describe: "Fill in CompiledGoFiles" },
  export: { type: "boolean", describe: "Leaves Export empty, so that tools read the packages' source" },
  u: { type: "boolean", describe: "With -m: show upgrades, retractions and deprecations" },
  versions: { type: "boolean", describe: "With -m: show each module's versions" },
  retracted: { type: "boolean", describe: "With -m: show retractions, and retracted versions too" },
  ...buildFlags,
} as const;

type Values = FlagValues<typeof flags>;

export const list: Command<typeof flags> = {
  usage: "[-f template] [-json] [-m] [list flags] [build flags] [packages or modules]",
  describe: "List packages or modules",
  details: "The fields of -json and -f are those of the go command.",
  flags,
  examples: [
    ["tsgo list -deps -f '{{.ImportPath}} {{.Dir}}' .", "Show where each imported package is"],
    ["tsgo list -m -u all", "Show which dependencies have newer versions"],
  ],
  arrange: (words) => words.map((word) => (/^--?json$/.test(word) ? "-json=true" : word)),
  async handler(values, operands, installation) {
    preferNameInPwd();
    const json = values.json === "false" ? undefined : values.json;
    checkFlags({ ...values, json });
    const fields = json === undefined || json === "true" ? [] : json.split(",");
    const shows = (field: string) => Boolean(values.f) || json === "true" || fields.includes(field);
    const Modules = values.m ? await listModules(values, operands) : undefined;
    const Packages = values.m ? undefined : await listPackages(values, operands, installation, shows);
    if (values.f)
      return printWithTemplate(installation.tools, values.f, {
        Context: contextOf(values, installation),
        Packages,
        Modules,
      });
    const describe = (module: ModuleRecord) =>
      values.versions ? [module.Path, ...(module.Versions ?? [])].join(" ") : moduleText(module);
    const plain = Modules?.map(describe) ?? Packages?.map(({ ImportPath }) => ImportPath);
    const lines = json === undefined ? plain : (Modules ?? Packages)?.map((record) => toJson(record, fields));
    process.stdout.write(lines?.map((line) => `${line}\n`).join("") ?? "");
  },
};

function checkFlags(values: Values): void {
  if (values.f && values.json) throw new Failure("tsgo list -f cannot be used with -json");
  if (values.find && (values.deps || values.test))
    throw new Failure("tsgo list -find cannot be used with -deps or -test");
  const unsuited = values.m ? (["deps", "test", "find", "compiled", "export"] as const) : (["u", "versions"] as const);
  const stray = unsuited.find((name) => values[name]);
  if (stray !== undefined) throw new Failure(`tsgo list -${stray} ${values.m ? "cannot" : "can only"} be used with -m`);
}

function listModules(values: Values, operands: string[]): Promise<ModuleRecord[]> {
  const workspace = Workspace.find(process.cwd(), moduleMode(values));
  // The graph may need go.mod files that no build does, so go.sum need not list them. Nothing is written.
  if (workspace.mode === "readonly") workspace.mode = "mod";
  return new ModuleLister(workspace, values).list(operands);
}

async function listPackages(
  values: Values,
  operands: string[],
  installation: Installation,
  shows: (field: string) => boolean,
): Promise<PackageRecord[]> {
  const lister = new PackageLister(await openFinder(installation, values, operands), installation.root);
  const listed = await settled(() => {
    const matched = lister.match(operands);
    if (values.find) return matched.map((record) => ({ ...record, Imports: [], TestImports: [], XTestImports: [] }));
    const tests = values.test ? matched.flatMap((record) => testRecords(lister, record, installation.tools)) : [];
    const roots = new Set([...matched, ...tests]);
    const all = lister.withImports([...roots]);
    const needsDeps = shows("Deps") || all.some((record) => record.Error !== undefined);
    return (values.deps ? all : [...roots]).map((record) => ({
      ...(needsDeps ? lister.withDeps(record) : record),
      DepOnly: !roots.has(record),
    }));
  });
  const faults = listed.flatMap((record: PackageRecord) => [record.Error ?? [], record.DepsErrors ?? []].flat());
  if (faults.length > 0 && !values.e) throw new Failure([...new Set(faults.map(describeFault))].join("\n"));
  return listed.map((record) => ({
    ...record,
    Doc: shows("Doc") ? synopsis(record) : undefined,
    Incomplete: record.Error !== undefined || Boolean(record.DepsErrors?.length),
    CompiledGoFiles: values.compiled && record.ImportPath !== "unsafe" ? record.GoFiles : undefined,
  }));
}

function describeFault({ ImportStack, Pos, Err }: PackageFault): string {
  if (Pos !== "") return `${Pos}: ${Err}`;
  return ImportStack.length > 0 ? `package ${ImportStack.join("\n\timports ")}: ${Err}` : Err;
}

function contextOf(values: Values, { root }: Installation): object {
  const { os, arch } = requestedTarget();
  const ReleaseTags = Array.from({ length: goMinor }, (_, i) => `go1.${i + 1}`);
  return {
    GOOS: os,
    GOARCH: arch,
    GOROOT: root,
    GOPATH: goPath(),
    Compiler: "gc",
    BuildTags: extraTags(values),
    ReleaseTags,
  };
}
