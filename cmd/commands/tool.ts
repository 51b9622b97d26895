import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { buildFlags } from "../build/options.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { Workspace } from "../modules/workspace.ts";
import { describeEnd } from "../processes.ts";
import { buildAndRun } from "./run.ts";

/** The tools of internal/tools that people run by name. They need no module. */
const ownTools = ["covdata", "nm", "objdump", "trace"];

function runOwnTool(program: string, name: string, words: string[]): void {
  const { status, signal, error } = spawnSync(program, [name, ...words], { stdio: "inherit" });
  if (signal === "SIGPIPE") throw new Failure("", 2); // the reader has seen enough
  if (status === null) throw new Failure(`tsgo tool ${name}: ${error?.message ?? describeEnd(status, signal)}`, 2);
  if (status !== 0) throw new Failure("", status);
}

export const tool: Command<typeof buildFlags> = {
  usage: "[build flags] [name [arguments...]]",
  describe: "Run one of tsgo's own tools, or one that go.mod declares",
  details:
    "The name is a tool's import path, or its last element. Without a name it lists the tools. " +
    "'tsgo get -tool' adds one. tsgo exits with the tool's exit code.",
  flags: buildFlags,
  examples: [
    ["tsgo tool stringer -type Kind", "Run the tool whose path ends in /stringer"],
    ["tsgo tool pprof -http=:0 cpu.prof", "Show a profile as a flame graph; see also nm and objdump"],
    ["tsgo tool trace -o t.json trace.out", "Turn an execution trace into a timeline for Perfetto"],
    ["tsgo tool cover -html=c.out -o c.html", "Show which lines the tests ran"],
    ["tsgo tool dist list [-json]", "List the targets that tsgo builds for"],
  ],
  async handler(values, [name, ...words], installation) {
    if (name === "pprof") return (await import("../pprof/pprof.ts")).runPprof(installation.tools, words);
    if (ownTools.includes(name)) return runOwnTool(installation.tools, name, words);
    const tools = [...new Set(Workspace.find(process.cwd()).mains.flatMap(({ file }) => file.values("tool")))].sort();
    if (name === undefined) {
      for (const path of tools) console.log(path);
      return;
    }
    const matches = tools.filter((path) => path === name || basename(path.replace(/\/v\d+$/, "")) === name);
    if (matches.length === 0 && name === "cover") {
      return (await import("../testing/covertool.ts")).runCover(installation, values, words);
    }
    if (matches.length === 0 && name === "dist") return (await import("../release/dist.ts")).runDist(words);
    if (matches.length === 0) throw new Failure(`tsgo: no such tool "${name}"; 'tsgo tool' lists those of go.mod`, 2);
    if (matches.length > 1)
      throw new Failure(`tsgo: tool "${name}" is ambiguous; choose one of:\n\t${matches.join("\n\t")}`);
    const { code, signal } = await buildAndRun(installation, values, matches, words);
    if (code !== 0) throw new Failure(signal ? `tsgo tool ${name}: signal: ${signal}` : "", code ?? 1);
  },
};
