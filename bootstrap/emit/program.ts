import { initializationOrder } from "../check/order.ts";
import type { Program } from "../check/program.ts";
import type { Func } from "../check/tree.ts";
import type { Type } from "../check/types.ts";
import { emitBody, emitFunction } from "./functions.ts";
import { carrierOf, describeType, unbox } from "./interfaces.ts";
import { block, type Class, methodOf, nameOf, Output, quote } from "./output.ts";
import { initialValue } from "./places.ts";
import { copyOf, zeroOf } from "./values.ts";

/** The Go functions that the runtime calls. */
export interface EntryPoints {
  main: Func;
  newError: Func;
  describePanic: Func;
}

/** Returns the JavaScript of a checked program, which expects the runtime's names in scope. */
export function emitProgram(program: Program, entryPoints: EntryPoints): string {
  const out = new Output(program);
  const initializers = initializationOrder(program);
  const funcs = [...program.funcs].map((func) => {
    return `const ${nameOf(func)} = ${func.isNative ? `natives[${quote(func.name)}]` : emitFunction(out, func)};`;
  });
  for (const [type, methods] of program.dynamicTypes) {
    describeType(out, type);
    for (const [id, func] of methods)
      carrierOf(out, type).members.set(methodOf(id), emitMethod(out, type, methodOf(id), func));
  }
  const globals = program.globals.map(
    (global) => `var ${nameOf(global)} = ${initialValue(global, zeroOf(out, global.type))};`,
  );
  const { main, newError, describePanic } = entryPoints;
  const steps = [...initializers, main].map(nameOf).join(", ");
  return [
    ...[...out.classes.values()].map(emitClass),
    ...out.definitions,
    ...globals,
    ...funcs,
    `start([${steps}], ${nameOf(newError)}, ${nameOf(describePanic)});\n`,
  ].join("\n");
}

function emitMethod(out: Output, type: Type, name: string, func: Func): string {
  const [receiver, ...parameters] = func.parameters.map(nameOf);
  const prologue = `const ${receiver} = ${copyOf(out, type, unbox(out, type, "this"))};`;
  return `${name}(${parameters.join(", ")}) ${emitBody(out, func, [prologue])}`;
}

function emitClass({ name, fields, members, numbered }: Class): string {
  const stores = fields.map((field, index) => `this.${field} = f${index};`);
  if (numbered) stores.push("this.$number = nextNumber();");
  const parameters = fields.map((_, index) => `f${index}`).join(", ");
  const declaration = `const ${name} = class { constructor(${parameters}) { ${stores.join(" ")} } };`;
  if (members.size === 0) return declaration;
  return `${declaration}\nObject.assign(${name}.prototype, ${block([...members.values()].map((member) => `${member},`))});`;
}
