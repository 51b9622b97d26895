// npm run trust: checks that independent routes arrive at the same toolchains. docs/bootstrapping.md explains each.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { paths, root } from "../chain/paths.ts";
import { compileToolchain } from "../chain/stages.ts";
import { digest } from "../cmd/digest.ts";
import { execute, folderWith, hasReference } from "./harness.ts";

function run(command: string[], cwd = root, env: NodeJS.ProcessEnv = {}): string {
  const { status, stdout, stderr } = execute(command, cwd, env, 4 * 60 * 60 * 1000);
  if (status === 0) return stdout.trim();
  console.error(`${command.join(" ")} failed:\n${stdout}${stderr}`);
  process.exit(1);
}

function compare(claim: string, one: string, other: string): void {
  const [first, second] = [readFileSync(one), readFileSync(other)];
  const isSame = first.equals(second);
  console.log(`${isSame ? "same   " : "DIFFERS"}  ${digest(first)}  ${claim}`);
  if (!isSame) process.exitCode = 1;
}

/** Returns a copy of the official source in which make.bash has run, with no Go to find but the seed. */
function bootstrapOfficial(source: string, seed: string): string {
  const copy = join(folderWith(), "go");
  cpSync(source, copy, { recursive: true, dereference: true });
  for (const built of ["bin", "pkg"]) rmSync(join(copy, built), { recursive: true, force: true });
  const PATH = (process.env.PATH ?? "").split(delimiter).filter((folder) => !existsSync(join(folder, "go")));
  const env = {
    PATH: PATH.join(delimiter),
    GOROOT: "",
    GOROOT_BOOTSTRAP: seed,
    CGO_ENABLED: "0",
    GOCACHE: folderWith(),
  };
  run(["./make.bash"], join(copy, "src"), env);
  return copy;
}

function programsOf(goroot: string): string[] {
  const tools = readdirSync(join(goroot, "pkg", "tool")).map((target) => join("pkg", "tool", target));
  return ["bin", ...tools].flatMap((folder) => readdirSync(join(goroot, folder)).map((name) => join(folder, name)));
}

compare("stage 2 and stage 3", paths.stage2, paths.stage3);
if (!hasReference) {
  console.error("The other checks need Go 1.26 on PATH.");
  process.exit(1);
}

const [byReference, itsOutput] = [join(folderWith(), "toolchain"), join(folderWith(), "toolchain")];
run(["go", "run", "./test/refgo", "build", "-o", byReference, "./internal/toolchain"]);
await compileToolchain([byReference], itsOutput, () => {});
compare("stage 3, and the same from a toolchain that the official Go built", paths.stage3, itsOutput);

const [installed, seed] = [run(["go", "env", "GOROOT"]), folderWith()];
run([paths.executable, "goroot", seed]);
const [ours, theirs] = [seed, installed].map((bootstrap) => bootstrapOfficial(installed, bootstrap));
for (const name of programsOf(ours))
  compare(`${name}, bootstrapped by tsgo and by the official Go`, join(ours, name), join(theirs, name));
