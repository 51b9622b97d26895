// Each simple statement has one effect at most, and a call with effects stands alone.
import { Expressions, type Variable } from "./expressions.ts";
import type { Type } from "./types.ts";

/** A statement that the program stays valid without: lines, and the statements nested between them. */
export interface Statement {
  parts: (string | Statement)[];
}

export interface Signature {
  name: string;
  params: Type[];
  results: Type[];
}

const statement = (...parts: (string | Statement)[]): Statement => ({ parts });

export class Statements extends Expressions {
  callable: Signature[] = [];
  private names = 0;
  private labels: string[] = [];
  private results: Type[] = [];

  private declare(type: Type, fixed = false): Variable {
    const variable = { name: `v${this.names++}`, type, fixed };
    this.scope = [...this.scope, variable];
    return variable;
  }

  private scoped<T>(make: () => T): T {
    const { scope, labels, results } = this;
    const made = make();
    Object.assign(this, { scope, labels, results });
    return made;
  }

  /** Returns a function from its parameters on. Fuel bounds the work, and most functions survive a panic. */
  function({ params, results }: Omit<Signature, "name">, depth: number, end = "}"): (string | Statement)[] {
    return this.scoped(() => {
      [this.labels, this.results] = [[], results];
      const list = (types: Type[]) => types.map((type) => `${this.declare(type).name} ${type.name}`).join(", ");
      const head = `(${list(params)}) (${list(results)}) {`;
      const guard = this.random.oneIn(3) ? [] : ["defer survive()"];
      return [head, "if fuel--; fuel < 0 { return }", ...guard, ...this.block(depth), this.return(), "return", end];
    });
  }

  private block(depth: number): (string | Statement)[] {
    return this.scoped(() => {
      const locals: Variable[] = [];
      const declarations = this.random.list(0, 3, () => {
        const type = this.random.pick(this.types);
        const value = this.operand(type, 2);
        locals.push(this.declare(type));
        return `var ${locals[locals.length - 1].name} ${type.name} = ${value}`;
      });
      const body = this.random.list(1, 5, () =>
        depth > 0 && this.random.oneIn(2) ? this.compound(depth - 1) : this.simple(),
      );
      return [...declarations, ...body, ...locals.map(({ name, type }) => `note(hash${type.id}(${name}))`)];
    });
  }

  /** The reference builds a literal inside a result variable, so a panic there would leave half of it behind. */
  private whole(type: Type, depth: number): string {
    const value = this.operand(type, depth);
    return value.startsWith(`(${type.name}{`) ? `same${value}` : value;
  }

  private return(): Statement {
    return statement(`return ${this.results.map((type) => this.whole(type, 2))}`);
  }

  private simple(): Statement {
    const { random } = this;
    const assign = () => this.assignment();
    const observe = () => {
      const type = random.pick(this.types);
      return `note(hash${type.id}(${this.variable(type, 3)}))`;
    };
    const leave = () => {
      const exit =
        this.labels.length > 0
          ? `${random.pick(["break", "continue"])} ${random.pick(this.labels)}`
          : this.return().parts[0];
      return `if ${this.condition(1)} { ${exit} }`;
    };
    const stir = () => (random.oneIn(4) ? "stir()" : undefined);
    return statement(
      random.first([assign, assign, assign, assign, observe, () => this.call(), leave, stir]) ?? observe(),
    );
  }

  private assignment(): string | undefined {
    const { random } = this;
    const place = this.path(undefined, true, 2);
    if (place === undefined) return undefined;
    const { text, type } = place;
    if (type.kind === "map" && random.oneIn(2)) {
      const key = this.constant(type.key);
      return random.oneIn(4) ? `delete(${text}, ${key})` : `${text}[${key}] = ${this.operand(type.elem, 2)}`;
    }
    if (type.kind === "slice" && random.oneIn(3)) return `copy(${text}, ${this.variable(type, 1)})`;
    if (type.kind === "integer" && random.oneIn(2))
      return `${text} ${random.pick([..."+-*^|"])}= ${this.operand(type, 3)}`;
    const names = this.scope.filter((other) => other.type === type && !other.fixed).map(({ name }) => name);
    if (random.oneIn(6))
      return `${random.pick(names)}, ${random.pick(names)} = ${random.pick(names)}, ${this.operand(type, 2)}`;
    return `${text} = ${this.whole(type, 3)}`;
  }

  private call(): string | undefined {
    const { random } = this;
    const assigned = (types: Type[], call: string) => {
      const targets = types.map(
        (type) => random.pick(this.scope.filter((other) => other.type === type && !other.fixed)).name,
      );
      return types.length > 0 ? `${targets} = ${call}` : call;
    };
    const closure = random.pick(this.types);
    if (closure.kind === "func") return assigned([closure.elem], `${this.variable(closure, 1)}(1)`);
    if (this.callable.length === 0) return undefined;
    const { name, params, results } = random.pick(this.callable);
    const call = `${name}(${params.map((type) => this.operand(type, 2))})`;
    return random.oneIn(8) ? `defer ${call}` : assigned(results, call);
  }

  private compound(depth: number): Statement {
    const branch = () =>
      statement(`if ${this.condition(2)} {`, ...this.block(depth), "} else {", ...this.block(depth), "}");
    const loop = () => this.scoped(() => this.loop(depth));
    const literal = () => {
      const how = this.random.pick(["", "", "defer "]);
      const [head, ...rest] = this.function({ params: [], results: [] }, depth, "}()");
      return statement(`${how}func${head}`, ...rest);
    };
    return this.random.pick([
      branch,
      branch,
      loop,
      loop,
      literal,
      () => this.switch(depth),
      () => this.closure(depth),
    ])();
  }

  private closure(depth: number): Statement {
    const type = this.random.pick(this.types);
    const place = this.path(type, true, 0);
    if (type.kind !== "func" || place === undefined) return this.simple();
    const [head, ...rest] = this.function({ params: [this.types[0]], results: [type.elem] }, depth);
    return statement(`${place.text} = func${head}`, ...rest);
  }

  private loop(depth: number): Statement {
    const { random } = this;
    const [label, over] = [`L${this.names++}`, random.pick(this.types)];
    const ranged = over.kind === "array" || over.kind === "slice" ? this.variable(over, 1) : undefined;
    const i = this.declare(this.types[0], true).name;
    const count = 1 + random.below(5);
    let head = random.pick([
      `for ${i} := 0; ${i} < ${count}; ${i}++ {`,
      `for ${i} := ${count}; ${i} >= 0; ${i} -= 2 {`,
      `for ${i} := range ${count} {`,
      `for ${i} := range upTo(${count}) {`,
      `for ${i} := range evens(upTo(${count})) {`,
    ]);
    if (ranged !== undefined && "elem" in over) {
      const element = this.declare(over.elem).name;
      head = `for ${i}, ${element} := range ${ranged} { _ = ${element}`;
    }
    this.labels = [...this.labels, label];
    return statement(
      `${label}:`,
      head,
      `if fuel -= 1 + ${i}&1; fuel < 0 { break ${label} }`,
      ...this.block(depth),
      "}",
    );
  }

  private switch(depth: number): Statement {
    const { random } = this;
    if (random.oneIn(3)) {
      const subject = this.variable(this.ofKind("any"), 2);
      const type = random.pick(this.types);
      return this.scoped(() => {
        const otherwise = this.block(depth);
        const { name } = this.declare(type);
        return statement(
          `switch ${name} := ${subject}.(type) {`,
          `case ${type.name}: _ = ${name}`,
          ...this.block(depth),
          ...(random.oneIn(2) ? [`case summer: note(${name}.Sum(5))`] : []),
          "default:",
          ...otherwise,
          "}",
        );
      });
    }
    const clauses = random.list(1, 6, (i) => [
      `case ${i}, ${i + 8}:`,
      this.simple(),
      ...(random.oneIn(4) ? ["fallthrough"] : []),
    ]);
    return statement(
      `switch ${this.variable(this.ofKind("integer"), 2)} & 15 {`,
      ...clauses.flat(),
      "default:",
      ...this.block(depth),
      "}",
    );
  }
}
