import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Builder } from "../build/builder.ts";
import { buildFlags } from "../build/options.ts";
import { isBuildOutput } from "../build/outputs.ts";
import { entryFolders } from "../build/records.ts";
import type { Command, FlagValues } from "../command.ts";
import { cacheFolder } from "../environment.ts";
import { Failure } from "../failure.ts";
import { removeFolder } from "../files.ts";
import type { Installation } from "../installation.ts";
import { isFolder, kindOf } from "../paths.ts";
import { moduleCacheFolder } from "../settings.ts";
import { binFolder } from "./install.ts";

const flags = {
  ...buildFlags,
  cache: { type: "boolean", describe: "Empty the build cache" },
  testcache: { type: "boolean", describe: "Forget the cached test results" },
  fuzzcache: { type: "boolean", describe: "Forget the inputs that fuzzing found to reach new code" },
  modcache: { type: "boolean", describe: "Remove the module cache" },
  i: { type: "boolean", describe: "Also remove the installed commands" },
  n: { type: "boolean", describe: "Print what would be removed, but remove nothing" },
  x: { type: "boolean", describe: "Print what is removed" },
} as const;

type Values = FlagValues<typeof flags>;

export const clean: Command<typeof flags> = {
  usage: "[-cache] [-testcache] [-fuzzcache] [-modcache] [-i] [-n] [-x] [packages]",
  describe: "Remove executables or cached files",
  details: "Without a cache flag it removes what 'build' and 'test -c' left in the packages' folders.",
  flags,
  examples: [["tsgo clean -n -cache", "Show what emptying the build cache would remove"]],
  async handler(values, operands, installation) {
    const cacheFlag = (["cache", "testcache", "fuzzcache", "modcache"] as const).find((name) => values[name]);
    if (cacheFlag && operands.length > 0)
      throw new Failure(`tsgo: clean -${cacheFlag} cannot be used with package arguments`);
    for (const path of cacheFlag ? cachedPaths(values) : await builtFiles(values, operands, installation)) {
      if (values.n || values.x) console.log(`rm ${isFolder(path) ? "-rf" : "-f"} ${path}`);
      if (values.n) continue;
      if (isFolder(path)) removeFolder(path);
      else rmSync(path, { force: true });
    }
  },
};

function cachedPaths({ cache, testcache, fuzzcache, modcache }: Values): string[] {
  const folders = cacheFolder() === "" ? [] : entryFolders(cacheFolder());
  const results = (folder: string) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".result") ? join(folder, name) : []));
  const corpus = fuzzcache && cacheFolder() !== "" ? [join(cacheFolder(), "fuzz")] : [];
  return [
    ...(cache ? folders : testcache ? folders.flatMap(results) : []),
    ...corpus,
    ...(modcache ? [moduleCacheFolder()] : []),
  ];
}

async function builtFiles(values: Values, operands: string[], installation: Installation): Promise<string[]> {
  const builder = await Builder.open(installation, values, operands);
  const files = builder.roots.flatMap((pkg) => {
    const name = builder.executableName(pkg);
    const homes = pkg.name === "main" ? [pkg.dir, ...(values.i ? [binFolder()] : [])] : [];
    return [join(pkg.dir, `${name}.test`), ...homes.map((home) => join(home, name))];
  });
  return files.filter((file) => kindOf(file) === "file" && isBuildOutput(file));
}
