// Programs for windows/amd64 run under Wine. Those for both architectures are read by LLVM's tools.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, isolated, skip } from "../harness.ts";

const test = suite("Windows");
const folder = folderWith();
const has = (program: string) => execute([program, "--version"]).status === 0;

/** The driver runs from source, because an installed std has no test files. */
function build(output: string, words: string[], GOARCH = "amd64"): string {
  const [verb, ...rest] = words;
  const file = join(folder, output);
  const settings = { ...isolated, TSGO_CACHE: join(folder, "cache"), GOOS: "windows", GOARCH };
  const command = [process.execPath, "--import", "tsx", "cmd/develop.ts", verb, "-o", file, ...rest];
  const { status, stderr } = execute(command, root, settings);
  assert.is(status, 0, stderr);
  return file;
}

const wineSettings = {
  WINEPREFIX: join(folder, "prefix"),
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  TZ: "America/Los_Angeles",
};

let repeats = 3;

/** The output goes to a file, since Wine's daemons would keep a pipe open. */
function wine(...words: string[]): { status: number | null; output: string } {
  const log = join(folderWith(), "output");
  const fd = openSync(log, "w");
  const env = { ...process.env, ...wineSettings };
  const { status, signal } = spawnSync("wine", words, {
    cwd: folder,
    env,
    stdio: ["ignore", fd, fd],
    timeout: 300_000,
  });
  closeSync(fd);
  // On a busy machine, Wine's server kills a process that is slow to go once it has exited, and its status is lost.
  if (signal === "SIGKILL" && repeats-- > 0) return wine(...words);
  return { status, output: readFileSync(log, "utf8") };
}

function addRuns(): void {
  test.before(() => void wine("wineboot", "-i"));
  test.after(() => void execute(["wineserver", "-k"], folder, wineSettings));

  for (const name of ["callers", "collector", "panics", "scheduler", "stacks"]) {
    test(`runtime_${name}.go`, () => {
      const source = `test/programs/runtime_${name}.go`;
      const wanted = [...readFileSync(join(root, source), "utf8").matchAll(/\/\/ want output: ?(.*)/g)];
      const output = wanted.map(([, line]) => `${line}\n`).join("");
      assert.equal(wine(build(`${name}.exe`, ["build", source])), { status: 0, output });
    });
  }

  test("the tests of the packages that differ", () => {
    const packages = [
      "os",
      "os/exec",
      "os/user",
      "path/filepath",
      "syscall",
      "crypto/rand",
      "runtime/pprof",
      "reflect",
      "internal/windows",
    ];
    build("tests/", ["test", "-c", "-vet=off", ...packages]);
    for (const path of packages) {
      const { status, output } = wine(`tests/${path.split("/").at(-1)}.test.exe`);
      assert.equal({ status, output }, { status: 0, output: "PASS\n" }, `${path}: ${output}`);
    }
  });

  test("HTTPS", () => {
    const program = build("https.exe", ["build", "test/testdata/http/main.go"]);
    assert.equal(wine(program, "self"), { status: 0, output: "HTTP/1.1\nHTTP/2.0\n" });
  });

  test("exceptions, Ctrl-C and time zones", () => {
    const program = build("events.exe", ["build", "test/testdata/windows/main.go"]);
    const crashes = {
      nil: /^panic: .*nil pointer dereference\n\[signal 0xc0000005 .*\nmain\.main\(\)/s,
      raise: /^Exception 0xe0001234 .*during external code execution.*\nmain\.main\(\)/s,
    };
    for (const [role, report] of Object.entries(crashes)) {
      const { status, output } = wine(program, role);
      assert.match(output, report);
      assert.is(status, 2);
    }
    assert.equal(wine(program, "interrupt"), { status: 0, output: "interrupt\n" });
    assert.is(wine(program, "zones").output, "2001-09-09 03:46:40 +0200 CEST <nil>\n2030-07-01 05:00:00 -0700 PDT\n");
  });
}

function addInspection(arch: string, machine: string, call: RegExp): void {
  const read = (...words: string[]) => {
    const { status, stdout, stderr } = execute(words);
    assert.equal({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
  };
  test(`the file for ${arch}`, () => {
    const file = build(`${arch}.exe`, ["build", "test/programs/hello.go"], arch);
    const text = read("llvm-readobj", "--file-headers", "--coff-imports", "--coff-basereloc", "--unwind", file);
    for (const part of [machine, "DYNAMIC_BASE", "WINDOWS_CUI", "Symbol: VirtualAlloc", "DIR64"])
      assert.match(text, part);
    assert.match(text, /callForeign.*uncaughtEntry/s);
    assert.equal(text.match(/\w+\.dll/g), ["kernel32.dll", "ntdll.dll"]);
    assert.match(read("llvm-objdump", "-d", "--disassemble-symbols=runtime.callForeign", file), call);

    const stripped = build(`${arch}-s.exe`, ["build", "-ldflags=-s -H windowsgui", "test/programs/hello.go"], arch);
    assert.match(read("llvm-readobj", "--file-headers", "--unwind", stripped), /SymbolCount: 0.*WINDOWS_GUI.*Handler/s);
  });
}

if (has("llvm-readobj")) {
  addInspection("amd64", "MACHINE_AMD64", /callq\s+\*%rax/);
  addInspection("arm64", "MACHINE_ARM64", /\[x18, #104\]\n.*blr\s+x9/);
} else {
  skip(test, "files", "no llvm-readobj on PATH");
}

if (has("wine")) addRuns();
else skip(test, "programs", "no wine on PATH");

test.run();
