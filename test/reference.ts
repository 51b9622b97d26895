// Prints the Go packages that the reference toolchain can vet, through refgo.
import { execute } from "./harness.ts";

/** These, and what is below them, need our runtime or assembler, or types that refgo would split in two. */
const oursAlone = ["internal/runtime", "std/internal/cpu", "std/internal/testmain", "std/io/fs", "std/iter"]
  .concat(["std/reflect", "std/runtime", "std/sync", "std/syscall", "std/unsafe"])
  .concat("internal/tools/reformat") // it imports an internal package of std
  .concat("bin") // the build copies std there
  .concat("test/programs"); // each file is a program of its own

/** Their tests pass their types to other packages, which under refgo expect the reference's. tsgo vet checks them. */
const splitInTests = ["tsgo/std/crypto", "tsgo/std/image", "tsgo/std/net/http"];

const isOursAlone = (path: string) => oursAlone.some((folder) => `${path}/`.startsWith(`tsgo/${folder}/`));

const format = "{{.ImportPath}} {{join .Deps ` `}}";
const { status, stdout, stderr } = execute(["go", "run", "./test/refgo", "list", "-e", "-f", format, "./..."]);
if (status !== 0) throw new Error(`refgo list failed: ${stderr}`);
for (const paths of stdout
  .trim()
  .split("\n")
  .map((line) => line.split(" "))) {
  if (!paths.some(isOursAlone) && !splitInTests.includes(paths[0])) console.log(paths[0]);
}
