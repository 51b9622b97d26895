// tsgo size, and what the linker leaves out.
import { statSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import type { SizeReport } from "../../cmd/size/report.ts";
import { moduleWith, tsgo } from "../harness.ts";

const test = suite("size");

const project = moduleWith({
  "main.go": 'package main\n\nimport "example/table"\n\nfunc main() { println(table.Lookup(3)) }\n',
  "table/table.go": `package table
var large = [50000]byte{49999: 1}
var unused = [70000]byte{69999: 1}
var zeros [90000]byte
//go:noinline
func Lookup(i int) byte { large[i]++; zeros[i]++; return large[i] + zeros[i] }`,
});

const reportOf = (dir: string) => JSON.parse(tsgo(dir, ["size", "-json"]).stdout) as SizeReport;

test("the parts add up to the size of the executable", () => {
  const { total, tables, packages, symbols } = reportOf(project);
  tsgo(project, ["build", "-o", "program"]);
  assert.is(total, statSync(join(project, "program")).size);
  assert.is(
    packages.reduce((sum, { code, data }) => sum + code + data, tables),
    total,
  );
  assert.ok(tables > 0 && tables < (total * 2) / 3);
  assert.equal(symbols[0], { name: "example/table.large", package: "example/table", size: 50000 });
  assert.not.ok(symbols.some(({ name }) => name.endsWith("table.unused")));
  assert.match(tsgo(project, ["size", "-top", "2"]).stdout, /\n +50000 +[\d.]+% {2}example\/table\.large\n/);
});

test("-why gives the chain to a symbol or a package", () => {
  const why = (name: string) => tsgo(project, ["size", "-why", name]);
  assert.match(
    why("example/table.large").stdout,
    /main\.main\n {2}needs .*\.Lookup\n {2}needs example\/table\.large\n$/,
  );
  assert.match(why("example/table").stdout, /needs example\/table\.Lookup\n$/);
  assert.is(why("Lookup").status, 1);
  assert.match(why("Lookup").stderr, "it has:\n\texample/table.Lookup");
});

test("a package that is no program is refused", () => {
  assert.match(tsgo(project, ["size", "./table"]).stderr, "size needs one main package");
});

test("a program with templates loses the methods of types that no template can meet", () => {
  const dir = moduleWith({
    "main.go": `package main
import ("os"; "text/template")
type Shown struct{}
//go:noinline
func (Shown) Title() string { return "title" }
type Hidden struct{ n int }
//go:noinline
func (h *Hidden) Used() int { return h.n }
//go:noinline
func (h *Hidden) Title() string { return "hidden" }
var hidden = new(Hidden)
func main() {
  template.Must(template.New("").Parse("{{.Title}}")).Execute(os.Stdout, Shown{})
  println(hidden.Used())
}`,
  });
  assert.is(tsgo(dir, ["run", "."]).stdout, "title");
  const names = reportOf(dir).symbols.map(({ name }) => name);
  assert.ok(names.includes("main.Shown.Title") && names.includes("main.(*Hidden).Used"));
  assert.not.ok(names.includes("main.(*Hidden).Title"));
});

test("equal instances share their code, and tracebacks still name each caller", () => {
  const dir = moduleWith({
    "main.go": `package main
import "runtime"
//go:noinline
func depth[T any](p *T, n int) string {
  if n > 0 { return depth(p, n-1) }
  pc, _, _, _ := runtime.Caller(2)
  return runtime.FuncForPC(pc).Name()
}
//go:noinline
func size[T any](all []T) *T { return &all[1] }
//go:noinline
func one() string { return depth(new(int), 1) }
//go:noinline
func two() string { return depth(new(string), 1) }
func main() { println(one(), two(), *size([]int8{1, 2}), *size([]int16{3, 4})) }`,
  });
  assert.is(tsgo(dir, ["run", "."]).stderr, "main.one main.two 2 4\n");
  const { symbols } = reportOf(dir);
  const copies = (prefix: string) => symbols.filter(({ name, size }) => name.startsWith(prefix) && size > 0).length;
  assert.equal([copies("main.depth["), copies("main.size[")], [1, 2]);
});

test.run();
