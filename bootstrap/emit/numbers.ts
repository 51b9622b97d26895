// Arithmetic. Every result is wrapped to its type at once; runtime/wide.ts has the 64-bit integers.
import { type Constant, toFloat } from "../check/constants.ts";
import type { Value } from "../check/tree.ts";
import { type Type, type TypeOf, underlying, underlyingAs } from "../check/types.ts";
import { quote } from "./output.ts";

type Basic = TypeOf<"basic">;

export function isWide(type: Type): boolean {
  const under = underlying(type);
  return under.kind === "basic" && under.family === "int" && under.bits === 64;
}

export function constantCode(value: Constant): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint" && BigInt.asIntN(54, value) !== value) return `(${value}n)`;
  const text = String(typeof value === "object" ? toFloat(value) : value);
  return text.startsWith("-") ? `(${text})` : text;
}

/** Brings a JavaScript number into the range of a type of at most 32 bits, or a float's. */
function wrap({ family, bits, signed }: Basic, code: string): string {
  if (family === "float") return bits === 32 ? `Math.fround(${code})` : `(${code})`;
  if (bits === 32) return signed ? `((${code}) | 0)` : `((${code}) >>> 0)`;
  return signed ? `((${code}) << ${32 - bits} >> ${32 - bits})` : `((${code}) & ${2 ** bits - 1})`;
}

const wideOperations: Record<string, string> = {
  "+": "add64",
  "-": "subtract64",
  "*": "multiply64",
  "/": "divide64",
  "%": "remainder64",
  "&": "and64",
  "|": "or64",
  "^": "xor64",
  "&^": "andNot64",
  "<<": "shiftLeft64",
  ">>": "shiftRight64",
};

/** The right operand is given as a value too: a constant one needs no checks. */
export function arithmetic(type: Type, operator: string, left: string, right: string, rightValue?: Value): string {
  const basic = underlyingAs(type, "basic");
  if (basic.family === "string") return `(${left} + ${right})`;
  if (basic.family === "float") return wrap(basic, `${left} ${operator} ${right}`);
  if (basic.bits === 64) return `${wideOperations[operator]}(${left}, ${right}, ${basic.signed})`;
  const known = rightValue?.kind === "constant" ? Number(rightValue.value) : undefined;
  const isShortShift = known !== undefined && known >= 0 && known < 32;
  // JavaScript's bitwise results are signed 32-bit numbers, which is wrong only for uint32.
  const bitwise = (code: string) => (basic.bits === 32 && !basic.signed ? wrap(basic, code) : `(${code})`);
  switch (operator) {
    case "*":
      return wrap(basic, `Math.imul(${left}, ${right})`);
    case "/":
    case "%":
      return wrap(basic, `${left} ${operator} ${known ? right : `divisor(${right})`}`);
    case "&":
    case "|":
    case "^":
      return bitwise(`${left} ${operator} ${right}`);
    case "&^":
      return bitwise(`${left} & ~${right}`);
    case "<<":
      return wrap(basic, isShortShift ? `${left} << ${right}` : `shiftLeft(${left}, ${right})`);
    case ">>":
      if (isShortShift) return `(${left} ${basic.signed ? ">>" : ">>>"} ${right})`;
      return `${basic.signed ? "shiftRight" : "shiftRightUnsigned"}(${left}, ${right})`;
    default:
      return wrap(basic, `${left} ${operator} ${right}`);
  }
}

export function unaryCode(type: Type, operator: string, operand: string): string {
  const basic = underlyingAs(type, "basic");
  if (operator === "+") return operand;
  if (operator === "!") return `(!${operand})`;
  if (basic.family === "float") return `(-${operand})`;
  return arithmetic(type, "-", operator === "-" ? "0" : "(-1)", operand); // ^x is -1 - x
}

export function convertNumber(fromType: Type, toType: Type, code: string): string {
  const [from, to] = [underlyingAs(fromType, "basic"), underlyingAs(toType, "basic")];
  if (to.family === "float") return wrap(to, isWide(from) ? `toFloat${to.bits}(${code})` : code);
  if (from.family === "float") return isWide(to) ? `fromFloat64(${code}, ${to.signed})` : wrap(to, code);
  const fits = from.signed === to.signed ? from.bits <= to.bits : to.signed && from.bits < to.bits;
  if (fits) return code;
  return isWide(to) ? `reinterpret64(${code}, ${to.signed})` : wrap(to, isWide(from) ? `low32(${code})` : code);
}
