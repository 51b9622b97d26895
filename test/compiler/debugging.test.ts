// DWARF as gdb and LLVM read it, and the reports of -m.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../chain/paths.ts";
import { execute, folderWith, moduleWith, skip, tsgo } from "../harness.ts";

const test = suite("debugging");

const project = join(root, "test/testdata/debugged");
const unoptimised = "-gcflags=debugged/...=-N -l -d=verify";

function testWith(program: string, name: string, body: () => void): void {
  if (execute([program, "--version"]).status === 0) test(name, body);
  else skip(test, name, `no ${program}`);
}

function build(flags: string[], env: NodeJS.ProcessEnv = {}): string {
  const output = join(folderWith(), "program");
  const { status, stderr } = tsgo(project, ["build", "-buildvcs=false", ...flags, "-o", output], env);
  assert.is(status, 0, stderr);
  return output;
}

/** Returns the place of the line that ends in "// at NAME". */
function at(name: string): string {
  for (const file of ["main.go", "shapes/shapes.go"]) {
    const lines = readFileSync(join(project, file), "utf8").split("\n");
    const index = lines.findIndex((line) => line.endsWith(`// at ${name}`));
    if (index >= 0) return `${file}:${index + 1}`;
  }
  throw new Error(`no line is marked ${name}`);
}

/** Runs the commands in one gdb, and checks what each prints, without addresses and folders. */
function debug(program: string, script: [command: string, expected?: string | RegExp][]): void {
  const commands = script.flatMap(([command]) => ["-ex", "echo <next>", "-ex", command]);
  const settings = ["-nx", "-batch", "-iex", "set debuginfod enabled off", "-iex", "set print address off"];
  const { stdout, stderr } = execute(["gdb", ...settings, ...commands, program]);
  const answers = stdout.replaceAll(`${project}/`, "").split("<next>").slice(1);
  script.forEach(([command, expected], i) => {
    const answer = (answers[i] ?? "").replace(/^\$\d+ = /, "").trim();
    const context = `${command} gave:\n${answer}\n${stderr}`;
    if (typeof expected === "string") assert.is(answer, expected, context);
    else if (expected) assert.match(answer, expected, context);
  });
}

testWith("gdb", "gdb stops, steps, and shows arguments, locals and globals", () => {
  const point = `{Tag = 1 '\\001', X = 2, Y = 0.5, Name = "origin"}`;
  const args = `count = 3\np = ${point}\ngrid = {4, 5, 6}\nheat = 21.5\nok = true`;
  const stops = ["continue", "loop", "shadow", "closure", "generic"];
  debug(build([unoptimised]), [
    ["tbreak main.describe"],
    ...stops.map((name): [string] => [`tbreak ${at(name)}`]),
    ["run", /main\.describe \(count=3, /],
    ["info args", args], // in their registers
    ["next", /at first$/],
    ["info args", args], // in the frame
    ["next", /at second$/],
    ["print list.next.value", "2"],
    ["continue", /at continue$/],
    ["continue", /at loop$/],
    ["info locals", /^i = 1\nprime = 3\ntotal = 0\nescaped = 4\nlist = .*\ntext = ""$/],
    ["continue", /at shadow$/],
    ["print total", '"shadow"'],
    ["continue", /at closure$/],
    ["info locals", "total = 13\ncount = 3"],
    ["backtrace", /^#0 +main\.describe\.func1 \(n=5\).*\n#1 +main\.describe \(count=3, .*\n#2 +main\.main \(\)/],
    ["set var total = 100"],
    ["finish", /at return/],
    ["print total", "108"],
    ["next", /main\.main \(\) .*\n.*shapes\.Largest/], // over calls that need more stack than a goroutine starts with
    ["print main.greeting", '"hello"'],
    ["print *main.primes.array@main.primes.length", "{2, 3, 5}"],
    ["print main.origin", point],
    ["continue", /at generic$/],
    ["info args", 'first = "a"\nsecond = "b"'],
    [`tbreak ${at("descend")}`],
    ["continue", /at descend$/],
    ["step", /main\.descend \(depth=2\)/],
    ["set language c"],
    ["print ((('main.node'*)'main.boxed'.data))->value", "9"],
  ]);
});

testWith("gdb", "a backtrace of optimised code has the inlined calls", () => {
  const frames = [
    `debugged/shapes.Store () at ${at("inlined")}`,
    `main.descend () at ${at("bottom")}`,
    `main.descend () at ${at("recursion")}`,
    `main.descend () at ${at("recursion")}`,
    `main.main () at ${at("descend")}`,
  ];
  debug(build([]), [
    ["break debugged/shapes.Store"],
    ["run"],
    ["backtrace", frames.map((frame, i) => `#${i}  ${frame}`).join("\n")],
    ["print main.origin.Name", '"origin"'],
  ]);
});

testWith("llvm-dwarfdump", "LLVM finds no fault in any format's DWARF", () => {
  for (const target of ["linux/amd64", "linux/arm64", "linux/riscv64", "darwin/arm64", "windows/amd64"]) {
    const [GOOS, GOARCH] = target.split("/");
    const program = build(["-gcflags=debugged/...=-N"], { GOOS, GOARCH });
    const { status, stdout, stderr } = execute(["llvm-dwarfdump", "--verify", program]);
    assert.equal([status, stderr], [0, ""], `${target}: ${stdout}${stderr}`);
    assert.match(
      execute(["llvm-dwarfdump", "--name=escaped", program]).stdout,
      /DW_OP_fbreg -\d+, DW_OP_deref/,
      target,
    );
  }
});

test("-w and -s leave DWARF out, and so does run", () => {
  const hasDWARF = (flags: string[]) => readFileSync(build(flags)).includes(".debug_info");
  assert.equal([[], ["-ldflags=-w"], ["-ldflags=-s"], ["-ldflags=-s -w=0"]].map(hasDWARF), [true, false, false, true]);
  assert.match(tsgo(project, ["run", "-x", "."]).stderr, '"omitDebug":true');
});

const escapes = `package main

type T struct{ p *int }

var sink any

func (t *T) Get() int { return *t.p }
func same(p *int) *int { return p }
func keep(t *T) { sink = t.p }

//go:noinline
func work(p *int, n int) *int {
	local := &T{p}
	x := local.Get()
	held := &T{&x}
	sink = held
	var large [1 << 20]byte
	var last *int
	for i := range n {
		turn := int(large[i])
		if last == nil || *last < turn {
			last = &turn
		}
	}
	sink = *last
	return p
}

func main() { work(new(int), 1) }
`;

test("-m reports inlining and escapes, also when the package is cached", () => {
  const dir = moduleWith({ "main.go": escapes });
  const expected = [
    "7:6: can inline (*T).Get",
    "8:6: can inline same",
    "9:6: can inline keep",
    "29:6: can inline main",
    "14:16: inlining call to (*T).Get",
    "7:7: t does not escape",
    "8:11: leaking param: p to result ~r0 level=0",
    "9:11: leaking param content: t",
    "12:11: leaking param: p to result ~r0 level=0",
    "13:11: &T{...} does not escape",
    "14:2: moved to heap: x",
    "15:10: &T{...} escapes to heap",
    "17:6: moved to heap: large",
    "20:3: moved to heap: turn",
    "25:9: *last escapes to heap",
    "29:23: new(int) does not escape",
  ];
  for (const time of ["first", "second"]) {
    const { status, stderr } = tsgo(dir, ["build", "-gcflags=-m"]);
    assert.equal([status, stderr], [0, `# example\n${expected.map((line) => `./main.go:${line}\n`).join("")}`], time);
  }
});

test("-m=2 gives the reasons", () => {
  const { stderr } = tsgo(moduleWith({ "main.go": escapes }), ["build", "-gcflags=-m=2"]);
  const chain = [
    "x escapes to heap in work:",
    "  flow: {storage for &T{...}} ← &x:",
    "    from &T{...} (assign) at ./main.go:15:10",
    "  flow: {heap} ← &{storage for &T{...}}:",
    "    from sink = held (assign) at ./main.go:16:7",
    "moved to heap: x",
  ];
  assert.match(stderr, chain.map((line) => `./main.go:14:2: ${line}\n`).join(""));
  assert.match(stderr, "12:6: cannot inline work: marked go:noinline");
  assert.match(stderr, "from large (too large for stack)");
  assert.match(stderr, "from turn (outlives a turn of its loop)");
});

test("a method value that does not escape allocates nothing", () => {
  const dir = moduleWith({
    "count_test.go": `package count
import "testing"
type counter struct{ n int }
func (c *counter) add() { c.n++ }
//go:noinline
func twice(f func()) { f(); f() }
var kept func()
func BenchmarkStays(b *testing.B) { for range b.N { var c counter; twice(c.add) } }
func BenchmarkEscapes(b *testing.B) { c := new(counter); for range b.N { kept = c.add } }`,
  });
  const { stdout, stderr } = tsgo(dir, ["test", "-gcflags=-m", "-bench=.", "-benchtime=1000x", "-benchmem"]);
  assert.match(stdout, /BenchmarkStays.* 0 B\/op\s+0 allocs\/op/);
  assert.match(stdout, /BenchmarkEscapes.* 16 B\/op\s+1 allocs\/op/);
  assert.match(stderr, /:8:\d+: c\.add does not escape/);
  assert.match(stderr, /:9:\d+: c\.add escapes to heap/);
});

test.run();
