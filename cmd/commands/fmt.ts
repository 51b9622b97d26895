import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Builder } from "../build/builder.ts";
import { buildFlags } from "../build/options.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import type { Finder } from "../packages/finder.ts";
import { NoFilesError, type Package } from "../packages/package.ts";
import { matchOperands } from "../packages/patterns.ts";
import { kindOf, shortPath } from "../paths.ts";
import { describeEnd } from "../processes.ts";

const actions = {
  d: { type: "boolean", describe: "Print the differences, and exit with 1 if there are any" },
  l: { type: "boolean", describe: "List the files whose layout differs" },
  w: { type: "boolean", describe: "Rewrite the files whose layout differs" },
} as const;

const options = {
  e: { type: "boolean", describe: "Report every syntax error, not just the first ten" },
  s: { type: "boolean", describe: "Simplify: leave out implied types, len(s) in s[i:len(s)], and _ before range" },
} as const;

const flags = {
  ...actions,
  ...options,
  mod: buildFlags.mod,
  n: { type: "boolean", describe: "Print the equivalent gofmt command, and do nothing" },
  x: { type: "boolean", describe: "Print the equivalent gofmt command" },
} as const;

export const fmt: Command<typeof flags> = {
  usage: "[-l] [-d] [-w] [-s] [-e] [packages, files, folders or -]",
  describe: "Put source into the standard layout",
  details:
    "With none of -l, -d and -w, it rewrites the files of packages and lists those it changed, like go fmt. " +
    "With any of them it works like gofmt, and a folder stands for every Go file below it. " +
    "The operand - formats standard input. A file that does not parse is never changed.",
  flags,
  examples: [
    ["tsgo fmt ./...", "Format every package at and below this folder"],
    ["tsgo fmt -d -s .", "Show what formatting and simplifying would change below this folder"],
    ["tsgo fmt - < main.go", "Print one file, formatted"],
  ],
  async handler(values, operands, installation) {
    const given = (group: object) => Object.keys(group).filter((name) => values[name as keyof typeof values]);
    const readsInput = operands.includes("-");
    const likeGofmt = readsInput || given(actions).length > 0;
    const words = [...(likeGofmt ? given(actions) : ["l", "w"]), ...given(options)].map((name) => `-${name}`);
    const isPath = (operand: string) =>
      operand === "-" || operand.endsWith(".go") || (likeGofmt && kindOf(operand) !== "missing");
    const paths = operands.filter(isPath);
    const patterns = operands.filter((operand) => !isPath(operand));
    if (patterns.length > 0 || paths.length === 0) paths.push(...(await filesOf(installation, values.mod, patterns)));

    if (values.n || values.x) console.log(["gofmt", ...words, ...paths].join(" "));
    if (values.n) return;
    // A list of files may be too long for a command line.
    const { status, signal, error } = readsInput
      ? spawnSync(installation.tools, ["fmt", ...words, "--", ...paths], { stdio: "inherit" })
      : spawnSync(installation.tools, ["fmt", ...words, "-named"], {
          input: paths.join("\0"),
          stdio: ["pipe", "inherit", "inherit"],
        });
    if (signal === "SIGPIPE") throw new Failure("", 2); // the reader has seen enough
    if (status === null) throw new Failure(`tsgo fmt: ${error?.message ?? describeEnd(status, signal)}`, 2);
    if (status !== 0) throw new Failure("", likeGofmt ? status : 1);
  },
};

function goFilesIn(dir: string): string[] {
  const files = readdirSync(dir).filter((name) => /^[^._].*\.go$/.test(name));
  return files.sort().flatMap((name) => (kindOf(join(dir, name)) === "file" ? [shortPath(join(dir, name))] : []));
}

/** Matches packages by their folders alone: neither build constraints nor faults in the files matter. */
function matchFolders(finder: Finder, patterns: string[]): Package[] {
  const find = (path: string): Package => {
    const { files, ...location } = finder.locate(path);
    if (goFilesIn(location.dir).length === 0) throw new NoFilesError(`no Go files in ${location.dir}`);
    return { ...location, name: "", goFiles: [], asmFiles: [], headers: [], imports: new Map() };
  };
  return matchOperands(Object.assign(Object.create(finder) as Finder, { find }), patterns);
}

async function filesOf(installation: Installation, mod: string | undefined, patterns: string[]): Promise<string[]> {
  const { roots } = await Builder.open(installation, { mod }, patterns, matchFolders);
  const own = roots.filter(({ standard, module }) => !standard && !module?.version);
  if (own.length < roots.length) console.error("tsgo: not formatting packages in dependency modules");
  return own.flatMap(({ dir }) => goFilesIn(dir));
}
