// Tight loops over slices of numbers, for the passes that unroll and vectorise. The slices may overlap or be too short.
import type { Expressions } from "./expressions.ts";
import type { Random } from "./random.ts";
import type { Statement } from "./statements.ts";
import type { Type } from "./types.ts";

export const kernelPrelude = `
type number interface { ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64 }
type rows[T any] struct { row []T; bias T }

func below(n int) int { note(7); return int(digest >> 33) % n }

func exercise[T number](kernel func(a, b, c []T, p *rows[T], x T, from, to int) (T, int), hash func(T) uint64) {
	pool := make([]T, 400)
	for range 12 {
		spread := 3 + below(60)
		for i := range pool { note(5); pool[i] = T(int64(digest) >> spread) }
		length, apart := below(90), []int{0, 1, 3, 17, 100, 100, 100, 100}[below(8)]
		part := func(k int) []T { return pool[k*apart+below(3):][:max(0, length+[]int{0, 0, 0, 1, 2, 5, 5, -9}[below(8)])] }
		a, b, c := part(1), part(below(3)), part(2)
		try(func() {
			r, n := kernel(a, b, c, &rows[T]{part(0), pool[1]}, pool[0], []int{0, 0, 1, 1, 2, 7, -1}[below(7)], length)
			note(hash(r) + uint64(n))
		})
		for _, v := range pool { note(hash(v)) }
	}
}
func try(f func()) { defer survive(); f() }`;

const heads = [
  "for i := range a {",
  "for i := range a {",
  "b, c = b[:len(a)], c[:len(a)]; for i := range a {",
  "for i := 0; i < len(a); i++ {",
  "for i := from; i < to; i++ {",
  "for i := from; i < len(b)-1; i++ {",
  "for i := from; i <= to; i++ {",
  "for i := range to {",
  "for i := range 37 {",
  "for i := range 4 {",
  "a := (*[24]@)(a); for i := range a {",
  "for i := from; i < to; i += 2 {",
  "for i := len(a) - 1; i >= 0; i-- {",
];

export class Kernel {
  private readonly random: Random;
  private readonly type: Type;
  private readonly maker: Expressions;

  constructor(maker: Expressions) {
    this.maker = maker;
    this.random = maker.random;
    this.type = maker.ofKind(this.random.oneIn(4) ? "float" : "integer");
  }

  /** Returns the declaration of the function, and the statement that runs it. */
  make(name: string): [Statement["parts"], string] {
    const { random, type } = this;
    const body = random.list(1, random.pick([1, 2, 3]), () => ({ parts: [this.statement()] }));
    const declaration = [
      `func ${name}(a, b, c []@, p *rows[@], x @, from, to int) (@, int) { r, n := x, from`,
      `{ ${random.pick(heads)} _ = i`,
      ...body,
      "} }; return r, n }",
    ];
    const typed = declaration.map((part) => (typeof part === "string" ? part.replaceAll("@", type.name) : part));
    return [typed, `exercise(${name}, hash${type.id})`];
  }

  private element(): string {
    const slice = this.random.pick(["a", "b", "b", "c", "c", "p.row"]);
    return `${slice}[${this.random.oneIn(5) ? this.random.pick(["i+1", "i-1", "i+from", "from"]) : "i"}]`;
  }

  private operand(depth: number): string {
    const { random, type } = this;
    if (random.oneIn(20)) return random.pick(["r", "p.bias", `${type.name}(i)`]);
    if (random.oneIn(3)) return random.pick(["x", `${type.name}(${this.maker.constant(type)})`]);
    return this.variable(depth);
  }

  private variable(depth: number): string {
    const { random, type } = this;
    if (depth <= 0 || random.oneIn(3)) return this.element();
    const left = this.variable(depth - 1);
    if (random.oneIn(8)) return `${random.pick(["min", "max"])}(${left}, ${this.operand(depth - 1)})`;
    if (type.kind === "float") {
      if (random.oneIn(6)) return `${type.name}(math.${random.pick(["Abs", "Sqrt"])}(float64(-${left})))`;
      return `${type.name}(${left} ${random.pick([..."+-*/"])} ${this.operand(depth - 1)})`;
    }
    if (random.oneIn(8)) return `(${random.pick([..."-^"])}${left})`;
    if (random.oneIn(5)) return `(${left} ${random.pick(["<<", ">>"])} ${random.pick([1, 3, 7, 15, 31, "(to & 7)"])})`;
    return `(${left} ${random.pick([..."++--*&|^", "&^"])} ${this.operand(depth - 1)})`;
  }

  private condition(): string {
    return `${this.variable(1)} ${this.random.pick(["==", "!=", "<", "<=", ">", ">="])} ${this.operand(0)}`;
  }

  private statement(): string {
    const { random } = this;
    const integer = this.type.kind === "integer";
    const operator = () => random.pick(integer ? [..."++-&|^"] : [..."+-*"]);
    const target = () => (random.oneIn(2) ? "a[i]" : this.element());
    const store = () => `${target()} = ${this.operand(2)}`;
    const update = () => `${target()} ${operator()}= ${this.operand(2)}`;
    return random.pick([
      store,
      store,
      store,
      update,
      update,
      () => `r ${operator()}= ${this.variable(2)}`,
      () => `r = ${random.pick(["min", "max"])}(r, ${this.variable(1)})`,
      () => `if v := ${this.variable(1)}; v ${random.pick(["<", ">", "<=", ">="])} r { r = v }`,
      () => (integer ? `n += int(${this.variable(1)})` : store()),
      () => `if ${this.condition()} { n++ }`,
      () => `{ v := ${this.variable(1)}; if ${this.condition()} { v = ${this.operand(0)} }; ${target()} = v }`,
      () => `if ${this.condition()} { ${random.pick([store(), "return r, i", "continue"])} }`,
    ])();
  }
}
