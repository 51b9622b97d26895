// Build constraints: which files belong to a build.
import { goMinor, type Target } from "../environment.ts";

export type Tags = ReadonlySet<string>;

const words = (text: string) => new Set(text.split(" "));

const unixSystems = words("aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris");
const systems = new Set([...unixSystems, ...words("js nacl plan9 wasip1 windows zos")]);
const architectures = words(
  "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le " +
    "ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm",
);

export function buildTags({ os, arch }: Target, extra: string[]): Tags {
  const releases = Array.from({ length: goMinor }, (_, index) => `go1.${index + 1}`);
  const tags = new Set([os, arch, "gc", "tsgo", ...releases, ...extra]);
  if (unixSystems.has(os)) tags.add("unix");
  if (arch === "amd64") tags.add("amd64.v1");
  if (arch === "arm64") tags.add("arm64.v8.0");
  if (arch === "riscv64") tags.add("riscv64.rva20u64");
  return tags;
}

/** Checks the suffixes _OS, _ARCH and _OS_ARCH of a file's name. */
export function nameMatches(name: string, tags: Tags): boolean {
  const parts = name.split(".")[0].split("_").slice(1);
  if (parts.at(-1) === "test") parts.pop();
  const [last = "", previous = ""] = parts.reverse();
  if (architectures.has(last) && systems.has(previous)) return tags.has(last) && tags.has(previous);
  return architectures.has(last) || systems.has(last) ? tags.has(last) : true;
}

export class ConstraintError extends Error {}

const longestConstraint = 1000;

/** The first test spares most builds the compiling of Unicode classes. */
const isTag = (token: string) => /^[\w.]+$/.test(token) || /^[\p{L}\p{N}_.]+$/u.test(token);

/** Evaluates the expression of a //go:build line. Without tags, any tag but `ignore` is both set and unset. */
export function constraintHolds(expression: string, tags: Tags | undefined): boolean {
  const tokens = expression.match(/&&|\|\||[\w.\x80-\uffff]+|\S/g) ?? [];
  if (tokens.length > longestConstraint) throw new ConstraintError("build expression too large");
  let next = 0;
  let isNegated = false;
  const accept = (token: string) => tokens[next] === token && ++next > 0;
  const unexpected = () =>
    new ConstraintError(next < tokens.length ? `unexpected token ${tokens[next]}` : "unexpected end of expression");

  function or(): boolean {
    let holds = and();
    while (accept("||")) holds = and() || holds;
    return holds;
  }
  function and(): boolean {
    let holds = operand();
    while (accept("&&")) holds = operand() && holds;
    return holds;
  }
  function operand(): boolean {
    if (accept("!")) {
      isNegated = !isNegated;
      const holds = !operand();
      isNegated = !isNegated;
      return holds;
    }
    if (accept("(")) {
      const holds = or();
      if (!accept(")")) throw new ConstraintError("missing close paren");
      return holds;
    }
    if (!isTag(tokens[next] ?? "")) throw unexpected();
    const tag = tokens[next++];
    return tags?.has(tag) ?? (tag !== "ignore" && !isNegated);
  }

  const holds = or();
  if (next < tokens.length) throw unexpected();
  return holds;
}
