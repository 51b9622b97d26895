import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { isSea } from "node:sea";
import { Builder } from "../build/builder.ts";
import { buildFlags, extraTags } from "../build/options.ts";
import type { Command, FlagValues } from "../command.ts";
import { host, requestedTarget } from "../environment.ts";
import { Failure } from "../failure.ts";
import { expandVariables, findDirectives, splitDirective } from "../generate/directives.ts";
import { classifyFolder } from "../list/files.ts";
import { buildTags } from "../packages/constraints.ts";
import { fileListPath } from "../packages/package.ts";
import { shortPath } from "../paths.ts";

const flags = {
  ...buildFlags,
  run: { type: "string", describe: "Run only the directives that match this regular expression" },
  skip: { type: "string", describe: "Leave out the directives that match this regular expression" },
  n: { type: "boolean", describe: "Print the commands, but do not run them" },
  v: { type: "boolean", describe: "Print the name of each file" },
  x: { type: "boolean", describe: "Print the commands as they run" },
} as const;

type Values = FlagValues<typeof flags>;

export const generate: Command<typeof flags> = {
  usage: "[-run regexp] [-skip regexp] [-n] [-v] [-x] [build flags] [packages]",
  describe: "Run the //go:generate directives of packages",
  details:
    "Each command runs in its package's folder, with GOFILE, GOLINE, GOPACKAGE, GOOS, GOARCH and GOROOT set, " +
    "and with tsgo on its PATH as go. The build tag generate is set.",
  flags,
  examples: [["tsgo generate -run stringer ./...", "Run the directives that mention stringer"]],
  async handler(values, operands, installation) {
    const [target, tags] = [requestedTarget(), [...extraTags(values), "generate"]];
    const { roots } = await Builder.open(installation, { ...values, tags: tags.join() }, operands);
    const commands = mkdtempSync(join(tmpdir(), "tsgo-generate-"));
    try {
      offerAsGo(commands);
      const PATH = [commands, process.env.PATH].filter(Boolean).join(delimiter);
      const variables = { ...process.env, PATH, GOOS: target.os, GOARCH: target.arch, GOROOT: installation.root };
      for (const pkg of roots) {
        const found = classifyFolder(pkg.dir, buildTags(target, tags));
        const files =
          pkg.path === fileListPath ? pkg.goFiles : [...found.go, ...found.cgo, ...found.test, ...found.externalTest];
        for (const { name, packageName } of files) {
          generateFile(pkg.dir, name, values, { ...variables, GOFILE: name, GOPACKAGE: packageName, PWD: pkg.dir });
        }
      }
    } finally {
      rmSync(commands, { recursive: true, force: true });
    }
  },
};

/** Windows lets few users make links, and runs no script by its first line. */
function offerAsGo(folder: string): void {
  const self = realpathSync(isSea() ? process.execPath : process.argv[1]);
  if (host.os !== "windows") symlinkSync(self, join(folder, "go"));
  else if (isSea()) copyFileSync(self, join(folder, "go.exe"));
  else writeFileSync(join(folder, "go.cmd"), `@"${process.execPath}" "${self}" %*\r\n`);
}

function matches(flag: string, pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch (error) {
    throw new Failure(`invalid value "${pattern}" for flag -${flag}: ${(error as Error).message}`, 2);
  }
}

function generateFile(dir: string, name: string, values: Values, variables: NodeJS.ProcessEnv): void {
  const file = join(dir, name);
  if (values.v) console.error(shortPath(file));
  const shorthands = new Map<string, string[]>();
  for (const { line, text } of findDirectives(readFileSync(file, "utf8"))) {
    if (!matches("run", values.run ?? "", text) || (values.skip && matches("skip", values.skip, text))) continue;
    try {
      const env = { ...variables, GOLINE: `${line}`, DOLLAR: "$" };
      const [first, ...rest] = splitDirective(text);
      const words = [...(shorthands.get(first) ?? [first]), ...rest].map((word) => expandVariables(word, env));
      if (first === "-command") {
        if (words.length < 2) throw new Failure("no command specified for -command");
        if (shorthands.has(words[1])) throw new Failure(`command "${words[1]}" multiply defined`);
        shorthands.set(words[1], words.slice(2));
        continue;
      }
      if (values.n || values.x) console.error(words.join(" "));
      if (!values.n) runCommand(words, dir, env);
    } catch (error) {
      throw error instanceof Failure ? new Failure(`${shortPath(file)}:${line}: ${error.message}`) : error;
    }
  }
}

function runCommand([program = "", ...words]: string[], cwd: string, env: NodeJS.ProcessEnv): void {
  if (program === "") throw new Failure("the command is empty");
  const { status, signal, error } = spawnSync(program, words, { cwd, env, stdio: ["ignore", "inherit", "inherit"] });
  if (status === 0) return;
  const missing = (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT";
  const cause = missing
    ? "executable file not found in $PATH"
    : (error?.message ?? (signal ? `signal: ${signal}` : `exit status ${status}`));
  throw new Failure(`running "${program}": ${cause}`);
}
