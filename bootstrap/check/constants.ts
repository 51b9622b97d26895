// Exact constants. An integer is a bigint, and a floating-point number a ratio of two.
import { type Token, Unsupported } from "../syntax/tokens.ts";
import { type Type, underlyingAs, untypedFloat, untypedInt, untypedRune, untypedString } from "./types.ts";

/** The denominator is positive. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

export type Constant = boolean | string | bigint | Ratio;

const magnitude = (value: bigint) => (value < 0n ? -value : value);

function ratio(numerator: bigint, denominator: bigint): Ratio {
  let [divisor, rest] = [magnitude(numerator), magnitude(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

function toRatio(value: Constant): Ratio {
  return typeof value === "object" ? value : { numerator: BigInt(value), denominator: 1n };
}

export function toInteger(value: Constant): bigint {
  return typeof value === "object" ? value.numerator / value.denominator : BigInt(value);
}

function scaled(mantissa: bigint, base: bigint, exponent: number): Ratio {
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? ratio(mantissa, power) : ratio(mantissa * power, 1n);
}

/** Rounds to the nearest float of that size, ties to even. The result is mantissa × 2^exponent. */
function round({ numerator, denominator }: Ratio, bits: number): { mantissa: bigint; exponent: number } {
  const [precision, lowestExponent] = bits === 32 ? [24, -149] : [53, -1074];
  const length = (value: bigint) => magnitude(value).toString(2).length;
  for (let exponent = Math.max(length(numerator) - length(denominator) - precision, lowestExponent); ; exponent++) {
    const top = magnitude(numerator) << BigInt(Math.max(-exponent, 0));
    const bottom = denominator << BigInt(Math.max(exponent, 0));
    let mantissa = top / bottom;
    if (length(mantissa) > precision) continue;
    const twiceRest = 2n * (top % bottom);
    if (twiceRest > bottom || (twiceRest === bottom && mantissa % 2n === 1n)) mantissa++;
    return { mantissa: numerator < 0n ? -mantissa : mantissa, exponent };
  }
}

export function toFloat(value: Constant): number {
  const { mantissa, exponent } = round(toRatio(value), 64);
  const half = exponent >> 1; // in two steps, so that each power is a normal number
  return Number(mantissa) * 2 ** half * 2 ** (exponent - half);
}

/** Returns the value as the type holds it. Only instances of generic code can wrap around here. */
export function represent(value: Constant, type: Type): Constant {
  const { family, bits, signed, untyped } = underlyingAs(type, "basic");
  if (family === "int") {
    if (untyped) return toInteger(value);
    return signed ? BigInt.asIntN(bits, toInteger(value)) : BigInt.asUintN(bits, toInteger(value));
  }
  if (family === "float") {
    if (untyped) return toRatio(value);
    const { mantissa, exponent } = round(toRatio(value), bits);
    return scaled(mantissa, 2n, exponent);
  }
  return family === "string" && typeof value === "bigint" ? encodeRune(Number(value)) : value;
}

function encodeRune(code: number): string {
  const valid = code >= 0 && code <= 0x10ffff;
  return Buffer.from(String.fromCodePoint(valid ? code : 0xfffd)).toString("latin1");
}

export function parseLiteral(token: Token): { value: Constant; type: Type } {
  if (token.kind === "number") return parseNumber(token);
  const body = token.text.slice(1, -1);
  if (token.text.startsWith("`")) return { value: body.replaceAll("\r", ""), type: untypedString };
  const bytes = body.replace(/\\(x..|u.{4}|U.{8}|[0-7]{3}|.)/g, (_, code: string) => decodeEscape(code));
  if (token.kind === "text") return { value: bytes, type: untypedString };
  const character = bytes.length === 1 ? bytes : Buffer.from(bytes, "latin1").toString();
  return { value: BigInt(character.codePointAt(0) ?? 0), type: untypedRune };
}

const escapes: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function decodeEscape(code: string): string {
  if (code.length === 1) return escapes[code] ?? code;
  if (/^\d/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
  const value = Number.parseInt(code.slice(1), 16);
  return code.startsWith("x") ? String.fromCharCode(value) : encodeRune(value);
}

function parseNumber(token: Token): { value: Constant; type: Type } {
  const text = token.text.replaceAll("_", "").toLowerCase();
  if (text.endsWith("i")) throw new Unsupported(token, "a complex number");
  const isHex = text.startsWith("0x");
  const [digits, exponent] = text.split(isHex ? "p" : "e");
  const [whole, fraction] = digits.split(".");
  if (exponent === undefined && fraction === undefined) {
    return { value: BigInt(text.replace(/^0(?=\d)/, "0o")), type: untypedInt };
  }
  const power = Number(exponent ?? 0) - (fraction?.length ?? 0) * (isHex ? 4 : 1);
  return { value: scaled(BigInt(whole + (fraction ?? "")), isHex ? 2n : 10n, power), type: untypedFloat };
}

export function foldUnary(operator: string, value: Constant): Constant {
  if (operator === "!") return !value;
  if (operator === "^") return ~toInteger(value);
  return operator === "-" ? foldBinary("-", 0n, value) : value;
}

export function foldBinary(operator: string, left: Constant, right: Constant): Constant {
  if (typeof left === "boolean") return operator === "&&" ? left && right : left || right;
  if (typeof left === "string") return `${left}${right}`;
  if (typeof left === "bigint" && typeof right === "bigint") return integerOperations[operator](left, right);
  const [a, b] = [toRatio(left), toRatio(right)];
  if (operator === "*") return ratio(a.numerator * b.numerator, a.denominator * b.denominator);
  if (operator === "/") return ratio(a.numerator * b.denominator, a.denominator * b.numerator);
  const sum = integerOperations[operator](a.numerator * b.denominator, b.numerator * a.denominator);
  return ratio(sum, a.denominator * b.denominator);
}

const integerOperations: Record<string, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&^": (a, b) => a & ~b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

export function foldComparison(operator: string, left: Constant, right: Constant): boolean {
  const isNumber = typeof left === "bigint" || typeof left === "object";
  const [a, b] = isNumber ? [toRatio(foldBinary("-", left, right)).numerator, 0n] : [left, right];
  if (operator === "!=") return a !== b;
  return a === b ? operator.endsWith("=") : operator.startsWith(a < b ? "<" : ">");
}
