// Runs programs with the reference, whose compiler is by far the slowest part of fuzzing. So its answers are kept.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../chain/paths.ts";
import { removeFolder, writeAtomically } from "../../cmd/files.ts";
import { execute, isolated, moduleWith } from "../harness.ts";
import { buildFailure, isFailure, outputOf } from "./output.ts";

const answers = join(root, ".build", "fuzz-answers");

const go = (words: string[], folder = root) => execute(["go", ...words], folder, isolated).stdout;

/** One executable holds all the programs, as packages, and its argument picks one. */
function dispatcher(names: string[]): string {
  const imports = [...names, "os"].map((name) => `import "${name}"`);
  const cases = names.map((name) => `case "${name}": ${name}.Main()`);
  return ["package main", ...imports, "func main() { switch os.Args[1] {", ...cases, "} }"].join("\n");
}

function asPackage(source: string, name: string): string {
  return source.replace("package main", `package ${name}`).replace("func main()", "func Main()");
}

/** Calling the compiler directly keeps the programs out of the reference's build cache. */
function run(sources: string[], flags = ["-N", "-l"]): string[] {
  const names = sources.map((_, i) => `p${i}`);
  const files = names.map((name, i) => [`${name}.go`, asPackage(sources[i], name)]);
  const folder = moduleWith({ ...Object.fromEntries(files), "main.go": dispatcher(names) });
  const tools = go(["env", "GOTOOLDIR"]).trim();
  const tool = (name: string, words: string[]) =>
    execute([join(tools, name), "-importcfg=imports", ...words], folder, { GOGC: "off" });
  try {
    const format = "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}";
    const library = go(["list", "-export", "-deps", "-f", format, "math", "os"]);
    writeFileSync(join(folder, "imports"), library + names.map((name) => `packagefile ${name}=${name}.o\n`).join(""));
    const failed = [...names, "main"]
      .map((name) => tool("compile", [...flags, "-dwarf=false", "-p", name, `${name}.go`]))
      .concat(tool("link", ["-s", "-w", "-o", "all", "main.o"]))
      .find(({ status }) => status !== 0);
    if (failed === undefined) return names.map((name) => outputOf([join(folder, "all"), name]));
    if (sources.length > 1) return sources.flatMap((source) => run([source]));
    // Without optimisation, the reference cannot encode a few huge offsets in code that never runs.
    return flags.length > 0 ? run(sources, []) : [buildFailure(failed)];
  } finally {
    removeFolder(folder);
  }
}

/** Returns what each program prints when the reference builds it, without optimisation. */
export function referenceOutputs(sources: string[]): string[] {
  const version = go(["version"]);
  const files = sources.map((source) =>
    join(answers, createHash("sha256").update(version).update(source).digest("hex")),
  );
  const outputs = files.map((file) => (existsSync(file) ? readFileSync(file, "utf8") : ""));
  const unknown = [...outputs.keys()].filter((i) => outputs[i] === "");
  if (unknown.length === 0) return outputs;
  mkdirSync(answers, { recursive: true });
  for (const [place, output] of run(unknown.map((i) => sources[i])).entries()) {
    outputs[unknown[place]] = output;
    if (!isFailure(output)) writeAtomically(files[unknown[place]], output);
  }
  return outputs;
}
