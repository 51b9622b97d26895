import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Builder } from "../build/builder.ts";
import { type BuildFlags, buildFlags } from "../build/options.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import type { Installation } from "../installation.ts";
import { formatReport, type KeptSymbol, printable, summarise, whyKept } from "../size/report.ts";

const flags = {
  ...buildFlags,
  json: { type: "boolean", describe: "Print JSON, with every package and symbol" },
  top: { type: "string", describe: "How many packages and symbols to list; 20 by default" },
  why: { type: "string", describe: "Show the chain of references that keeps this symbol or package" },
} as const;

export const size: Command<typeof flags> = {
  usage: "[-top n] [-why name] [-json] [build flags] [package]",
  describe: "Show what takes the space in a program's executable",
  details:
    "It builds the main package as 'build' would, and keeps no file. Inlined code counts for its caller, " +
    "and an instance of a generic function for the first package that uses it.",
  flags,
  examples: [
    ["tsgo size ./cmd/app", "List the largest packages and symbols"],
    ["tsgo size -why regexp ./cmd/app", "Find what brings in package regexp"],
  ],
  async handler({ json, top = "20", why, ...values }, operands, installation) {
    if (!/^[1-9]\d*$/.test(top)) throw new Failure(`invalid value "${top}" for flag -top: want a positive number`, 2);
    const { symbols, total } = await linkAndList(installation, values, operands);
    if (why !== undefined) {
      const chain = whyKept(symbols, why);
      console.log(json ? JSON.stringify(chain, null, "\t") : chain.map(printable).join("\n  needs "));
      return;
    }
    const report = summarise(symbols, total);
    console.log(json ? JSON.stringify(report, null, "\t") : formatReport(report, Number(top)));
  },
};

async function linkAndList(
  installation: Installation,
  values: BuildFlags,
  operands: string[],
): Promise<{ symbols: KeptSymbol[]; total: number }> {
  const folder = mkdtempSync(resolve(process.env.GOTMPDIR || tmpdir(), "tsgo-size-"));
  try {
    const [executable, symbolList] = [join(folder, "program"), join(folder, "symbols")];
    const builder = await Builder.openVersioned(installation, { ...values, symbolList }, operands);
    const mains = builder.roots.filter(({ name }) => name === "main");
    if (mains.length !== 1) throw new Failure(`tsgo: size needs one main package, but ${mains.length} were named`);
    await builder.build(new Map([[mains[0], executable]]));
    const lines = readFileSync(symbolList, "utf8").trimEnd().split("\n");
    return { symbols: lines.map((line) => JSON.parse(line) as KeptSymbol), total: statSync(executable).size };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
