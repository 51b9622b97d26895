// Expressions may panic, but change nothing, so the order of their evaluation cannot be seen.
import type { Random } from "./random.ts";
import { hasMethod, isComparable, type Type } from "./types.ts";

export interface Variable {
  name: string;
  type: Type;
  /** A loop's counter is never assigned, so that the loop ends. */
  fixed?: boolean;
}

/** A way to reach a value from a variable. */
interface Path {
  text: string;
  type: Type;
  addressable: boolean;
}

export class Expressions {
  readonly random: Random;
  readonly types: Type[];
  scope: Variable[] = [];

  constructor(random: Random, types: Type[]) {
    this.random = random;
    this.types = types;
  }

  ofKind(kind: Type["kind"]): Type {
    return this.random.pick(this.types.filter((type) => type.kind === kind));
  }

  /** Returns a variable or a part of one, of the wanted type if one is given. */
  path(wanted: Type | undefined, addressable: boolean, depth: number): Path | undefined {
    for (let attempt = 0; attempt < 12; attempt++) {
      const { name, type, fixed } = this.random.pick(this.random.oneIn(2) ? this.scope.slice(-6) : this.scope);
      let path: Path | undefined = { text: name, type, addressable: !fixed };
      while (path !== undefined) {
        const fits = wanted === undefined ? this.random.oneIn(2) : path.type === wanted;
        if (fits && (path.addressable || !addressable)) return path;
        path = this.step(path, depth);
      }
    }
    return undefined;
  }

  private step({ text, type, addressable }: Path, depth: number): Path | undefined {
    switch (type.kind) {
      case "struct": {
        const i = this.random.below(type.fields.length);
        return { text: `${text}.f${i}`, type: type.fields[i], addressable };
      }
      case "array":
        return { text: `${text}[${this.index(type.length, depth)}]`, type: type.elem, addressable };
      case "slice":
        return { text: `${text}[${this.index(2, depth)}]`, type: type.elem, addressable: true };
      case "pointer":
        return { text: `(*${text})`, type: type.elem, addressable: true };
      case "map":
        return { text: `${text}[${this.constant(type.key)}]`, type: type.elem, addressable: false };
      default:
        return undefined;
    }
  }

  /** Returns an index that is nearly always below the length. */
  private index(length: number, depth: number): string {
    if (depth <= 0 || this.random.oneIn(2)) return `${this.random.below(length)}`;
    const value = this.variable(this.ofKind("integer"), depth - 1);
    return this.random.oneIn(20) ? `${value}&3` : `uint(${value})%${length}`;
  }

  /** Returns a constant, or for a map's struct key a literal of constants. */
  constant(type: Type): string {
    const { random } = this;
    if (type.kind === "struct") return `${type.name}{${type.fields.map((field) => this.constant(field))}}`;
    if (type.kind === "bool") return random.pick(["true", "false"]);
    if (type.kind === "string") return random.pick(['""', '"a"', '"ab"', '"größe"', '"\\xff0123456789abcdefgh"']);
    if (type.kind !== "integer") return random.pick(["0.5", "1", "-3", "1e10", "0.1", "7"]);
    const power = 1n << BigInt(random.below(type.bits + 1));
    const value = random.pick([
      BigInt(random.below(10)),
      power,
      power - 1n,
      -power,
      BigInt(random.below(1 << 30)) * power,
    ]);
    return `${type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value)}`;
  }

  /** Returns an operand that may be a constant. Next to a variable one, it cannot overflow at compile time. */
  operand(type: Type, depth: number): string {
    const basic = ["integer", "float", "bool", "string"].includes(type.kind);
    return basic && this.random.oneIn(3) ? `${type.name}(${this.constant(type)})` : this.variable(type, depth);
  }

  /** Returns an expression that is not a constant. */
  variable(type: Type, depth: number): string {
    const path = () => this.path(type, false, depth)?.text;
    if (depth <= 0) return path() ?? `g${type.id}`;
    const operand = () => this.operand(type, depth - 1);
    const general = () =>
      this.random.pick([
        () => `same(${operand()})`,
        () => `choose(${this.variable(this.ofKind("bool"), depth - 1)}, ${operand()}, ${operand()})`,
        () => `unbox[${type.name}](${this.variable(this.ofKind("any"), depth - 1)}, ${operand()})`,
        () => `(holder[${type.name}]{value: ${operand()}}).get()`,
      ])();
    const special = () => this.special(type, depth - 1);
    return this.random.first([path, path, special, special, special, general]) ?? `g${type.id}`;
  }

  private special(type: Type, depth: number): string | undefined {
    const { random } = this;
    const operand = (of: Type) => this.operand(of, depth);
    switch (type.kind) {
      case "integer":
        return this.integer(type, depth);
      case "float":
        return random.pick([
          () => `${type.name}(${this.variable(type, depth)} ${random.pick([..."+-*/"])} ${operand(type)})`,
          () => `${type.name}(${this.variable(this.ofKind("integer"), depth)})`,
          () => `${random.pick(["min", "max"])}(${this.variable(type, depth)}, ${operand(type)})`,
        ])();
      case "bool":
        return this.condition(depth);
      case "string":
        return random.pick([
          () => `clip(${this.variable(type, depth)} + ${operand(type)})`,
          () => `string(rune(${this.variable(this.ofKind("integer"), depth)}))`,
          () => `string([]byte(${this.variable(type, depth)}))`,
        ])();
      case "struct":
        return `(${type.name}{${type.fields.flatMap((field, i) => (random.oneIn(4) ? [] : `f${i}: ${operand(field)}`))}})`;
      case "array":
        return `(${type.name}{${random.list(0, Math.min(3, type.length), () => operand(type.elem))}})`;
      case "slice":
        return random.pick([
          () => `(${type.name}{${random.list(2, 4, () => operand(type.elem))}})`,
          () => `extend(${this.variable(type, depth)}, ${operand(type.elem)})`,
          () => `make(${type.name}, 3)`,
        ])();
      case "pointer":
        return `${type.name}(${this.address(type.elem, depth)})`;
      case "map":
        return `(${type.name}{${this.constant(type.key)}: ${operand(type.elem)}})`;
      case "any":
        return `any(${operand(random.pick(this.types))})`;
      case "func":
        return `${type.name}(func(int) ${type.elem.name} { return ${operand(type.elem)} })`;
    }
  }

  private address(type: Type, depth: number): string {
    const place = this.random.oneIn(4) ? undefined : this.path(type, true, depth);
    return place ? `&${place.text}` : `new(${this.operand(type, depth)})`;
  }

  private integer(type: Type, depth: number): string {
    const { random } = this;
    const left = () => this.variable(type, depth);
    const other = () => this.variable(this.ofKind("integer"), depth);
    const binary = () => `(${left()} ${random.pick([..."+-*&|^", "&^"])} ${this.operand(type, depth)})`;
    const divisor = () => (random.oneIn(2) ? `(${left()} | 1)` : this.constant(type).replace(/^0$/, "3"));
    const count = () =>
      random.pick([() => `${random.below(70)}`, () => `(${other()} & 31)`, () => `uint8(${other()})`])();
    const hashed = random.pick(this.types);
    const method = () => random.pick([`(${hashed.name}).Sum(@, 1)`, "summer(@).Sum(2)", "sum(@)", "same(@.Sum)(3)"]);
    const hash = () =>
      (hasMethod(hashed) ? method() : `hash${hashed.id}(@)`).replace("@", () => this.variable(hashed, depth));
    return random.pick([
      binary,
      binary,
      binary,
      () => `(${left()} ${random.pick([..."/%"])} ${divisor()})`,
      () => `(${left()} ${random.pick(["<<", ">>"])} ${count()})`,
      () => `(${random.pick([..."-^"])}${left()})`,
      () => `${type.name}(${other()})`,
      () => `${type.name}(${hash()})`,
      () => `${type.name}(unbox[summer](${this.variable(this.ofKind("any"), depth)}, Key{}).Sum(6))`,
      () => `${type.name}(len(${this.variable(this.ofKind("string"), depth)}))`,
      () => `${type.name}(whole(float64(${this.variable(this.ofKind("float"), depth)})))`,
      () =>
        `${type.name}(bits.${random.pick(["Len64", "TrailingZeros64", "OnesCount64", "ReverseBytes64"])}(uint64(${other()})))`,
      () => `${random.pick(["min", "max"])}(${left()}, ${this.operand(type, depth)})`,
    ])();
  }

  condition(depth: number): string {
    const { random } = this;
    if (depth > 0 && random.oneIn(3)) {
      return `${random.pick(["", "!"])}(${this.condition(depth - 1)} ${random.pick(["&&", "||"])} ${this.condition(depth - 1)})`;
    }
    const type = random.pick(this.types.filter(isComparable));
    const ordered = ["integer", "float", "string"].includes(type.kind) ? ["<", "<=", ">", ">="] : [];
    return `(${this.variable(type, depth)} ${random.pick(["==", "!=", ...ordered])} ${this.operand(type, depth)})`;
  }
}
