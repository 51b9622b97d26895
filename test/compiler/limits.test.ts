// Small programs that stand for enormous ones are refused, or compiled without writing them out.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { moduleWith, tsgo } from "../harness.ts";

const test = suite("limits");

const levels = (line: (i: number) => string) => Array.from({ length: 40 }, (_, i) => line(i)).join("\n");

function build(declarations: string, body: string) {
  const source = `package main\n\nvar sink any\n${declarations}\nfunc main() {\n${body}\n}\n`;
  return tsgo(moduleWith({ "main.go": source }), ["run", "."]);
}

const lastGeneric = "\nfunc f40[T any]() { sink = new(T) }";

const refused: Record<string, [declarations: string, body: string]> = {
  "exceeded max nesting depth": ["", "{".repeat(200_000) + "}".repeat(200_000)],
  "function literals are nested more than 1000 deep": ["", "func(){".repeat(1001) + "}()".repeat(1001)],
  "a type is nested more than 1000 deep": ["", `sink = ${"[]".repeat(5000)}int{}`],
  "constant string is longer than 256 MB": [
    `const c0 = "0123456789abcdef"\n${levels((i) => `const c${i + 1} = c${i} + c${i}`)}`,
    "sink = c40",
  ],
  "constant multiplication overflow": [`const c0 = 1 << 200\n${levels((i) => `const c${i + 1} = c${i} * c${i}`)}`, ""],
  "a type has more than 262144 parts": [
    `type A0 = int\n${levels((i) => `type A${i + 1} = struct{ a, b *A${i} }`)}`,
    "sink = new(A40)",
  ],
  "aliases and type arguments are written out": [
    `type P[A, B any] struct{}\n${levels((i) => `func f${i}[T any]() { f${i + 1}[P[T, T]]() }`)}${lastGeneric}`,
    "f0[int]()",
  ],
  "more than 200000 instances of generic functions": [
    levels((i) => `func f${i}[T any]() { f${i + 1}[[]T](); f${i + 1}[*T]() }`) + lastGeneric,
    "f0[int]()",
  ],
};

for (const [message, [declarations, body]] of Object.entries(refused)) {
  test(message, () => {
    const { status, stderr } = build(declarations, body);
    assert.is(status, 1);
    assert.match(stderr, new RegExp(`^# example\\n\\./main\\.go:\\d+:\\d+: .*${message}`));
  });
}

test("a struct of 2^40 empty fields can be compared", () => {
  const types = `type S0 struct{}\n${levels((i) => `type S${i + 1} struct{ a, b S${i} }`)}`;
  assert.is(build(types, "var a, b S40; println(a == b)").stderr, "true\n");
});

test.run();
