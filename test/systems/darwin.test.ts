// Programs for macOS, which nothing here can run as macOS would. LLVM reads the files, the reference's
// own programs vouch for the imports, and the loader in macos/ runs them over a stand-in for libSystem.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { paths, root } from "../../chain/paths.ts";
import { host } from "../../cmd/environment.ts";
import { execute, folderWith, isolated, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("darwin");

function testWith(programs: string[], name: string, body: () => void): void {
  const missing = programs.find((program) => execute([program, "--help"]).status === null);
  if (missing === undefined) test(name, body);
  else skip(test, name, `no ${missing}`);
}

function outputOf(command: string[], cwd = root, env: NodeJS.ProcessEnv = {}): string {
  const { status, stdout, stderr } = execute(command, cwd, env);
  assert.is(status, 0, stdout + stderr);
  return stdout;
}

function build(GOARCH: string, folder: string, ...words: string[]): string {
  const output = join(folderWith(), "program");
  const { status, stderr } = tsgo(folder, ["build", "-o", output, ...words], { GOOS: "darwin", GOARCH });
  assert.is(status, 0, stderr);
  return output;
}

/** Recomputes every page's hash. LLVM checks the rest of a file, but not this. */
function checkSignature(path: string): void {
  const headers = outputOf(["llvm-objdump", "--macho", "--private-headers", path]);
  const [start, size] = (/LC_CODE_SIGNATURE\s+cmdsize 16\s+dataoff (\d+)\s+datasize (\d+)/.exec(headers) ?? [])
    .slice(1)
    .map(Number);
  const file = readFileSync(path);
  assert.equal([start % 16, start + size], [0, file.length]);
  const words = (at: number, count: number) => Array.from({ length: count }, (_, i) => file.readUInt32BE(at + 4 * i));
  assert.equal(words(start, 5), [0xfade0cc0, size, 1, 0, 20]);
  const pages = Math.ceil(start / 4096);
  const hashesAt = size - 20 - 32 * pages;
  const directory = [0xfade0c02, size - 20, 0x20400, 0x20002, hashesAt, 88, 0, pages, start, 0x2002000c];
  assert.equal(words(start + 20, 10), directory);
  const textSize = Number(/segname __TEXT[\s\S]*?filesize (\d+)/.exec(headers)?.[1]);
  assert.equal(words(start + 20 + 64, 6), [0, 0, 0, textSize, 0, 1]);
  const hashOf = (page: number) =>
    createHash("sha256")
      .update(file.subarray(4096 * page, Math.min(4096 * (page + 1), start)))
      .digest();
  const hashes = Buffer.concat(Array.from({ length: pages }, (_, page) => hashOf(page)));
  assert.ok(hashes.equals(file.subarray(start + 20 + hashesAt)), "the page hashes differ");
}

const importsOf = (file: string) =>
  [...outputOf(["llvm-objdump", "--macho", "--bind", file]).matchAll(/ _(\S+)$/gm)].map(([, name]) => name);

/** A program that reaches every function of package syscall, and the rest of what imports from libSystem. */
function everyImport(): string {
  const folder = join(root, "std", "syscall");
  const sources = readdirSync(folder).filter((name) => /_(darwin|unix)\.go$/.test(name));
  const text = sources.map((name) => readFileSync(join(folder, name), "utf8")).join("");
  const functions = [...text.matchAll(/^func ([A-Z]\w*)/gm)].map(([, name]) => `syscall.${name}`);
  const others = "os.OpenRoot, (*os.Root)(nil), (*os.File)(nil), os.Executable, rand.Read, pprof.StartCPUProfile";
  const users = "user.Current, user.Lookup, user.LookupGroup, user.LookupGroupId, (*user.User).GroupIds";
  return moduleWith({
    "main.go": `package main
import ("crypto/rand"; "os"; "os/user"; "reflect"; "runtime/pprof"; "syscall")
func main() {
  for _, f := range []any{${[...functions, others, users].join(", ")}} {
    println(reflect.ValueOf(f).MethodByName(os.Args[0]).IsValid())
  }
}
`,
  });
}

/** The reference does without these. Each is in libSystem.tbd of Apple's SDK. */
const beyondReference = `_NSGetExecutablePath __getdirentries64 __ulock_wait __ulock_wake _exit clock_gettime_nsec_np
  getpagesize pthread_detach pthread_exit pthread_getspecific pthread_key_create pthread_setspecific sched_yield`.split(
  /\s+/,
);

const machines = [
  { arch: "amd64", compiler: "gcc", emulator: [] },
  { arch: "arm64", compiler: "aarch64-linux-gnu-gcc", emulator: ["qemu-aarch64"] },
];

for (const { arch, compiler, emulator } of machines) {
  testWith(["llvm-objdump"], `${arch}: the file is well formed and signed, stripped or not`, () => {
    for (const flags of ["", "-s"]) {
      const file = build(arch, root, `-ldflags=${flags}`, "test/programs/hello.go");
      const listing = outputOf(["llvm-objdump", "--macho", "--private-headers", "--rebase", "--bind", "--syms", file]);
      assert.match(listing, /EXECUTE .* DYLDLINK TWOLEVEL PIE/);
      assert.equal(listing.match(/\S+\.dylib/g), ["/usr/lib/libSystem.B.dylib"]);
      assert.is(listing.includes("_main.main"), flags === "");
      assert.not.match(listing, /^__TEXT .* pointer/m);
      assert.not.match(outputOf(["llvm-objdump", "-d", file]), /\t(syscall|svc)\b|\b[wx]18\b/);
      assert.match(tsgo(root, ["version", "-m", file]).stdout, "GOOS=darwin");
      checkSignature(file);
    }
  });

  testWith(["llvm-objdump", "go"], `${arch}: the reference imports the same names`, () => {
    const folder = everyImport();
    outputOf(["go", "build", "-o", "reference"], folder, { ...isolated, GOOS: "darwin", GOARCH: arch });
    const known = new Set([...importsOf(join(folder, "reference")), ...beyondReference]);
    const ours = importsOf(build(arch, folder));
    assert.ok(ours.length > 150, `only ${ours.length} imports`);
    assert.equal(
      ours.filter((name) => !known.has(name)),
      [],
    );
  });

  const tools = host.os === "linux" && host.arch === "amd64" ? [compiler, ...emulator] : ["linux/amd64 host"];
  testWith(tools, `${arch}: the runtime and os work over the stand-in`, () => {
    const folder = join(root, "test", "systems", "macos");
    const [program, loader] = ["program", "loader"].map((name) => join(folderWith(), name));
    const sources = readdirSync(folder).filter((name) => name.endsWith(".c"));
    const linking = emulator.length > 0 ? ["-static"] : [];
    outputOf([compiler, "-O1", "-pthread", ...linking, "-o", program, ...sources], folder);
    const script = `#!/bin/sh\nLOADER_COMMAND="$0" exec ${emulator.join()} "${program}" "$@"\n`;
    writeFileSync(loader, script, { mode: 0o777 });

    const packages = ["syscall", "internal/unix", "os", "os/exec", "os/signal", "runtime/pprof", "crypto/rand"];
    const env = { ...isolated, GOOS: "darwin", GOARCH: arch, TSGO_CACHE: folderWith() };
    outputOf([process.execPath, "--import", "tsx", "cmd/develop.ts", "test", "-exec", loader, ...packages], root, env);
    for (const name of ["panics", "scheduler", "stacks"]) {
      outputOf([loader, build(arch, root, `test/programs/runtime_${name}.go`)]);
    }
  });
}

testWith(["llvm-objdump"], "the signer of tsgo's own releases is the linker's", () => {
  const file = build("arm64", root, "test/programs/hello.go");
  outputOf(["sh", "-c", '"$0" sign "$1" tsgo > "$1.signed"', paths.installedTools, file]);
  checkSignature(`${file}.signed`);
});

const importer = {
  "main.go": `package main

//go:cgo_import_dynamic libc_zlibVersion zlibVersion "/usr/lib/libz.1.dylib"
var trampoline uintptr

func main() { println(trampoline) }
`,
  "jump.s": `TEXT jump<>(SB), 4, $0
	JMP libc_zlibVersion(SB)
GLOBL ·trampoline(SB), 8, $8
DATA ·trampoline(SB)/8, $jump<>(SB)
`,
};

testWith(["llvm-objdump"], "assembly imports from any library, but not into a static executable", () => {
  const folder = moduleWith(importer);
  assert.match(outputOf(["llvm-objdump", "--macho", "--bind", build("arm64", folder)]), / libz\S* +_zlibVersion$/m);
  const { status, stderr } = tsgo(folder, ["build"], { GOOS: "linux" });
  assert.is(status, 1);
  assert.match(stderr, "cannot import zlibVersion from /usr/lib/libz.1.dylib: executables for linux are static");
});

test("an absolute address in assembly is refused", () => {
  const folder = moduleWith({
    "main.go": "package main\n\nvar table [4]int\n\nfunc pick()\n\nfunc main() { pick() }\n",
    "pick.s": "TEXT ·pick(SB), 4, $0\n\tMOVQ ·table(SB)(AX*8), AX\n\tRET\n",
  });
  const { status, stderr } = tsgo(folder, ["build"], { GOOS: "darwin", GOARCH: "amd64" });
  assert.is(status, 1);
  assert.match(stderr, "uses the absolute address of main.table, but code for darwin is position independent");
});

test.run();
