// Makes a random Go program whose output the language fully defines.
import { Kernel, kernelPrelude } from "./kernels.ts";
import { Random } from "./random.ts";
import { type Statement, Statements } from "./statements.ts";
import { declareTypes, makeTypes, type Type } from "./types.ts";

const prelude = `package main

import ("math"; "math/bits"; "runtime")

var fuel, stirs int
var digest = uint64(bits.Len(1))

func mix(a, b uint64) uint64 { return (a^b)*0x9e3779b97f4a7c15 + a>>29 + 1 }
func note(n uint64) { digest = mix(digest, n) }
func survive() { if recover() != nil { note(1) } }
func same[T any](v T) T { return v }
func choose[T any](first bool, a, b T) T { if first { return a }; return b }
func unbox[T any](box any, otherwise T) T { if v, ok := box.(T); ok { return v }; return otherwise }
func clip(s string) string { return s[max(0, len(s)-40):] }
func whole(f float64) int32 { if f > -1e9 && f < 1e9 { return int32(f) }; return 0 }
func extend[S ~[]E, E any](s S, e E) S { n := min(len(s), 5); return append(s[:n:n], e) }

type holder[T any] struct { pad byte; value T }
func (h holder[T]) get() T { return h.value }

type summer interface{ Sum(int) uint64 }
func sum[T summer](v T) uint64 { return v.Sum(4) }

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) { for i := 0; i < n && yield(i); i++ {} }
}
func evens(all func(func(int) bool)) func(func(int) bool) {
	return func(yield func(int) bool) { for i := range all { if i%2 == 0 && !yield(i) { return } } }
}

// stir overwrites dead frames, moves the stack and collects, to expose a wrong escape or stack map.
func stir() { if stirs++; stirs <= 3 { runtime.GC() }; deepen(min(stirs, 20) * 4) }
//go:noinline
func deepen(n int) int { var pad [64]int; for i := range pad { pad[i] = -n }; if n > 0 { return deepen(n-1) + pad[n&63] }; return 0 }

// run uses a new goroutine, whose stack starts small.
func run(f func()) {
	fuel, stirs = 300, 0
	done := make(chan bool)
	go func() { defer close(done); defer survive(); f() }()
	<-done
}`;

function initialValue(type: Type, maker: Statements): string {
  const earlier = (of: Type) => `g${of.id}`;
  switch (type.kind) {
    case "struct":
      return `${type.name}{${type.fields.map(earlier)}}`;
    case "array":
      return `${type.name}{${Array(type.length).fill(earlier(type.elem))}}`;
    case "slice":
      return `${type.name}{${earlier(type.elem)}, ${earlier(type.elem)}}`;
    case "pointer":
      return `new(${earlier(type.elem)})`;
    case "map":
      return `${type.name}{}`;
    case "func":
      return `func(int) ${type.elem.name} { return ${earlier(type.elem)} }`;
    case "any":
      return "g0";
    default:
      return maker.constant(type);
  }
}

export function generate(seed: number): Statement {
  const random = new Random(seed);
  const types = makeTypes(random);
  const maker = new Statements(random, types);
  maker.scope = types.map((type) => ({ name: `g${type.id}`, type }));
  const parts: Statement["parts"] = [prelude, kernelPrelude, ...declareTypes(types)];
  parts.push(...types.map((type) => `var g${type.id} ${type.name} = ${initialValue(type, maker)}`));
  parts.push(
    `func report(name string) { ${types.map(({ id }) => `note(hash${id}(g${id}))`).join("; ")}; println(name, digest) }`,
  );
  const runs: Statement[] = [];
  for (let n = 0; n < 16; n++) {
    const someTypes = (most: number) => random.list(0, most, () => random.pick(types));
    const signature = {
      name: `f${n}`,
      params: someTypes(random.pick([2, 4, 12])),
      results: someTypes(random.pick([1, 2, 5])),
    };
    const [head, ...body] = maker.function(signature, random.below(4));
    parts.push(`func ${signature.name}${head}`, ...body);
    maker.callable.push(signature);
    const call = `${signature.name}(${signature.params.map((type) => maker.operand(type, 1))})`;
    runs.push({ parts: [`run(func() { ${call} }); report("${signature.name}")`] });
  }
  for (let n = 0; n < 8; n++) {
    const [declaration, call] = new Kernel(maker).make(`k${n}`);
    parts.push(...declaration);
    runs.push({ parts: [`${call}; println("k${n}", digest)`] });
  }
  return { parts: [...parts, "func main() { for range 3 {", ...runs, "} }"] };
}

/** Returns the source, without the dropped statements. */
export function render({ parts }: Statement, dropped: ReadonlySet<Statement> = new Set()): string {
  return parts
    .map((part) => (typeof part === "string" ? `${part}\n` : dropped.has(part) ? "" : render(part, dropped)))
    .join("");
}

/** Drops statements, outer ones first, for as long as the program still shows its fault. */
export function reduce(program: Statement, showsFault: (source: string) => boolean): string {
  const dropped = new Set<Statement>();
  const children = ({ parts }: Statement) => parts.filter((part) => typeof part !== "string");
  const tryDropping = (group: Statement[]): void => {
    if (group.length === 0) return;
    if (showsFault(render(program, new Set([...dropped, ...group])))) {
      for (const statement of group) dropped.add(statement);
    } else if (group.length === 1) {
      tryDropping(children(group[0]));
    } else {
      tryDropping(group.slice(group.length >> 1));
      tryDropping(group.slice(0, group.length >> 1));
    }
  };
  tryDropping(children(program));
  return render(program, dropped);
}
