// Builds each benchmark here with tsgo and with the reference, and prints their figures side by side.
// A benchmark prints lines of name, figure and unit, separated by tabs; lower is always better.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../chain/paths.ts";

const folder = join(root, "bench");
const all = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`no benchmark is named ${unknown}; there are ${all.join(", ")}`);
  process.exit(2);
}

function measure(tool: string, name: string, scratch: string): string[][] {
  const executable = join(scratch, name);
  rmSync(executable, { force: true });
  execFileSync(tool, ["build", "-o", executable, `./bench/${name}`], { cwd: root });
  const lines = execFileSync(executable, { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => line.split("\t"));
}

function hasReference(): boolean {
  try {
    execFileSync("go", ["version"]);
    return true;
  } catch {
    console.log("There is no `go` on PATH to compare with.");
    return false;
  }
}

function printRow(name: string, ...figures: string[]): void {
  console.log(name.padEnd(48) + figures.map((figure) => figure.padStart(11)).join(""));
}

const compare = hasReference();
const scratch = mkdtempSync(join(tmpdir(), "tsgo-bench-"));
try {
  printRow("", "tsgo", ...(compare ? ["reference", "ratio"] : []));
  for (const name of chosen) {
    const ours = measure(join(root, "bin", "tsgo"), name, scratch);
    const theirs = compare ? measure("go", name, scratch) : [];
    ours.forEach(([title, figure, unit], row) => {
      const other = theirs[row]?.[1];
      printRow(`${title} (${unit})`, figure, ...(other ? [other, (Number(figure) / Number(other)).toFixed(2)] : []));
    });
  }
} finally {
  rmSync(scratch, { recursive: true });
}
