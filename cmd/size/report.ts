// What takes the space in an executable, from the linker's list of the symbols that it kept.
import { Failure } from "../failure.ts";

/** A line of a link's symbol list; see docs/plan.md. */
export interface KeptSymbol {
  id: number;
  neededBy: number;
  name: string;
  package: string;
  isCode: boolean;
  size: number;
}

export interface PackageSize {
  package: string;
  code: number;
  data: number;
}

export interface SizeReport {
  /** The size of the file. */
  total: number;
  /** What belongs to no symbol: line and stack tables, symbol names, DWARF, headers and padding. */
  tables: number;
  packages: PackageSize[];
  symbols: Pick<KeptSymbol, "name" | "package" | "size">[];
}

/** Both lists are largest first. */
export function summarise(symbols: KeptSymbol[], total: number): SizeReport {
  const packages = new Map<string, PackageSize>();
  let tables = total;
  for (const symbol of symbols) {
    const sizes = packages.get(symbol.package) ?? { package: symbol.package, code: 0, data: 0 };
    sizes[symbol.isCode ? "code" : "data"] += symbol.size;
    packages.set(symbol.package, sizes);
    tables -= symbol.size;
  }
  return {
    total,
    tables,
    packages: [...packages.values()].sort((a, b) => b.code + b.data - (a.code + a.data)),
    symbols: symbols
      .toSorted((a, b) => b.size - a.size)
      .map((symbol) => ({ name: symbol.name, package: symbol.package, size: symbol.size })),
  };
}

/** Returns a short chain of symbols, each needing the next, that ends at the named symbol or in the named package. */
export function whyKept(symbols: KeptSymbol[], name: string): string[] {
  const byID = new Map(symbols.map((symbol) => [symbol.id, symbol]));
  const chainTo = (end: KeptSymbol) => {
    const chain: string[] = [];
    for (let link: KeptSymbol | undefined = end; link !== undefined; link = byID.get(link.neededBy))
      chain.unshift(link.name);
    return chain;
  };
  const named = symbols.filter((symbol) => symbol.name === name);
  const ends = named.length > 0 ? named : symbols.filter((symbol) => symbol.package === name && symbol.isCode);
  const [shortest] = ends.map(chainTo).sort((a, b) => a.length - b.length);
  if (shortest !== undefined) return shortest;
  const similar = symbols.filter((symbol) => symbol.isCode && symbol.name.includes(name)).slice(0, 10);
  const hint = similar.map((symbol) => `\n\t${printable(symbol.name)}`).join("");
  throw new Failure(
    `tsgo: the executable has no symbol or package ${name}: it is unused, or inlined everywhere${hint && `; it has:${hint}`}`,
  );
}

const longestName = 120;

/** The name of a constant may hold any bytes of the program. */
export function printable(name: string): string {
  const escaped = name.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return escaped.length > longestName ? `${escaped.slice(0, longestName)}…` : escaped;
}

export function formatReport({ total, tables, packages, symbols }: SizeReport, top: number): string {
  const cell = (value: number | string) => String(value).padStart(10);
  const share = (size: number) => `${cell(size)}${`${((100 * size) / total).toFixed(1)}%`.padStart(8)}`;
  const heading = `${cell("bytes")}${"share".padStart(8)}`;
  const row = (sizes: PackageSize) =>
    `${share(sizes.code + sizes.data)}${cell(sizes.code)}${cell(sizes.data)}  ${sizes.package}`;
  const rest = packages.slice(top);
  const others = {
    package: `(${rest.length} more packages)`,
    code: rest.reduce((sum, { code }) => sum + code, 0),
    data: rest.reduce((sum, { data }) => sum + data, 0),
  };
  return [
    `${heading}${cell("code")}${cell("data")}  package`,
    ...packages.slice(0, top).map(row),
    ...(rest.length > 0 ? [row(others)] : []),
    `${share(tables)}${cell("")}${cell("")}  (tables, DWARF and headers)`,
    `${share(total)}${cell("")}${cell("")}  total`,
    "",
    `${heading}  symbol`,
    ...symbols.slice(0, top).map(({ name, size }) => `${share(size)}  ${printable(name)}`),
  ].join("\n");
}
